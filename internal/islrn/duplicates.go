package islrn

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/lexcql"
)

const maxCompared, maxShown = 40, 5

// A Duplicate is a resource that may be the same as the one in a draft.
type Duplicate struct {
	Among   string `json:"among" enum:"assigned,pending,catalogued"`
	Same    bool   `json:"same" doc:"Whether the resource appears to be the same, rather than only similar."`
	Title   string `json:"title,omitempty" doc:"Omitted for other providers' requests, of which a provider learns only that they exist."`
	Version string `json:"version,omitempty"`
	Number  string `json:"number,omitempty"`
	Issuer  string `json:"issuer,omitempty"`
	Notice  string `json:"notice,omitempty"`
	Request int    `json:"request,omitempty"`
	Record  string `json:"record,omitempty"`
}

// Redundant reports whether the resource seems to have a number or a pending request already.
func (l Duplicate) Redundant() bool { return l.Same && (l.Number != "" || l.Among == "pending") }

// isSame extends the catalogue's matching rules: one creator does not give two resources the same title.
func isSame(d Draft, other *record.Record) bool {
	var finder match.Finder
	finder.Add(d.asRecord("\x00draft"))
	finder.Add(other)
	key := func(m Metadata) string {
		return fold.Text(m.Title) + "\n" + fold.Text(m.Version) + "\n" + fold.Key(cmp.Or(m.Creator, m.Organisation)) + "\n" + strings.Join(slices.Sorted(slices.Values(m.Languages)), " ")
	}
	return finder.Relations().CloseMatches(0) != nil || key(d.Metadata) == key(metadataOf(other))
}

// findDuplicates handles any number of requests in one pass over the registry.
func (t *tx) findDuplicates(requests []Request) [][]Duplicate {
	type candidate struct {
		number  string
		request int
		score   float64
	}
	if len(requests) == 0 {
		return nil
	}
	var targets []string
	for _, q := range requests {
		targets = append(targets, matchKeys(q.Metadata, q.Record))
	}
	s := newSimilarityScorer(targets...)
	best := make([][]candidate, len(requests))
	var c candidate
	var keys string
	t.each(`SELECT number, 0, clues FROM catalog_islrn_numbers WHERE facets NOT LIKE $1
		UNION ALL SELECT '', id, clues FROM catalog_islrn_requests WHERE state IN ('pending', 'asked')`,
		[]any{likeFacet("status", "withdrawn")}, []any{&c.number, &c.request, &keys}, func() {
			for i, score := range s.score(keys) {
				c.score = score
				if score >= similarityThreshold && (c.request == 0 || c.request != requests[i].ID) {
					at, _ := slices.BinarySearchFunc(best[i], c, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
					best[i] = slices.Insert(best[i], at, c)[:min(len(best[i])+1, maxCompared)]
				}
			}
		})
	found := make([][]Duplicate, len(requests))
	numbers := map[string]*Assignment{}
	pending := map[int]*Request{}
	for i, q := range requests {
		for _, c := range best[i] {
			if c.request == 0 {
				found[i] = append(found[i], q.compareAssigned(cached(t, numbers, "numbers WHERE number", c.number))...)
			} else {
				found[i] = append(found[i], t.comparePending(q.Draft, cached(t, pending, "requests WHERE id", c.request))...)
			}
		}
		found[i] = mostLikelyFirst(found[i])
	}
	return found
}

// cached avoids repeated reads for a batch whose rows all resemble the same few resources.
func cached[K comparable, T any](t *tx, cache map[K]*T, where string, key K) *T {
	if cache[key] == nil {
		cache[key] = cmp.Or(one[T](t, "SELECT content FROM catalog_islrn_"+where+" = $1", key), new(T))
	}
	return cache[key]
}

func (d Draft) isSame(other Metadata, key string) bool {
	return key != "" && key == d.Record && other.Version == d.Version || isSame(d, other.asRecord(""))
}

func (d Draft) compareAssigned(a *Assignment) []Duplicate {
	same := d.isSame(a.Metadata, a.Record)
	if d.Previous != "" && a.Number != "" && stemOf(a.Number) == stemOf(d.Previous) {
		same = fold.Text(a.Version) == fold.Text(d.Version)
		if !same {
			return nil
		}
	}
	return []Duplicate{{Among: "assigned", Same: same, Title: a.Title, Version: a.Version, Number: a.Number, Issuer: a.Issuer, Notice: a.Notice}}
}

func (t *tx) comparePending(d Draft, q *Request) []Duplicate {
	switch same := d.isSame(q.Metadata, q.Record); {
	case t.owns(q) || t.user.Is(Moderator):
		return []Duplicate{{Among: "pending", Same: same, Title: q.Title, Version: q.Version, Request: q.ID}}
	case same:
		return []Duplicate{{Among: "pending", Same: true}}
	}
	return nil
}

func mostLikelyFirst(found []Duplicate) []Duplicate {
	rank := func(l Duplicate) int {
		return slices.Index([]bool{l.Same && l.Number != "", l.Redundant(), l.Same, true}, true)
	}
	slices.SortStableFunc(found, func(a, b Duplicate) int { return rank(a) - rank(b) })
	found = slices.Compact(found)
	return found[:min(len(found), maxShown)]
}

// addCatalogued adds the harvested records that resemble a draft, except the one that it was made from.
func (r *Registry) addCatalogued(ctx context.Context, d Draft, found []Duplicate) ([]Duplicate, error) {
	var keys []string
	for _, query := range queriesFor(d.Metadata) {
		result, err := r.Catalog.Search(ctx, catalog.Query{Texts: []string{query}, Limit: 2 * maxShown})
		if err != nil {
			return nil, err
		}
		for _, hit := range result.Hits {
			if hit.Key != d.Record && !slices.Contains(keys, hit.Key) {
				keys = append(keys, hit.Key)
			}
		}
	}
	s := newSimilarityScorer(matchKeys(d.Metadata, ""))
	var records []Duplicate
	for _, key := range keys {
		other, err := r.store.Record(ctx, key)
		if errors.Is(err, catalog.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		m := metadataOf(other)
		same := isSame(d, other)
		if same || s.score(matchKeys(m, ""))[0] >= similarityThreshold {
			records = append(records, Duplicate{Among: "catalogued", Same: same, Title: m.Title, Version: m.Version, Number: append(other.ISLRNs(), "")[0], Record: key})
		}
	}
	records = mostLikelyFirst(records)
	err := r.addIssuers(ctx, records)
	return append(found, records...), err
}

func (r *Registry) addIssuers(ctx context.Context, found []Duplicate) error {
	for i, l := range found {
		if l.Number == "" {
			continue
		}
		own, err := read(ctx, r, Anyone, func(t *tx) (*Assignment, error) { return t.assignment(l.Number), nil })
		if err != nil {
			return err
		} else if own != nil {
			found[i].Issuer, found[i].Notice = own.Issuer, own.Notice
		}
	}
	return nil
}

// queriesFor returns catalogue queries for any word of the title, and for the identifier without its scheme.
func queriesFor(m Metadata) (queries []string) {
	words := func(text string) (words []string) {
		for _, word := range lexcql.Words(text) {
			words = append(words, word)
		}
		return words[:min(len(words), 24)]
	}
	if title := words(m.Title); len(title) > 0 {
		queries = append(queries, "title:"+strings.Join(title, " OR title:"))
	}
	if identifier := words(match.NormaliseLink(m.Identifier)); len(identifier) > 1 {
		queries = append(queries, `identifier:"`+strings.Join(identifier[1:], " ")+`"`)
	}
	return queries
}
