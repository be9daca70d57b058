package kv

import (
	"container/list"
	"context"
	"sync"
	"time"
)

// NewMemory returns a store that holds about this many bytes of each kind, and drops the oldest.
// So anonymous visitors who start logins cannot push out sessions.
func NewMemory(bytesPerKind int) Store {
	return &memory{budget: bytesPerKind, shelves: map[string]*shelf{}}
}

type memory struct {
	budget  int
	mu      sync.Mutex
	shelves map[string]*shelf
}

// A shelf has the items of one kind.
type shelf struct {
	byKey map[string]*list.Element
	byAge list.List
	size  int
}

type item struct {
	key     string
	value   []byte
	expires time.Time
}

func (i *item) size() int {
	const overhead = 160
	return len(i.key) + len(i.value) + overhead
}

func (m *memory) Add(_ context.Context, kind, key string, value []byte, ttl time.Duration) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.shelf(kind)
	if _, err := s.get(key); err == nil {
		return ErrExists
	}
	m.put(s, &item{key, value, time.Now().Add(ttl)})
	return nil
}

func (m *memory) Update(_ context.Context, kind, key string, ttl time.Duration, change func(old []byte) []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.shelf(kind)
	old, _ := s.get(key)
	s.remove(key)
	m.put(s, &item{key, change(old), time.Now().Add(ttl)})
	return nil
}

func (m *memory) put(s *shelf, added *item) {
	for s.byAge.Len() > 0 {
		oldest := s.byAge.Front().Value.(*item)
		if s.size+added.size() <= m.budget && time.Now().Before(oldest.expires) {
			break
		}
		s.remove(oldest.key)
	}
	s.byKey[added.key] = s.byAge.PushBack(added)
	s.size += added.size()
}

func (m *memory) Get(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.shelf(kind).get(key)
}

func (m *memory) Take(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.shelf(kind)
	defer s.remove(key)
	return s.get(key)
}

func (m *memory) shelf(kind string) *shelf {
	if m.shelves[kind] == nil {
		m.shelves[kind] = &shelf{byKey: map[string]*list.Element{}}
	}
	return m.shelves[kind]
}

func (s *shelf) get(key string) ([]byte, error) {
	if e := s.byKey[key]; e != nil && time.Now().Before(e.Value.(*item).expires) {
		return e.Value.(*item).value, nil
	}
	s.remove(key)
	return nil, ErrNotFound
}

func (s *shelf) remove(key string) {
	if e := s.byKey[key]; e != nil {
		s.size -= s.byAge.Remove(e).(*item).size()
		delete(s.byKey, key)
	}
}
