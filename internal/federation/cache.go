package federation

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	gocache "github.com/patrickmn/go-cache"
	"golang.org/x/sync/singleflight"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A cache keeps endpoints' replies for a while, within a budget of bytes, and makes one request
// of those that are the same at the same time.
type cache struct {
	ttl     time.Duration
	budget  int64
	replies *gocache.Cache
	flights singleflight.Group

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

func newCache(ttl time.Duration, budget int) *cache {
	return &cache{ttl: ttl, budget: int64(budget), replies: gocache.New(ttl, 0)}
}

func (c *cache) search(ctx context.Context, m *member, req sru.Request, p pass) (*sru.Response, error) {
	key := fmt.Sprintf("%q %q %q %s %d %d %q %q", p.owner, m.URL, req.Query, req.Type, req.Offset, req.Limit, req.Context, req.Views)
	for {
		if resp, found := c.get(key).(*sru.Response); found {
			return resp, nil
		}
		flight := c.flights.DoChan(key, func() (any, error) {
			resp, err := m.search(ctx, req, p)
			switch {
			case err != nil && ctx.Err() != nil:
				return nil, errAbandoned
			case err == nil && complete(resp):
				c.keep(key, resp, sizeOf(resp))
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
func (c *cache) keep(key string, value any, size int64) {
	entry := &cached{key, value, int64(len(key)) + size, time.Now().Add(c.ttl)}
	if c.ttl <= 0 || entry.size > c.budget/4 {
		return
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
	c.replies.SetDefault(key, entry)
}

// sizeOf estimates the memory that a reply holds on to. Its strings are parts of the XML of their
// records, so each counts with the markup around it.
func sizeOf(resp *sru.Response) int64 {
	size := 512
	for _, r := range resp.Records {
		size += 1024
		for _, span := range r.Text {
			size += 96 + len(span.Text)
		}
		for _, layer := range r.Layers {
			size += 192 * len(layer.Tokens)
		}
		for _, view := range r.Views {
			size += 2*len(view.XML) + len(view.Text)
		}
		if r.Entry != nil {
			size += entrySize(r.Entry)
		}
	}
	return int64(size)
}

func entrySize(e *dataview.Entry) (size int) {
	for _, values := range e.Fields {
		size += 64 + 224*cap(values)
		for i := range values {
			size += 96 + len(values[i].Text) + len(values[i].VocabRef) + len(values[i].VocabValueRef) + len(values[i].Ref)
		}
	}
	return size
}
