package federation

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/ranking"
)

// Facets count the fetched hits by the values that a search can be narrowed to, most frequent first.
type Facets struct {
	Lang     []Count `json:"lang"`
	POS      []Count `json:"pos"`
	Provider []Count `json:"provider" doc:"Values for the parameter institution."`
}

// A Count is how often a value occurs.
type Count struct {
	Value string `json:"value"`
	Count int    `json:"count"`
}

func facetsOf(answers []Answer) Facets {
	lang, pos, provider := map[string]int{}, map[string]int{}, map[string]int{}
	for _, a := range answers {
		for _, r := range a.Records {
			provider[a.Resource.Provider()]++
			tag := ""
			if len(a.Resource.Languages) == 1 {
				tag = a.Resource.Languages[0]
			}
			if r.Entry != nil {
				tag = cmp.Or(r.Entry.Lang, tag)
				pos[ranking.PartOfSpeech(r.Entry)]++
			}
			if tag != "" && tag != langcode.Undetermined {
				lang[langcode.ISO3(tag)]++
			}
		}
	}
	return Facets{sortedCounts(lang), sortedCounts(pos), sortedCounts(provider)}
}

func allFetched(answers []Answer) bool {
	return !slices.ContainsFunc(answers, func(a Answer) bool {
		return a.HasFailed() || a.Status == OK && (a.Next > 0 || len(a.Records) < a.Total)
	})
}

func sortedCounts(counts map[string]int) []Count {
	delete(counts, "")
	list := []Count{}
	for _, value := range slices.Sorted(maps.Keys(counts)) {
		list = append(list, Count{value, counts[value]})
	}
	slices.SortStableFunc(list, func(a, b Count) int { return b.Count - a.Count })
	return list
}

// Languages counts the resources by language, most frequent first.
func (f *Federation) Languages() []Count {
	counts := map[string]int{}
	for r := range All(f.Resources()) {
		for _, code := range r.Languages {
			counts[code]++
		}
	}
	delete(counts, langcode.Undetermined)
	return sortedCounts(counts)
}
