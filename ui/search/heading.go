package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// openTranslations is how many translations into one language fit on a line.
const openTranslations = 6

// A heading is all that the dictionaries say about one headword in one language.
type heading struct {
	Anchor, Lemma, Lang string
	Spelling            string // the word that was typed, if some senses are written so: May under may
	Pronunciations      []text
	Translations        ui.Collapsible[row]
	Sources             []hit
	Cards               []card // one for each part of speech
	WordPage            string // the link to all its entries, if the search has found only some
	Usage               string // the link to its corpus lines, if the page shows them
}

func anchorOf(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), "-")
}

func hitsOf(words []ranking.Word) (positions []int) {
	for _, w := range words {
		positions = append(positions, w.Hits...)
	}
	return positions
}

func (v *results) headingOf(words []ranking.Word) heading {
	whole := ranking.Word{Lemma: words[0].Lemma, Lang: words[0].Lang, Fields: ranking.Fields{dataview.Phonetic: pronunciationsOf(words)}}
	b := cardBuilder{v, whole, v.Hits}
	h := heading{Anchor: anchorOf(whole.Lemma, whole.Lang), Lemma: whole.Lemma, Lang: whole.Lang,
		Pronunciations: b.texts(dataview.Phonetic, whole.Fields), Sources: b.sources(hitsOf(words))}
	if typed := v.search.Word(); typed != h.Lemma && strings.EqualFold(typed, h.Lemma) && slices.ContainsFunc(hitsOf(words), v.matchesExactly) {
		h.Spelling = typed
	}
	if !v.search.IsOneWord() {
		h.WordPage = v.lookUp(dataview.Lemma, h.Lemma)
	}
	// With one sense, the line of translations would repeat it.
	if len(words) > 1 || len(words[0].Senses) > 1 {
		h.Translations = b.translations(ranking.Fields{dataview.Translation: bestTranslations(words)}, openTranslations)
	}
	varying := varyingSounds(words, v.Hits)
	for _, w := range words {
		c := v.cardOf(withDistinctiveSounds(w, v.Hits, varying), v.Hits)
		c.Anchor = anchorOf(w.Lemma, w.Lang, cmp.Or(w.POS, "other"))
		h.Cards = append(h.Cards, c)
	}
	return h
}

func (v *results) matchesExactly(position int) bool { return v.Hits[position].Parts.Match == "exact" }

func pronunciationsOf(words []ranking.Word) (all []ranking.Statement) {
	for _, w := range words {
		all = append(all, w.Fields[dataview.Phonetic]...)
	}
	return distinct(all)
}
