package clarin

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation"
)

// sharedStateKind must change with the meaning of a sharedState, because replicas are upgraded one by one.
const sharedStateKind = "search.1"

// A sharedState records which pages a search has requested. From it another replica, or this one after a reload,
// repeats the same requests, which the cache mostly answers. It holds no hits, so it exposes no restricted ones.
type sharedState struct {
	Query   federation.Query
	Owner   string // the key of a user, if the search is theirs alone
	Started time.Time
	Offset  int
	Wishes  []pageRequests
}

type pageRequests struct {
	Key       string // of the resource
	Pages     []int  // their sizes
	Cancelled bool
	Revision  int // of Pages and the cancellation
	Arrived   int // how many of the pages a client may have been told of
}

// merge gives the same result in whatever order replicas learn of each other's changes.
func (w pageRequests) merge(other pageRequests) pageRequests {
	arrived := max(w.Arrived, other.Arrived)
	if other.Revision > w.Revision || other.Revision == w.Revision && len(other.Pages) > len(w.Pages) {
		w = other
	}
	w.Arrived = min(arrived, len(w.Pages))
	return w
}

// exchange synchronises a search with its shared state. If the store is down, the search continues locally.
func (s *service) exchange(ctx context.Context, search *search) {
	_ = s.notes.Update(context.WithoutCancel(ctx), sharedStateKind, search.id, lifetime, func(old []byte) []byte {
		var theirs sharedState
		_ = json.Unmarshal(old, &theirs) // there may be none yet
		merged, _ := json.Marshal(search.applyShared(theirs.Wishes))
		return merged
	})
	search.advance(ctx, s.searches.trim)
}

// restore returns the search that a shared state describes, or nil if there is none for this user.
func (s *service) restore(ctx context.Context, id string) *search {
	var n sharedState
	data, err := s.notes.Get(ctx, sharedStateKind, id)
	if err != nil || json.Unmarshal(data, &n) != nil {
		return nil
	}
	user := auth.UserFrom(ctx)
	if n.Owner == "" {
		user = nil
	} else if user == nil || user.Key != n.Owner {
		return nil
	}
	begun, err := s.federation.Begin(ctx, n.Query)
	if err != nil {
		return nil
	}
	s.federation.WaitReady(ctx)
	resources := s.named(each(n.Wishes, func(w pageRequests) string { return w.Key }))
	return s.searches.add(newSearch(id, n, begun, user, resources))
}

// applyShared applies the page requests that other replicas know of, and returns the merged state.
func (s *search) applyShared(wanted []pageRequests) sharedState {
	s.mu.Lock()
	defer s.mu.Unlock()
	all := map[string]pageRequests{}
	for _, w := range wanted {
		all[w.Key] = w
	}
	n := s.shared
	for _, p := range s.parts {
		p.pageRequests = p.merge(all[p.Key])
		n.Wishes = append(n.Wishes, p.pageRequests)
		delete(all, p.Key)
	}
	// Resources that this replica does not know stay for those that do.
	n.Wishes = append(n.Wishes, slices.DeleteFunc(wanted, func(w pageRequests) bool { return all[w.Key].Key == "" })...)
	return n
}
