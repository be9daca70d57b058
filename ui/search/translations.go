package search

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// bestTranslations returns the translations of all senses, each once, the likeliest first. A translation counts
// more the more senses and entries give it, the earlier it stands in them, and if it is one word.
func bestTranslations(words []ranking.Word) (best []ranking.Statement) {
	type key struct{ text, lang string }
	keyOf := func(s ranking.Statement) key { return key{s.Text, ui.ValidTag(s.Lang)} }
	at, scores := map[key]int{}, map[key]float64{}
	count := func(fields ranking.Fields, weight float64) {
		places := map[string]float64{}
		for _, s := range fields[dataview.Translation] {
			k := keyOf(s)
			if _, known := at[k]; !known {
				at[k] = len(best)
				best = append(best, ranking.Statement{Value: s.Value})
			}
			best[at[k]].Hits = append(best[at[k]].Hits, s.Hits...)
			places[k.lang]++
			scores[k] += weight * float64(len(s.Hits)) / places[k.lang] / math.Sqrt(float64(1+strings.Count(s.Text, " ")))
		}
	}
	for _, w := range words {
		count(w.Fields, 1)
		place := 0.0
		for _, s := range w.Senses {
			if s.Fields[dataview.Translation] != nil {
				place++
				count(s.Fields, prominence(s, place))
			}
		}
	}
	slices.SortStableFunc(best, func(a, b ranking.Statement) int { return cmp.Compare(scores[keyOf(b)], scores[keyOf(a)]) })
	return best
}

// prominence estimates how common a sense is, from its place and its examples. A bilingual dictionary also lists a sense under
// each of its synonyms, so one that has many is seldom what this headword means.
func prominence(s ranking.Sense, place float64) float64 {
	weight := 1 + math.Log1p(float64(len(s.Fields[dataview.Citation])))
	if len(s.Definitions) > 0 {
		return weight / place
	}
	return weight / math.Sqrt(math.Sqrt(place)*float64(1+len(s.Fields[dataview.Synonym])))
}
