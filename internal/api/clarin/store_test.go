package clarin

import (
	"crypto/rand"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
)

func TestSearchesExpireWhenUnused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		st, s := new(searchStore), new(search)
		st.add(s)
		for range 2 {
			time.Sleep(lifetime - time.Second)
			same(t, st.get(s.id, nil) == s, true)
		}
		time.Sleep(lifetime + time.Second)
		same(t, st.get(s.id, nil) == nil, true)
	})
}

func TestTheLongestUnusedSearchMakesRoom(t *testing.T) {
	for bytes, room := range map[int64]int{0: maxSearches, maxSearchBytes: maxBytes / maxSearchBytes} {
		st := new(searchStore)
		add := func() *search {
			s := &search{id: rand.Text()}
			s.bytes.Store(bytes)
			st.add(s)
			return s
		}
		used, unused := add(), add()
		st.get(used.id, nil)
		for range room - 1 {
			add()
		}
		same(t, [2]bool{st.get(used.id, nil) != nil, st.get(unused.id, nil) != nil}, [2]bool{true, false})
		same(t, len(st.searches), room)
	}
}

func TestASearchRefusesPagesPastItsShare(t *testing.T) {
	s, p := new(search), new(part)
	for next := range 3 {
		s.extend(p, federation.Answer{Status: federation.OK, Records: make([]dataview.Record, 1), Next: next + 1}, maxSearchBytes/2)
	}
	same(t, []any{len(p.Records), p.Next, p.Status}, []any{2, 2, federation.Failed})
}
