package federation

import (
	"cmp"
	"sync"
	"sync/atomic"
	"time"

	gocache "github.com/patrickmn/go-cache"

	"github.com/lexfed/lexfed/sru"
)

// A cache keeps endpoints' replies for a while, within a budget of bytes.
type cache struct {
	ttl     time.Duration
	budget  int64
	replies *gocache.Cache
	shared  sharedCache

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
