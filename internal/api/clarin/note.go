package clarin

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation"
)

// noteKind must change with the meaning of a note, since replicas are upgraded one by one.
const noteKind = "search.1"

// A note is what a search has asked for. From it another replica, or this one after a reload,
// makes the same requests, which the cache mostly answers. It holds no hit, so none that is restricted.
type note struct {
	Query   federation.Query
	Owner   string // the key of a user, if the search is theirs alone
	Started time.Time
	Offset  int
	Wishes  []wish
}

// A wish is the pages that are wanted of one resource.
type wish struct {
	Key       string // of the resource
	Pages     []int  // their sizes
	Cancelled bool
	Revision  int // of those two
	Arrived   int // how many of the pages a client may have been told of
}

// merge gives the same result in whatever order replicas hear of each other's changes.
func (w wish) merge(other wish) wish {
	arrived := max(w.Arrived, other.Arrived)
	if other.Revision > w.Revision || other.Revision == w.Revision && len(other.Pages) > len(w.Pages) {
		w = other
	}
	w.Arrived = min(arrived, len(w.Pages))
	return w
}

// exchange brings a search and its note up to date with each other. If the store is away, the search goes on alone.
func (s *service) exchange(ctx context.Context, search *search) {
	_ = s.notes.Update(context.WithoutCancel(ctx), noteKind, search.id, lifetime, func(old []byte) []byte {
		var theirs note
		_ = json.Unmarshal(old, &theirs) // if there is none, ours is all there is
		merged, _ := json.Marshal(search.learn(theirs.Wishes))
		return merged
	})
	search.advance(ctx, s.searches.trim)
}

// revive returns the search that a note describes, or nil if there is none for this user.
func (s *service) revive(ctx context.Context, id string) *search {
	var n note
	data, err := s.notes.Get(ctx, noteKind, id)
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
	resources := s.named(each(n.Wishes, func(w wish) string { return w.Key }))
	return s.searches.add(newSearch(id, n, begun, user, resources))
}

// learn takes in the wishes that other replicas know of, and returns the note as it then stands.
func (s *search) learn(wishes []wish) note {
	s.mu.Lock()
	defer s.mu.Unlock()
	all := map[string]wish{}
	for _, w := range wishes {
		all[w.Key] = w
	}
	n := s.note
	for _, p := range s.parts {
		p.wish = p.merge(all[p.Key])
		n.Wishes = append(n.Wishes, p.wish)
		delete(all, p.Key)
	}
	// Resources that this replica does not know stay for those that do.
	n.Wishes = append(n.Wishes, slices.DeleteFunc(wishes, func(w wish) bool { return all[w.Key].Key == "" })...)
	return n
}
