package file

import (
	"math"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/spelling"
)

// maxCorrections is how many headwords the modifier fuzzy adds.
const maxCorrections = 10

// corrections returns the headwords of which a word may be a misspelling.
func (l lexicon) corrections(word string) (related []relatedWord) {
	for _, headword := range spelling.Closest(word, l.candidates(word), maxCorrections) {
		related = append(related, asSpelling(headword, l.entriesUnder(headword)))
	}
	return related
}

func (l lexicon) candidates(word string) (candidates []spelling.Candidate) {
	add := func(stored index.Term) {
		if t := readTerm(stored); t.Type != dataview.Inflected && l.admits(t) {
			candidates = append(candidates, spelling.Candidate{Word: strings.Clone(t.Text), Rarity: l.rarity(stored)})
		}
	}
	key := spelling.Key(word)
	for stored := range l.index.Similar(string(dataview.Lemma), key, spelling.MaxEdits(key)) {
		add(stored)
	}
	prefix, mayBeClose := spelling.FurtherCandidates(key)
	if prefix == "" {
		return candidates
	}
	for stored := range l.index.Terms(string(dataview.Lemma), index.Range{Prefix: prefix}) {
		if mayBeClose(stored.Key) {
			add(stored)
		}
	}
	return candidates
}

// rarity goes by the size of a lemma's entries, since a dictionary says more about common words.
func (l lexicon) rarity(lemma index.Term) int {
	const perDoubling = 12
	return -int(perDoubling * math.Log2(float64(l.index.Size(lemma.Postings))))
}
