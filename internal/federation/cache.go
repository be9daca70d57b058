package federation

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/sru"
)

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

// keep rejects a value so large that it would evict much of the cache.
func (c *cache) keep(key string, value any, size int64, ttl time.Duration) (kept bool) {
	size += int64(len(key))
	if ttl <= 0 || size > c.budget/4 {
		return false
	}
	c.replies.Set(key, value, size, ttl)
	return true
}

// sizeOf estimates the memory that a response holds on to. Its strings are parts of the XML of their
// records, or copies of such parts.
func sizeOf(resp *sru.Response) int64 {
	size := 512 + resp.Size + resp.Size/4
	size += 32*cap(resp.Related) + 48*cap(resp.Terms)
	for _, counts := range resp.Facets {
		size += 256 + 64*len(counts)
	}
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

// A sharedCache holds unrestricted responses for all replicas. Any error counts as a miss.
type sharedCache struct {
	store   kv.Store // nil if there is none
	timeout time.Duration
}

// sharedKind must change with the meaning of a sharedResponse, since replicas are upgraded one by one.
const sharedKind = "reply.1"

type sharedResponse struct {
	Response *sru.Response
	Expires  time.Time
}

func (s sharedCache) get(ctx context.Context, key string) (reply sharedResponse, found bool) {
	if s.store == nil {
		return reply, false
	}
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	data, err := s.store.Get(ctx, sharedKind, digest(key))
	return reply, err == nil && json.Unmarshal(data, &reply) == nil && reply.Response != nil
}

func (s sharedCache) put(key string, reply sharedResponse) {
	if s.store == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), s.timeout)
	defer cancel()
	if data, err := json.Marshal(reply); err == nil {
		_ = s.store.Add(ctx, sharedKind, digest(key), data, time.Until(reply.Expires))
	}
}

func digest(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }
