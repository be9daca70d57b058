package federation

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/auth"
)

// A Search is a query that has been found sound. It is for one goroutine, and runs once.
type Search struct {
	federation *Federation
	question   *question
	deadline   time.Time
	started    *time.Time // shared with its later pages; nil unless it counts as activity
	members    []*member
	gone       []Answer   // for chosen resources that are not there
	answers    [][]Answer // by member
}

// Search asks all resources that can answer, and waits for them until the timeout.
// It has the errors of [Federation.Begin].
func (f *Federation) Search(ctx context.Context, query Query) (*Result, error) {
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	return s.Merge(s.Finish(ctx)), nil
}

// Begin checks a query, and starts its time. It fails only if the query is faulty,
// with a [*lexcql.Error] or a [*ParameterError].
func (f *Federation) Begin(ctx context.Context, query Query) (*Search, error) {
	s, err := f.prepare(ctx, query)
	if err != nil {
		return nil, err
	}
	s.started = new(time.Now())
	f.activity.count(*s.started)
	return s, nil
}

// Validate returns the error that [Federation.Begin] would.
func (f *Federation) Validate(ctx context.Context, query Query) error {
	_, err := f.prepare(ctx, query)
	return err
}

// prepare is [Federation.Begin] for a search that does not count as activity.
func (f *Federation) prepare(ctx context.Context, query Query) (*Search, error) {
	q, err := f.understand(query)
	if err != nil {
		return nil, err
	}
	s := &Search{federation: f, question: q, deadline: time.Now().Add(f.config.Timeout)}
	if len(f.snapshot()) == 0 {
		f.listed.wait(ctx)
	}
	unknown := f.unknown(q.Resources)
	if len(unknown) > 0 {
		f.Settle(ctx)
		unknown = f.unknown(q.Resources)
	}
	if len(unknown) > 0 && len(unknown) == len(q.Resources) && q.Cursor == "" {
		return nil, &ParameterError{"resource", fmt.Sprintf("there is no resource %.80q; /api/v1/resources lists them", unknown[0])}
	}
	// An old link still gives the rest.
	for _, name := range unknown {
		s.gone = append(s.gone, Answer{ID: name, Title: name, Status: Failed, Message: "there is no such resource at present"})
	}
	s.members = f.snapshot()
	s.answers = make([][]Answer, len(s.members))
	return s, nil
}

// unknown returns the names that neither a resource nor an undescribed member has.
func (f *Federation) unknown(names []string) []string {
	if len(names) == 0 {
		return nil
	}
	missing := setOf(names)
	for _, m := range f.snapshot() {
		s := m.scan.Load()
		if s.Description == nil {
			delete(missing, resourceID(m.URL, ""))
		}
		for r := range All(s.resources) {
			delete(missing, r.ID)
			delete(missing, r.PID)
		}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !missing[name] })
}

// An update is the answers of a member, from one of them on.
type update struct {
	member, from int
	answers      []Answer
}

// Run yields each resource's answer when it is planned, perhaps as pending, and again when it ends.
// Each member goes its own way from scan to reply, so that none waits for another. A caller that
// stops early cancels the requests under way.
func (s *Search) Run(ctx context.Context) iter.Seq[Answer] {
	return func(yield func(Answer) bool) {
		ctx, cancel := context.WithDeadline(ctx, s.deadline)
		defer cancel()
		p, updates := newPlanner(s.question, s.federation.config.Login, auth.UserFrom(ctx)), make(chan update, len(s.members))
		var all errgroup.Group
		for i, m := range s.members {
			all.Go(func() error {
				s.federation.askMember(ctx, m, p, func(from int, answers ...Answer) { updates <- update{i, from, answers} })
				return nil
			})
		}
		go func() {
			_ = all.Wait() // a member's failure is in its answers
			close(updates)
		}()
		wanted := true
		for _, a := range s.gone {
			wanted = wanted && yield(a)
		}
		for u := range updates {
			if s.answers[u.member] == nil {
				s.answers[u.member] = make([]Answer, len(u.answers))
			}
			replaced := s.answers[u.member][u.from:][:len(u.answers)]
			s.federation.activity.addPending(s.started, countPending(u.answers)-countPending(replaced))
			for i, a := range u.answers {
				s.answers[u.member][u.from+i], wanted = a, wanted && yield(a)
			}
			if !wanted {
				cancel()
			}
		}
	}
}

// Finish runs the search to its end, and returns the answers.
func (s *Search) Finish(ctx context.Context) []Answer {
	s.Run(ctx)(func(Answer) bool { return true })
	return s.Answers()
}

// Answers returns those so far, in the order of members and of their resources.
func (s *Search) Answers() []Answer { return append(slices.Concat(s.answers...), s.gone...) }

// Result merges the answers so far.
func (s *Search) Result() *Result { return s.Merge(s.Answers()) }
