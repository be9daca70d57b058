package federation

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// lateTTL is how long a partial response is kept for those who had stopped waiting for it.
const lateTTL = time.Minute

// A cacheEntry locates one request's response, in memory and in the shared cache.
type cacheEntry struct {
	cache  *cache
	shared sharedCache
	key    string
}

// entryFor keeps responses that were fetched with a token out of the shared cache.
func (c *cache) entryFor(endpoint string, req sru.Request, p credentials) cacheEntry {
	e := cacheEntry{cache: c, key: fmt.Sprintf("%q %q %q %s %d %d %q %q", p.owner, endpoint, req.Query, req.Type, req.Offset, req.Limit, req.Context, req.Views)}
	if len(req.Facets) > 0 {
		e.key += fmt.Sprintf(" %q", req.Facets)
	}
	if p.token == nil && c.ttl > 0 {
		e.shared = c.shared
	}
	return e
}

// find returns the response from either cache, or nil.
func (e cacheEntry) find(ctx context.Context) *sru.Response {
	c := e.cache
	if resp := e.load(); resp != nil {
		c.hits.Add(1)
		return resp
	}
	if reply, found := e.shared.get(ctx, e.key); found {
		c.sharedHits.Add(1)
		c.keep(e.key, reply.Response, sizeOf(reply.Response), min(time.Until(reply.Expires), c.ttl))
		return reply.Response
	}
	c.misses.Add(1)
	return nil
}

// load returns the response from memory, or nil.
func (e cacheEntry) load() *sru.Response {
	resp, _ := e.cache.get(e.key).(*sru.Response)
	return resp
}

// store keeps a response that may be partial only if it is late: asking again must get it, or a slow
// endpoint that always sends such responses would never deliver.
func (e cacheEntry) store(resp *sru.Response, late bool) {
	ttl := e.cache.ttl
	if mayBePartial(resp) {
		if !late {
			return
		}
		ttl = min(ttl, lateTTL)
	}
	if e.cache.keep(e.key, resp, sizeOf(resp), ttl) {
		e.shared.put(e.key, sharedResponse{resp, time.Now().Add(ttl)})
	}
}

// mayBePartial is false if the response's diagnostics are only remarks on the request.
func mayBePartial(resp *sru.Response) bool {
	remarks := []sru.Code{sru.OutOfRange, sru.UnknownView, sru.Rewritten, sru.Hint}
	return resp.CutOff || slices.ContainsFunc(resp.Diagnostics, func(d sru.Diagnostic) bool { return !slices.Contains(remarks, d.Code) })
}
