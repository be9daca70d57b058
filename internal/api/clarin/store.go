package clarin

import (
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
)

// Limits on the searches that are kept.
const (
	lifetime    = 30 * time.Minute // since a search was last asked for
	maxSearches = 1000
	maxBytes    = 256 << 20
	// One search must not evict all others.
	maxSearchBytes = maxBytes / 4
)

// A searchStore keeps searches until they expire, and evicts the least recently used when it is full.
type searchStore struct {
	mu       sync.Mutex
	searches []*search // the last used is last
}

// add returns the search that has the id of s from then on.
func (st *searchStore) add(s *search) *search {
	defer st.trim()
	st.mu.Lock()
	defer st.mu.Unlock()
	if i := st.index(s.id); i >= 0 {
		return st.searches[i]
	}
	s.expiry = time.AfterFunc(lifetime, func() { st.expire(s) })
	st.searches = append(st.searches, s)
	return s
}

func (st *searchStore) index(id string) int {
	return slices.IndexFunc(st.searches, func(s *search) bool { return s.id == id })
}

// get returns nil for the search of another user, as for an unknown one.
func (st *searchStore) get(id string, user *auth.User) *search {
	st.mu.Lock()
	defer st.mu.Unlock()
	i := st.index(id)
	if i < 0 {
		return nil
	}
	s := st.searches[i]
	if s.user != nil && (user == nil || user.Key != s.user.Key) {
		return nil
	}
	s.expiry.Reset(lifetime)
	st.searches = append(slices.Delete(st.searches, i, i+1), s)
	return s
}

func (st *searchStore) expire(s *search) {
	st.mu.Lock()
	defer st.mu.Unlock()
	if i := slices.Index(st.searches, s); i >= 0 {
		st.drop(i)
	}
}

func (st *searchStore) trim() {
	st.mu.Lock()
	defer st.mu.Unlock()
	var bytes int64
	for i, s := range slices.Backward(st.searches) {
		bytes += s.bytes.Load()
		if bytes > maxBytes || len(st.searches)-i > maxSearches {
			st.drop(i)
		}
	}
}

func (st *searchStore) drop(i int) {
	st.searches[i].expiry.Stop()
	st.searches[i].stop()
	st.searches = slices.Delete(st.searches, i, i+1)
}
