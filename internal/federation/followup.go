package federation

import (
	"context"
	"slices"
	"sync"
	"time"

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
	query formQuery
	resp  *sru.Response
	err   error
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
		go func() {
			defer close(u.done)
			u.resp, u.err = f.forOptional(max(f.federation.config.Timeout/2, 3*took)).getWith(ctx, req, login)
			if q.ignoreAccents {
				f.member.refusals.record(ignoreAccentsFeature, u.err)
			} else if len(clauses) > 1 {
				f.member.refusals.record(orFeature, u.err)
			}
		}()
	})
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
