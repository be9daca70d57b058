package auth

import (
	"container/list"
	"context"
	"errors"
	"sync"
	"time"
)

// A Store keeps what logins must remember. It is bounded, so it may forget a value early; nothing
// is let in for that. Each kind has a bound of its own, so that anonymous visitors who start
// logins cannot push out sessions.
type Store interface {
	// Add keeps a value for a time, so not at all if ttl is zero or less.
	// It returns [ErrExists] if the key has one.
	Add(ctx context.Context, kind, key string, value []byte, ttl time.Duration) error
	// Get returns a value, or [ErrNotFound].
	Get(ctx context.Context, kind, key string) ([]byte, error)
	// Take is like Get, but removes the value, which only one caller can have.
	Take(ctx context.Context, kind, key string) ([]byte, error)
}

// The errors of a [Store].
var (
	ErrExists   = errors.New("the key is in use")
	ErrNotFound = errors.New("the key is unknown or has expired")
)

// NewMemoryStore returns a store that holds about this many bytes of each kind, and drops the oldest.
func NewMemoryStore(bytesPerKind int) Store {
	return &memoryStore{budget: bytesPerKind, shelves: map[string]*shelf{}}
}

type memoryStore struct {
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

func (m *memoryStore) Add(_ context.Context, kind, key string, value []byte, ttl time.Duration) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.shelf(kind)
	if _, err := s.get(key); err == nil {
		return ErrExists
	}
	added := &item{key, value, time.Now().Add(ttl)}
	for s.byAge.Len() > 0 {
		oldest := s.byAge.Front().Value.(*item)
		if s.size+added.size() <= m.budget && time.Now().Before(oldest.expires) {
			break
		}
		s.remove(oldest.key)
	}
	s.byKey[key] = s.byAge.PushBack(added)
	s.size += added.size()
	return nil
}

func (m *memoryStore) Get(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.shelf(kind).get(key)
}

func (m *memoryStore) Take(_ context.Context, kind, key string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.shelf(kind)
	defer s.remove(key)
	return s.get(key)
}

func (m *memoryStore) shelf(kind string) *shelf {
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
