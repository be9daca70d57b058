package federation

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// maxFormHits is how many records a follow-up request asks for. All pages of a search are cut from that one response.
const maxFormHits = 100

// A followUp is the one request that an endpoint may get for a plain word, in addition to those for its resources.
type followUp struct {
	tasks          []task // whose other forms it finds
	forms, guesses func() formQuery

	once sync.Once
	done chan struct{} // nil if it is not sent

	// These are set before done is closed.
	query   formQuery
	private bool // it has a user's token, so its hits may be restricted whatever resource they name
	resp    *sru.Response
	err     error
	byOwner map[*Resource][]dataview.Record // under nil, the records whose resource is unknown
}

// skip uses up the request, and reports whether it was still available.
func (u *followUp) skip() (available bool) {
	u.once.Do(func() { available = true })
	return available
}

// sendFollowUp starts the request for other forms, unless the endpoint has had its one more request. The request for
// the word itself took some time.
func (f *fanOut) sendFollowUp(ctx context.Context, q formQuery, took time.Duration) {
	u := &f.followUp
	u.once.Do(func() {
		u.done = make(chan struct{})
		u.query = q
		clauses := q.clauses(f.query.word, f.dialect())
		if f.member.refusals.has(orFeature) {
			clauses = clauses[:1]
		}
		req, login := requestFor(u.tasks)
		req.Query = narrowed(anyOf(clauses), f.query.posFilter())
		req.Limit = maxFormHits
		u.private = login.token != nil
		go func() {
			defer close(u.done)
			u.resp, u.err = f.forOptional(max(f.federation.config.Timeout/2, 3*took)).getWith(ctx, req, login)
			if u.err == nil {
				u.byOwner = f.byOwner(u.resp.Records)
			}
			if q.ignoreAccents {
				f.member.refusals.record(ignoreAccentsFeature, u.err)
			} else if len(clauses) > 1 {
				f.member.refusals.record(orFeature, u.err)
			}
		}()
	})
}

// byOwner sorts records by the resource that they name, and leaves out those of resources that were not searched.
func (f *fanOut) byOwner(records []dataview.Record) map[*Resource][]dataview.Record {
	owned := map[*Resource][]dataview.Record{}
	for _, record := range records {
		var owner *Resource
		for _, t := range f.tasks { // the parts of a resource are planned after it
			if t.status != Skipped && t.resource.holds(record.PID) {
				owner = t.resource
			}
		}
		switch {
		case owner != nil:
		case f.member.scan.Load().leaves[record.PID]:
			continue
		case len(f.followUp.tasks) == 1:
			owner = f.followUp.tasks[0].resource
		}
		owned[owner] = append(owned[owner], record)
	}
	return owned
}

// requestFor returns a request, without its query, for the resources of some tasks, and credentials for them all.
func requestFor(tasks []task) (req sru.Request, login credentials) {
	for _, t := range tasks[:min(len(tasks), maxCombined)] {
		req.Type = t.request.Type
		req.Context = append(req.Context, t.request.Context...)
		req.Views = append(req.Views, t.request.Views...)
		if login.token == nil || t.resource.Restriction == sru.PersonalIdentifier {
			login = t.credentials
		}
	}
	slices.Sort(req.Views)
	req.Views = slices.Compact(req.Views)
	return req, login
}
