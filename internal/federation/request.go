package federation

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/sru"
)

// A requester makes the requests of one search to one member. It is safe for concurrent use.
type requester struct {
	member *member
	cache  *cache
	search *searchState
	user   string // whose queue the requests wait in

	// See [upstream.Request].
	persist, optional bool
	timeout           time.Duration
}

// userOf identifies the user for fair queueing. Logged-in users get their own share, even behind a shared IP
// address.
func userOf(ctx context.Context) string {
	if user := auth.UserFrom(ctx); user != nil && user.Key != "" {
		return user.Key
	}
	return caller.From(ctx).Client
}

// forChecks returns a requester for requests that test the endpoint's behaviour. Answers wait for those, so they
// have their own queue, and are retried only briefly.
func (r requester) forChecks() requester {
	r.user = "checks"
	r.persist = false
	return r
}

// forOptional returns a requester for a request that a search can do without.
func (r requester) forOptional(timeout time.Duration) requester {
	r.optional = true
	r.timeout = timeout
	return r
}

// get returns the response to an open request, from the cache if it is there.
func (r requester) get(ctx context.Context, req sru.Request) (*sru.Response, error) {
	return r.getWith(ctx, req, credentials{})
}

func (r requester) getWith(ctx context.Context, req sru.Request, p credentials) (*sru.Response, error) {
	entry := r.cache.entryFor(r.member.URL, req, p)
	return r.findOrSend(ctx, entry, r.scheduled(entry.key, req, p))
}

// getTerms queues and caches an SRU scan as if it were a search in a query language of its own.
func (r requester) getTerms(ctx context.Context, req sru.ScanRequest, p credentials) (*sru.Response, error) {
	asSearch := sru.Request{Type: "scan", Query: req.Term, Offset: req.Position, Limit: req.Limit, Context: req.Context}
	entry := r.cache.entryFor(r.member.URL, asSearch, p)
	scheduled := r.scheduled(entry.key, asSearch, p)
	scheduled.Send = func(ctx context.Context) (*sru.Response, error) {
		return r.member.call(p, func(token string) (*sru.Response, error) {
			req := req
			req.Token = token
			return r.member.client.Scan(ctx, req)
		})
	}
	return r.findOrSend(ctx, entry, scheduled)
}

func (r requester) findOrSend(ctx context.Context, entry cacheEntry, scheduled upstream.Request) (*sru.Response, error) {
	if resp := entry.find(ctx); resp != nil {
		return resp, nil
	}
	scheduled.Load = entry.load
	scheduled.Store = entry.store
	return r.member.scheduler.Do(ctx, scheduled)
}

func (r requester) getFresh(ctx context.Context, req sru.Request) (*sru.Response, error) {
	return r.member.scheduler.Do(ctx, r.scheduled("fresh "+r.cache.entryFor(r.member.URL, req, credentials{}).key, req, credentials{}))
}

func (r requester) isCached(req sru.Request) bool {
	return r.cache.entryFor(r.member.URL, req, credentials{}).load() != nil
}

func (r requester) scheduled(key string, req sru.Request, p credentials) upstream.Request {
	resource := ""
	if len(req.Context) == 1 {
		resource = req.Context[0]
	}
	return upstream.Request{Key: key, User: r.user, Search: r.search, Resource: resource, Persist: r.persist, Optional: r.optional, Timeout: r.timeout,
		Send: func(ctx context.Context) (*sru.Response, error) { return r.member.send(ctx, req, p) }}
}

func (m *member) send(ctx context.Context, req sru.Request, p credentials) (*sru.Response, error) {
	return m.call(p, func(token string) (*sru.Response, error) {
		req.Token = token
		return m.client.Search(ctx, req)
	})
}

// call makes one request at once. A token is made only now, because it is valid for seconds.
func (m *member) call(p credentials, request func(token string) (*sru.Response, error)) (resp *sru.Response, err error) {
	token := ""
	if p.token != nil {
		token, err = p.token()
		if err != nil {
			return nil, fmt.Errorf("%w: %w", upstream.ErrNotSent, err)
		}
	}
	resp, err = recovering(m, func() (*sru.Response, error) { return request(token) })
	if err != nil {
		return nil, err
	}
	m.scan.Load().nameLayers(resp.Records)
	if p.token == nil { // a violation may quote from the response, and violations are public
		m.health.addViolations(resp.Flaws...)
	}
	return resp, nil
}

func recovering[T any](m *member, read func() (T, error)) (value T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			m.log.Error("panic while decoding a response; please report this bug", "endpoint", m.URL, "panic", cause, "stack", string(debug.Stack()))
			err = msgUnreadable
		}
	}()
	return read()
}
