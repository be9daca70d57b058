package federation

import (
	"cmp"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/sru"
)

// A cache keeps endpoints' replies for a while, within a budget of bytes.
type cache struct {
	ttl     time.Duration
	budget  int64
	replies *kv.Cache[any]
	shared  sharedCache

	hits, sharedHits, misses atomic.Int64
}

func newCache(config Config) *cache {
	budget := int64(cmp.Or(config.CacheSize, 256<<20))
	return &cache{ttl: config.CacheTTL, budget: budget, replies: kv.NewCache[any](budget), shared: sharedCache{config.Shared, config.Timeout / 10}}
}

func (c *cache) get(key string) any {
	value, _ := c.replies.Get(key)
	return value
}

// keep refuses a value so large that it would evict much of the cache.
func (c *cache) keep(key string, value any, size int64, ttl time.Duration) (kept bool) {
	size += int64(len(key))
	if ttl <= 0 || size > c.budget/4 {
		return false
	}
	c.replies.Set(key, value, size, ttl)
	return true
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
