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

// The index has the words of each [record.Field] under its name, the values of each [Facet], and these.
const (
	allText   = "text"
	byKey     = "by key"
	byPID     = "by PID"     // of the resource or the record
	byLanding = "by landing" // page
	byISLRN   = "by ISLRN"
	byQuality = "by quality"
)

const longestWord = 48 // in bytes; longer ones are checksums and the like

// ties are groups of records, by their numbers in the index.
type ties struct{ Duplicates, Series, Matches [][]uint32 }

// build makes a document of each record: how many fields it fills, the words in its title, and its key.
func build(ctx context.Context, b *index.Builder, step func() error, from *store.Store) (*ties, error) {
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
		key, words := r.Key(), 0
		for range lexcql.Words(titleOf(r, "en").Original) {
			words++
		}
		p := poster{b, b.Add(append([]byte{byte(len(r.Fields)), byte(min(words, 255))}, key...))}
		p.Post(byKey, key, nil, p.number)
		p.record(r)
		if score, curated := scores[key]; curated {
			p.quality(score)
		}
	}
	return groupsOf(finder.Ties(), count), nil
}

type poster struct {
	*index.Builder
	number uint32
}

func (p poster) record(r *record.Record) {
	posted := make(map[string]bool, 128) // the outline repeats the fields, and often itself
	for field, text := range textsOf(r) {
		if field == "" && posted[text] {
			continue
		}
		posted[text] = true
		for _, word := range lexcql.Words(text) {
			if len(word) > longestWord {
				continue
			}
			key, spelling := keyAndSpelling(word)
			if p.Post(allText, key, spelling, p.number); field != "" {
				p.Post(string(field), key, spelling, p.number)
			}
		}
	}
	for _, f := range allFacets {
		for _, value := range f.values(r) {
			p.Post(f.field(), f.key(value), []byte(value), p.number)
		}
	}
	pids, landings := addressesOf(r)
	for _, address := range pids {
		p.Post(byPID, address, nil, p.number)
	}
	for _, address := range landings {
		p.Post(byLanding, address, nil, p.number)
	}
	for _, number := range r.ISLRNs() {
		p.Post(byISLRN, number, nil, p.number)
	}
}

// keyAndSpelling returns no spelling where the key is fit to be shown.
func keyAndSpelling(word string) (key string, spelling []byte) {
	if key = lexcql.Key(word); !strings.EqualFold(key, word) {
		spelling = []byte(strings.ToLower(word))
	}
	return key, spelling
}

// textsOf yields all that a record can be found by: its fields, with the names of harmonised
// values in each language of the portal, and then under no field its outline.
func textsOf(r *record.Record) iter.Seq2[record.Field, string] {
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

func groupsOf(found *match.Ties, count int) *ties {
	t, matched := new(ties), make([]bool, count)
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
		// Those of n's own source are among the matches of any other.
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
