package federation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/langcode"
	"github.com/lexfed/lexfed/sru"
)

// A Status says how a resource's part in a search ended.
type Status string

// The statuses.
const (
	Pending    Status = "pending"
	OK         Status = "ok"
	Skipped    Status = "skipped"
	Restricted Status = "restricted"
	Timeout    Status = "timeout"
	Failed     Status = "error"
)

// An Answer is one resource's part in a search. An endpoint that has never described itself
// gives one answer, with no PID.
type Answer struct {
	ID          string `json:"id"`
	PID         string `json:"pid"`
	Title       string `json:"title"`
	Institution string `json:"institution,omitempty"`
	Endpoint    string `json:"endpoint"`
	Stale       bool   `json:"stale,omitempty" doc:"The endpoint failed its last scan."`
	Status      Status `json:"status" enum:"ok,skipped,restricted,timeout,error,pending"`
	Total       int    `json:"total" doc:"All hits in the resource, or as many as are known."`
	Message     string `json:"message" doc:"Why the status is not ok, or what else the endpoint had to say."`

	Resource *Resource         `json:"-"` // nil if there is none to speak of
	Records  []dataview.Record `json:"-"`
	Next     int               `json:"-"` // as in an [sru.Response]
}

// Search asks all resources that can answer, and waits for them until the timeout. It fails only
// if the query is faulty, with a [*lexcql.Error] or a [*ParameterError].
func (f *Federation) Search(ctx context.Context, query Query) (*Result, error) {
	q, err := f.understand(query)
	if err != nil {
		return nil, err
	}
	answers, err := f.ask(ctx, q)
	if err != nil {
		return nil, err
	}
	return f.merge(q, answers), nil
}

// ask returns the answers in the order of members and of their resources. Each member goes
// its own way from scan to reply, so that none waits for another.
func (f *Federation) ask(ctx context.Context, q *question) ([]Answer, error) {
	ctx, cancel := context.WithTimeout(ctx, f.config.Timeout)
	defer cancel()
	if len(f.snapshot()) == 0 {
		f.listed.wait(ctx)
	}
	members, p := f.concerned(q), newPlanner(q)
	answers := make([][]Answer, len(members))
	var all errgroup.Group
	for i, m := range members {
		all.Go(func() error {
			answers[i] = f.askMember(ctx, m, p)
			return nil
		})
	}
	_ = all.Wait() // a member's failure is in its answers
	return f.withUnknown(slices.Concat(answers...), q)
}

// concerned leaves out the members that are not described yet, if all that is chosen lies elsewhere.
func (f *Federation) concerned(q *question) []*member {
	members := f.snapshot()
	if len(q.Resources) > 0 && len(f.unknown(q.Resources)) == 0 {
		return slices.DeleteFunc(slices.Clone(members), func(m *member) bool { return m.scan.Load().Description == nil })
	}
	return members
}

func (f *Federation) askMember(ctx context.Context, m *member, p *planner) []Answer {
	if m.scan.Load().Description == nil {
		m.scanned.wait(ctx)
	}
	s := m.scan.Load()
	if s.Description == nil {
		return undescribed(m, s, p)
	}
	tasks := p.plan(s.resources)
	answers := make([]Answer, len(tasks))
	var all errgroup.Group
	for i, t := range tasks {
		r := t.resource
		answers[i] = Answer{ID: r.ID, PID: r.PID, Title: r.Title.In("en"), Institution: r.Institution.In("en"),
			Endpoint: r.Endpoint, Stale: r.Stale, Status: t.status, Message: t.reason, Resource: r}
		if t.status == Pending {
			all.Go(func() error {
				resp, err := f.cache.search(ctx, m, t.request)
				f.conclude(&answers[i], t.request, resp, err)
				answers[i].keepLanguage(p.Lang)
				return nil
			})
		}
	}
	_ = all.Wait()
	return answers
}

func undescribed(m *member, s *scan, p *planner) []Answer {
	a := Answer{ID: resourceID(m.URL, ""), Title: cmp.Or(m.Institution, m.URL), Institution: m.Institution, Endpoint: m.URL, Status: Failed, Message: s.Failure}
	switch {
	case p.excluded[a.ID], len(p.Resources) > 0 && !p.chosen[a.ID], !p.heldBy(&Resource{member: m}):
		return nil
	case strings.HasPrefix(s.Failure, errLoop.Message):
		a.Status = Skipped
	case s.Failure == "" || s.Failure == plainly(context.DeadlineExceeded):
		a.Status, a.Message = Timeout, "it has not answered the request to describe itself"
	}
	return []Answer{a}
}

func (f *Federation) conclude(a *Answer, req sru.Request, resp *sru.Response, err error) {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		a.Status, a.Message = Timeout, fmt.Sprintf("it did not answer within %v", f.config.Timeout)
	case errors.Is(err, sru.NotAuthenticated), errors.Is(err, sru.NotAuthorised):
		a.Status, a.Message = Restricted, plainly(err)
	case err != nil:
		a.Status, a.Message = Failed, plainly(err)
	default:
		a.Status, a.Records, a.Next, a.Total = OK, resp.Records, resp.Next, max(resp.Total, 0)
		if len(resp.Records) > 0 {
			a.Total = max(a.Total, req.Offset+len(resp.Records))
		}
		a.Message = remark(req, resp)
	}
}

// remark returns what a reader should know about a reply that counts as good.
func remark(req sru.Request, resp *sru.Response) string {
	if resp.CutOff {
		return "its reply was cut off"
	}
	for _, d := range resp.Diagnostics {
		if d.Code != sru.OutOfRange {
			return d.Error()
		}
	}
	if len(resp.Records) == 0 && resp.Total > req.Offset {
		return "it counts hits, but sent none"
	}
	return ""
}

// keepLanguage drops the entries in other languages from a resource that could not be told to.
func (a *Answer) keepLanguage(lang string) {
	if lang == "" {
		return
	}
	kept := slices.DeleteFunc(slices.Clone(a.Records), func(r dataview.Record) bool {
		return r.Entry != nil && r.Entry.Lang != "" && r.Entry.Lang != langcode.Undetermined && !langcode.Covers(lang, r.Entry.Lang)
	})
	a.Total, a.Records = a.Total-len(a.Records)+len(kept), kept
}

// unknown returns the names that no resource has.
func (f *Federation) unknown(names []string) []string {
	if len(names) == 0 {
		return nil
	}
	known := map[string]bool{}
	for r := range All(f.Resources()) {
		known[r.ID], known[r.PID] = true, true
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return known[name] })
}

// withUnknown reports the chosen resources that have gone, so that an old link still gives the rest.
func (f *Federation) withUnknown(answers []Answer, q *question) ([]Answer, error) {
	unknown := slices.DeleteFunc(f.unknown(q.Resources), func(name string) bool {
		return slices.ContainsFunc(answers, func(a Answer) bool { return a.ID == name })
	})
	if len(unknown) > 0 && len(unknown) == len(q.Resources) {
		return nil, &ParameterError{"resource", fmt.Sprintf("there is no resource %.80q; /api/v1/resources lists them", unknown[0])}
	}
	for _, name := range unknown {
		answers = append(answers, Answer{ID: name, Title: name, Status: Failed, Message: "there is no such resource at present"})
	}
	return append([]Answer{}, answers...), nil
}
