package federation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	gocache "github.com/patrickmn/go-cache"
	"golang.org/x/sync/singleflight"

	"github.com/lexfed/lexfed/sru"
)

// A cache keeps endpoints' replies for a while, within a budget of bytes, and makes one request
// of those that are the same at the same time.
type cache struct {
	ttl     time.Duration
	budget  int64
	replies *gocache.Cache
	shared  sharedCache
	flights singleflight.Group

	hits, sharedHits, misses atomic.Int64

	mu    sync.Mutex
	used  int64
	queue []*cached // oldest first
}

type cached struct {
	key     string
	value   any
	size    int64
	expires time.Time
}

func newCache(config Config) *cache {
	return &cache{ttl: config.CacheTTL, budget: int64(cmp.Or(config.CacheSize, 256<<20)), replies: gocache.New(config.CacheTTL, 0),
		shared: sharedCache{config.Shared, config.Timeout / 10}}
}

func (c *cache) search(ctx context.Context, m *member, req sru.Request, p pass) (*sru.Response, error) {
	key := fmt.Sprintf("%q %q %q %s %d %d %q %q", p.owner, m.URL, req.Query, req.Type, req.Offset, req.Limit, req.Context, req.Views)
	for {
		if resp, found := c.get(key).(*sru.Response); found {
			c.hits.Add(1)
			return resp, nil
		}
		flight := c.flights.DoChan(key, func() (any, error) {
			// Another flight may have landed since we looked.
			if resp, found := c.get(key).(*sru.Response); found {
				c.hits.Add(1)
				return resp, nil
			}
			resp, err := c.fetch(ctx, key, m, req, p)
			if err != nil && ctx.Err() != nil {
				return nil, errAbandoned
			}
			return resp, err
		})
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case result := <-flight:
			if !errors.Is(result.Err, errAbandoned) {
				resp, _ := result.Val.(*sru.Response)
				return resp, result.Err
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
}

// fetch shares no reply that was fetched with a token.
func (c *cache) fetch(ctx context.Context, key string, m *member, req sru.Request, p pass) (*sru.Response, error) {
	shared := c.shared
	if p.token != nil || c.ttl <= 0 {
		shared = sharedCache{}
	}
	if reply, found := shared.get(ctx, key); found {
		c.sharedHits.Add(1)
		c.keep(key, reply.Response, sizeOf(reply.Response), min(time.Until(reply.Expires), c.ttl))
		return reply.Response, nil
	}
	c.misses.Add(1)
	resp, err := m.search(ctx, req, p)
	if err == nil && complete(resp) && c.keep(key, resp, sizeOf(resp), c.ttl) {
		shared.put(ctx, key, sharedReply{resp, time.Now().Add(c.ttl)})
	}
	return resp, err
}

// errAbandoned tells those who share a request that its owner has left, and one of them must make it again.
var errAbandoned = errors.New("the request was abandoned")

func complete(resp *sru.Response) bool {
	return !resp.CutOff && len(resp.Diagnostics) == 0
}

func (c *cache) get(key string) any {
	if entry, found := c.replies.Get(key); found {
		return entry.(*cached).value
	}
	return nil
}

// keep adds a value, and drops the oldest ones for as long as they are expired or over the budget.
func (c *cache) keep(key string, value any, size int64, ttl time.Duration) (kept bool) {
	entry := &cached{key, value, int64(len(key)) + size, time.Now().Add(ttl)}
	if ttl <= 0 || entry.size > c.budget/4 {
		return false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.used += entry.size
	for len(c.queue) > 0 && (c.used > c.budget || time.Now().After(c.queue[0].expires)) {
		oldest := c.queue[0]
		if current, live := c.replies.Get(oldest.key); !live || current == oldest {
			c.replies.Delete(oldest.key)
		}
		c.used -= oldest.size
		c.queue[0], c.queue = nil, c.queue[1:]
	}
	c.queue = append(c.queue, entry)
	c.replies.Set(key, entry, ttl)
	return true
}

func (c *cache) size() int64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.used
}

// sizeOf estimates the memory that a reply holds on to. Its strings are parts of the XML of their
// records, or copies of such parts.
func sizeOf(resp *sru.Response) int64 {
	size := 512 + resp.Size + resp.Size/4
	for _, r := range resp.Records {
		size += 1024 + 48*cap(r.Text)
		for _, layer := range r.Layers {
			size += 80 * cap(layer.Tokens)
		}
		for _, view := range r.Views {
			size += 2*len(view.XML) + len(view.Text)
		}
		if r.Entry != nil {
			for _, values := range r.Entry.Fields {
				size += 64 + 224*cap(values)
			}
		}
	}
	return int64(size)
}
