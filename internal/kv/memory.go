package kv

import (
	"context"
	"sync"
	"time"
)

// entryOverhead is about what a [Cache] needs for an entry beyond its key and value, in bytes.
const entryOverhead = 200

// NewMemory returns a store that holds about this many bytes of each kind, and drops the oldest.
// So anonymous visitors who start logins cannot evict sessions.
func NewMemory(bytesPerKind int) Store {
	return &memory{budget: int64(bytesPerKind), kinds: map[string]*Cache[[]byte]{}}
}

type memory struct {
	budget int64
	mu     sync.Mutex // makes each operation atomic
	kinds  map[string]*Cache[[]byte]
}

func (m *memory) Add(_ context.Context, kind, key string, value []byte, ttl time.Duration) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if _, err := m.get(kind, key); err == nil {
		return ErrExists
	}
	m.set(kind, key, value, ttl)
	return nil
}

func (m *memory) Update(_ context.Context, kind, key string, ttl time.Duration, change func(old []byte) []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	old, _ := m.get(kind, key)
	m.set(kind, key, change(old), ttl)
	return nil
}

func (m *memory) Get(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.get(kind, key)
}

func (m *memory) Take(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	defer m.cache(kind).Delete(key)
	return m.get(kind, key)
}

func (m *memory) get(kind, key string) ([]byte, error) {
	if value, ok := m.cache(kind).Get(key); ok {
		return value, nil
	}
	return nil, ErrNotFound
}

func (m *memory) set(kind, key string, value []byte, ttl time.Duration) {
	m.cache(kind).Set(key, value, int64(len(key)+len(value)+entryOverhead), ttl)
}

func (m *memory) cache(kind string) *Cache[[]byte] {
	if m.kinds[kind] == nil {
		m.kinds[kind] = NewCache[[]byte](m.budget)
	}
	return m.kinds[kind]
}
