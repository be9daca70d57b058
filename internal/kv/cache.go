package kv

import (
	"container/list"
	"sync"
	"time"

	gocache "github.com/patrickmn/go-cache"
)

// A Cache holds values in memory until they expire. To stay within a budget of bytes, it evicts the
// oldest. It is safe for concurrent use.
type Cache[V any] struct {
	budget  int64
	entries *gocache.Cache // of *entry[V]; its own expiry would hide entries that still take up bytes

	mu    sync.Mutex // held for each change of entries
	byAge list.List  // of *entry[V], oldest first
	size  int64
}

type entry[V any] struct {
	key     string
	value   V
	size    int64
	expires time.Time
	element *list.Element // in byAge
}

func (e *entry[V]) expired() bool { return time.Until(e.expires) <= 0 }

// NewCache returns an empty cache for about budget bytes.
func NewCache[V any](budget int64) *Cache[V] {
	return &Cache[V]{budget: budget, entries: gocache.New(gocache.NoExpiration, 0)}
}

// Get returns the value of key, unless it has expired or been evicted.
func (c *Cache[V]) Get(key string) (value V, found bool) {
	if e := c.find(key); e != nil && !e.expired() {
		return e.value, true
	}
	return value, false
}

// Set replaces the value of key by one that takes size bytes, key included.
func (c *Cache[V]) Set(key string, value V, size int64, ttl time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if old := c.find(key); old != nil {
		c.release(old) // Get finds it until it is overwritten
	}
	for c.byAge.Len() > 0 {
		oldest := c.byAge.Front().Value.(*entry[V])
		if c.size+size <= c.budget && !oldest.expired() {
			break
		}
		c.release(oldest)
		c.entries.Delete(oldest.key)
	}
	added := &entry[V]{key: key, value: value, size: size, expires: time.Now().Add(ttl)}
	added.element = c.byAge.PushBack(added)
	c.size += size
	c.entries.SetDefault(key, added)
}

// Delete removes the value of key.
func (c *Cache[V]) Delete(key string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e := c.find(key); e != nil {
		c.release(e)
		c.entries.Delete(key)
	}
}

// Size returns the bytes in use, including those of expired values that have not been evicted yet.
func (c *Cache[V]) Size() int64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.size
}

func (c *Cache[V]) find(key string) *entry[V] {
	stored, _ := c.entries.Get(key)
	e, _ := stored.(*entry[V])
	return e
}

// release returns an entry's bytes to the budget.
func (c *Cache[V]) release(e *entry[V]) {
	c.byAge.Remove(e.element)
	c.size -= e.size
}
