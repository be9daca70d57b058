package federation

import (
	"context"
	"fmt"
	"runtime/debug"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/sru"
)

// A requester makes the requests of one search to one member. It is safe for concurrent use.
type requester struct {
	member  *member
	cache   *cache
	search  *searchState
	user    string // in whose line the requests wait
	persist bool   // see [upstream.Request]
}

// userOf names whoever a request is for. Those who have logged in need not share with their campus.
func userOf(ctx context.Context) string {
	if user := auth.UserFrom(ctx); user != nil && user.Key != "" {
		return user.Key
	}
	return caller.From(ctx).Client
}

// forChecks returns a requester for requests that test the endpoint's behaviour. Answers wait for
// those, so they have a line of their own, and are not retried for long.
func (r requester) forChecks() requester {
	r.user = "checks"
	r.persist = false
	return r
}

// get returns the reply to an open request, from the cache if it is there.
func (r requester) get(ctx context.Context, req sru.Request) (*sru.Response, error) {
	return r.getWith(ctx, req, pass{})
}

func (r requester) getWith(ctx context.Context, req sru.Request, p pass) (*sru.Response, error) {
	entry := r.cache.entryFor(r.member.URL, req, p)
	if resp := entry.find(ctx); resp != nil {
		return resp, nil
	}
	scheduled := r.scheduled(entry.key, req, p)
	scheduled.Load = entry.load
	scheduled.Store = entry.store
	return r.member.scheduler.Do(ctx, scheduled)
}

// getFresh is like get, but bypasses the cache.
func (r requester) getFresh(ctx context.Context, req sru.Request) (*sru.Response, error) {
	return r.member.scheduler.Do(ctx, r.scheduled("fresh "+r.cache.entryFor(r.member.URL, req, pass{}).key, req, pass{}))
}

func (r requester) isCached(req sru.Request) bool {
	return r.cache.entryFor(r.member.URL, req, pass{}).load() != nil
}

func (r requester) scheduled(key string, req sru.Request, p pass) upstream.Request {
	resource := ""
	if len(req.Context) == 1 {
		resource = req.Context[0]
	}
	return upstream.Request{Key: key, User: r.user, Search: r.search, Resource: resource, Persist: r.persist,
		Send: func(ctx context.Context) (*sru.Response, error) { return r.member.send(ctx, req, p) }}
}

// send makes one request at once. A token is made only now, because it is valid for seconds.
func (m *member) send(ctx context.Context, req sru.Request, p pass) (*sru.Response, error) {
	if p.token != nil {
		token, err := p.token()
		if err != nil {
			return nil, fmt.Errorf("%w: %w", upstream.ErrNotSent, err)
		}
		req.Token = token
	}
	resp, err := safely(m, func() (*sru.Response, error) { return m.client.Search(ctx, req) })
	if err != nil {
		return nil, err
	}
	m.scan.Load().nameLayers(resp.Records)
	if p.token == nil { // a flaw may quote from the reply, and flaws are public
		m.health.note(resp.Flaws...)
	}
	return resp, nil
}

// safely keeps a reply that trips up its reader from ending the program.
func safely[T any](m *member, read func() (T, error)) (value T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			m.log.Error("reading a reply has failed; please report this", "endpoint", m.URL, "fault", fault, "stack", string(debug.Stack()))
			err = msgUnreadable
		}
	}()
	return read()
}
