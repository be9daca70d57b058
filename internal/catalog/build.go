package catalog

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// The index has one field for the words of each [record.Field], one for the values of each [Facet], and these.
const (
	allText   = "text"
	byKey     = "by key"
	byPID     = "by PID" // of the resource or of its record
	byLanding = "by landing"
	byISLRN   = "by ISLRN"
	byQuality = "by quality"
)

const maxWordLength = 48 // in bytes; longer ones are checksums and the like

// relations are the groups of related records, by document number. They are stored as the index's metadata.
type relations struct{ Duplicates, Series, Matches [][]uint32 }

// build indexes each record as a document that holds its number of fields, its number of title words, and its key.
func build(ctx context.Context, b *index.Builder, step func() error, from *store.Store) (*relations, error) {
	scores, err := from.Scores(ctx)
	if err != nil {
		return nil, err
	}
	var finder match.Finder
	count := 0
	for r, err := range from.Records(ctx) {
		if err := cmp.Or(err, step()); err != nil {
			return nil, err
		}
		finder.Add(r)
		count++
		key := r.Key()
		words := 0
		for range lexcql.Words(titleOf(r, "en").Original) {
			words++
		}
		p := docIndexer{b, b.Add(append([]byte{byte(len(r.Fields)), byte(min(words, 255))}, key...))}
		p.Post(byKey, key, nil, p.number)
		p.record(r)
		if score, curated := scores[key]; curated {
			p.quality(score)
		}
	}
	return relationsOf(finder.Relations(), count), nil
}

type docIndexer struct {
	*index.Builder
	number uint32
}

func (p docIndexer) record(r *record.Record) {
	posted := make(map[string]bool, 128) // the outline repeats the texts of the fields
	for field, text := range searchableTexts(r) {
		if field == "" && posted[text] {
			continue
		}
		posted[text] = true
		for _, word := range lexcql.Words(text) {
			if len(word) > maxWordLength {
				continue
			}
			key, spelling := keyAndSpelling(word)
			p.Post(allText, key, spelling, p.number)
			if field != "" {
				p.Post(string(field), key, spelling, p.number)
			}
		}
	}
	for _, f := range allFacets {
		for _, value := range f.values(r) {
			p.Post(f.field(), f.key(value), []byte(value), p.number)
		}
	}
	pids, landings := identifiersOf(r)
	for _, identifier := range pids {
		p.Post(byPID, identifier, nil, p.number)
	}
	for _, identifier := range landings {
		p.Post(byLanding, identifier, nil, p.number)
	}
	for _, number := range r.ISLRNs() {
		p.Post(byISLRN, number, nil, p.number)
	}
}

// keyAndSpelling returns a word's index key, and its spelling if the key is not suitable for display.
func keyAndSpelling(word string) (key string, spelling []byte) {
	key = lexcql.Key(word)
	if !strings.EqualFold(key, word) {
		spelling = []byte(strings.ToLower(word))
	}
	return key, spelling
}

// searchableTexts yields a record's field values, with the English and German labels of harmonised
// values, and then the texts of its outline under the empty field.
func searchableTexts(r *record.Record) iter.Seq2[record.Field, string] {
	return func(yield func(record.Field, string) bool) {
		for _, f := range record.Fields {
			for _, v := range r.Fields[f] {
				for _, text := range []string{v.Original, v.Value, harmonise.Label(f, v.Value, "en"), harmonise.Label(f, v.Value, "de")} {
					if text != "" && !yield(f, text) {
						return
					}
				}
			}
		}
		var walk func([]record.Node) bool
		walk = func(nodes []record.Node) bool {
			return !slices.ContainsFunc(nodes, func(n record.Node) bool { return !yield("", n.Text) || !walk(n.Children) })
		}
		walk(r.Outline)
	}
}

func relationsOf(found *match.Relations, count int) *relations {
	t := new(relations)
	matched := make([]bool, count)
	add := func(to *[][]uint32, group []int) {
		numbers := make([]uint32, len(group))
		for i, n := range group {
			numbers[i] = uint32(n)
		}
		*to = append(*to, numbers)
	}
	for n := range count {
		if group := found.Duplicates(n); group != nil && group[0] == n {
			add(&t.Duplicates, group)
		}
		if group := found.Series(n); group != nil && group[0] == n {
			add(&t.Series, group)
		}
		if matched[n] {
			continue
		}
		// CloseMatches omits records of n's own source, so add the matches of a record from another source.
		if others := found.CloseMatches(n); others != nil {
			group := slices.Compact(slices.Sorted(slices.Values(slices.Concat(others, found.CloseMatches(others[0])))))
			for _, member := range group {
				matched[member] = true
			}
			add(&t.Matches, group)
		}
	}
	return t
}
