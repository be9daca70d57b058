package search

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/ranking"
)

// bestTranslations returns the translations of all senses, each once, the likeliest first. A translation counts
// more the more senses and entries give it, the earlier it stands in them, and if it is one word.
func bestTranslations(words []ranking.Word) (best []ranking.Statement) {
	var scores translationScores
	for _, w := range words {
		scores.add(w.Fields[dataview.Translation], 1)
		place := 0.0
		for _, s := range w.Senses {
			if translations := s.Fields[dataview.Translation]; translations != nil {
				place++
				scores.add(translations, prominence(s, place))
			}
		}
	}
	slices.SortStableFunc(scores.list, func(a, b *scoredTranslation) int { return cmp.Compare(b.score, a.score) })
	for _, t := range scores.list {
		best = append(best, t.Statement)
	}
	return best
}

type translationScores struct {
	list []*scoredTranslation
	of   map[translationKey]*scoredTranslation
}

type translationKey struct{ text, lang string }

type scoredTranslation struct {
	ranking.Statement
	score float64
}

// add counts the translations of one sense.
func (t *translationScores) add(translations []ranking.Statement, weight float64) {
	if t.of == nil {
		t.of = map[translationKey]*scoredTranslation{}
	}
	places := map[string]float64{}
	for _, s := range translations {
		key := translationKey{s.Text, langcode.ISO3(s.Lang)}
		if t.of[key] == nil {
			t.of[key] = &scoredTranslation{Statement: ranking.Statement{Value: s.Value}}
			t.list = append(t.list, t.of[key])
		}
		places[key.lang]++
		words := float64(1 + strings.Count(s.Text, " "))
		t.of[key].Hits = append(t.of[key].Hits, s.Hits...)
		t.of[key].score += weight * float64(len(s.Hits)) / places[key.lang] / math.Sqrt(words)
	}
}

// prominence estimates how common a sense is, from its place and its examples. A dictionary without definitions also lists a sense under
// each of its synonyms, so one that has many is seldom what this headword means.
func prominence(s ranking.Sense, place float64) float64 {
	weight := 1 + math.Log1p(float64(len(s.Fields[dataview.Citation])))
	translators := s.Fields[dataview.Translation][0].Hits
	if slices.ContainsFunc(s.Definitions, func(d ranking.Definition) bool { return slices.Contains(translators, d.Hit) }) {
		return weight / place
	}
	return weight / math.Sqrt(math.Sqrt(place)*float64(1+len(s.Fields[dataview.Synonym])))
}
