package catalog_test

import (
	"maps"
	"net/url"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
)

// traitsOf returns what each group of duplicates has, as pairs of a field and a value or a word of its title.
func traitsOf(s site) (groups []map[[2]string]bool) {
	var finder match.Finder
	var records []*record.Record
	for r, err := range s.Store.Records(s.Context()) {
		finder.Add(must(r, err))
		records = append(records, r)
	}
	relations := finder.Relations()
	for n := range records {
		members := relations.Duplicates(n)
		if members != nil && members[0] != n {
			continue
		}
		traits := map[[2]string]bool{}
		for _, m := range append(members, n) {
			for _, f := range counted {
				for _, value := range records[m].Values(f) {
					traits[[2]string{string(f), value}] = true
				}
			}
			for _, word := range lexcql.Words(strings.Join(records[m].Values(record.Title), " ")) {
				traits[[2]string{"query", `title:"` + lexcql.Key(word) + `"`}] = true
			}
		}
		groups = append(groups, traits)
	}
	return groups
}

var counted = []record.Field{record.Language, record.Type, record.Availability, record.Usage, record.Country, record.Year}

func TestCountsEqualThoseOfAScan(t *testing.T) {
	if testing.Short() {
		t.Skip("it harvests thousands of records")
	}
	s := newSite(t)
	s.harvest("META-SHARE", testenv.Data(t, "metadata/metashare/oai-pages.zip"))
	groups := traitsOf(s)
	rapid.Check(t, func(t *rapid.T) {
		own := slices.SortedFunc(maps.Keys(groups[rapid.IntRange(0, len(groups)-1).Draw(t, "record")]), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) })
		steps := rapid.SliceOfN(rapid.SampledFrom(own), 0, 2).Draw(t, "steps")
		params := url.Values{}
		for _, step := range steps {
			params.Add(step[0], step[1])
		}
		total := 0
		want := map[[2]string]int{}
		got := map[[2]string]int{}
		for _, traits := range groups {
			if !slices.ContainsFunc(steps, func(step [2]string) bool { return !traits[step] }) {
				total++
				for trait := range traits {
					want[trait]++
				}
			}
		}
		maps.DeleteFunc(want, func(trait [2]string, _ int) bool { return trait[0] == "query" })
		q := query(params.Encode())
		q.Limit = 1
		result := must(s.Search(t.Context(), q))
		for _, f := range counted {
			for _, c := range result.Facets[catalog.Facet(f)] {
				got[[2]string{string(f), c.Value}] = c.Count
			}
		}
		if result.Total != total || !maps.Equal(got, want) {
			t.Fatalf("%v: %d hits and %v, want %d and %v", params, result.Total, got, total, want)
		}
	})

	seen := map[string]bool{}
	for q := query("type=corpus"); ; q.Offset += q.Limit {
		result := must(s.Search(t.Context(), q))
		for _, hit := range result.Hits {
			seen[hit.Key] = true
		}
		if len(result.Hits) < q.Limit {
			s.same([]any{len(seen), q.Offset + len(result.Hits), q.Offset > 0}, []any{result.Lines, result.Lines, true})
			break
		}
	}
}
