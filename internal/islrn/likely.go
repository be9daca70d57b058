package islrn

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/fold"
)

const mostCompared, mostShown = 40, 5

// A Likeness is a resource that may be the one in a draft.
type Likeness struct {
	Among   string `json:"among" enum:"assigned,pending,catalogued"`
	Same    bool   `json:"same" doc:"It seems the same, and not just similar."`
	Title   string `json:"title,omitempty" doc:"Providers are told nothing of others' requests but that they exist."`
	Version string `json:"version,omitempty"`
	Number  string `json:"number,omitempty"`
	Issuer  string `json:"issuer,omitempty"`
	Notice  string `json:"notice,omitempty"`
	Request int    `json:"request,omitempty"`
	Record  string `json:"record,omitempty"`
}

// Redundant reports whether the resource seems to have a number, or to be waiting for one.
func (l Likeness) Redundant() bool { return l.Same && (l.Number != "" || l.Among == "pending") }

// isSame adds to the catalogue's rules that one maker does not give two resources the same name.
func isSame(d Draft, other *record.Record) bool {
	var finder match.Finder
	finder.Add(d.asRecord("\x00draft"))
	finder.Add(other)
	key := func(m Metadata) string {
		return fold.Text(m.Title) + "\n" + fold.Text(m.Version) + "\n" + fold.Key(cmp.Or(m.Creator, m.Organisation)) + "\n" + strings.Join(slices.Sorted(slices.Values(m.Languages)), " ")
	}
	return finder.Relations().CloseMatches(0) != nil || key(d.Metadata) == key(metadataOf(other))
}

// likely finds the duplicates of any number of requests in one pass over the registry.
func (t *tx) likely(requests []Request) [][]Likeness {
	type candidate struct {
		number  string
		request int
		score   float64
	}
	if len(requests) == 0 {
		return nil
	}
	var sought []string
	for _, q := range requests {
		sought = append(sought, cluesOf(q.Metadata, q.Record))
	}
	s, best := newSieve(sought...), make([][]candidate, len(requests))
	var c candidate
	var clues string
	t.each(`SELECT number, 0, clues FROM catalog_islrn_numbers WHERE facets NOT LIKE $1
		UNION ALL SELECT '', id, clues FROM catalog_islrn_requests WHERE state IN ('pending', 'asked')`,
		[]any{likeFacet("status", "withdrawn")}, []any{&c.number, &c.request, &clues}, func() {
			for i, score := range s.score(clues) {
				if c.score = score; score >= alike && (c.request == 0 || c.request != requests[i].ID) {
					at, _ := slices.BinarySearchFunc(best[i], c, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
					best[i] = slices.Insert(best[i], at, c)[:min(len(best[i])+1, mostCompared)]
				}
			}
		})
	found, numbers, pending := make([][]Likeness, len(requests)), map[string]*Assignment{}, map[int]*Request{}
	for i, q := range requests {
		for _, c := range best[i] {
			if c.request == 0 {
				found[i] = append(found[i], q.likeAssigned(cached(t, numbers, "numbers WHERE number", c.number))...)
			} else {
				found[i] = append(found[i], t.likePending(q.Draft, cached(t, pending, "requests WHERE id", c.request))...)
			}
		}
		found[i] = surestFirst(found[i])
	}
	return found
}

// cached saves the reading where a batch is a series, whose rows all resemble the same few.
func cached[K comparable, T any](t *tx, cache map[K]*T, where string, key K) *T {
	if cache[key] == nil {
		cache[key] = cmp.Or(one[T](t, "SELECT content FROM catalog_islrn_"+where+" = $1", key), new(T))
	}
	return cache[key]
}

func (d Draft) isSame(other Metadata, key string) bool {
	return key != "" && key == d.Record && other.Version == d.Version || isSame(d, other.asRecord(""))
}

func (d Draft) likeAssigned(a *Assignment) []Likeness {
	same := d.isSame(a.Metadata, a.Record)
	if d.Previous != "" && a.Number != "" && stemOf(a.Number) == stemOf(d.Previous) {
		if same = fold.Text(a.Version) == fold.Text(d.Version); !same {
			return nil
		}
	}
	return []Likeness{{Among: "assigned", Same: same, Title: a.Title, Version: a.Version, Number: a.Number, Issuer: a.Issuer, Notice: a.Notice}}
}

func (t *tx) likePending(d Draft, q *Request) []Likeness {
	switch same := d.isSame(q.Metadata, q.Record); {
	case t.owns(q) || t.who.Is(Moderator):
		return []Likeness{{Among: "pending", Same: same, Title: q.Title, Version: q.Version, Request: q.ID}}
	case same:
		return []Likeness{{Among: "pending", Same: true}}
	}
	return nil
}

func surestFirst(found []Likeness) []Likeness {
	rank := func(l Likeness) int {
		return slices.Index([]bool{l.Same && l.Number != "", l.Redundant(), l.Same, true}, true)
	}
	slices.SortStableFunc(found, func(a, b Likeness) int { return rank(a) - rank(b) })
	found = slices.Compact(found)
	return found[:min(len(found), mostShown)]
}
