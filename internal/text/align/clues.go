package align

import (
	"math"
	"slices"
)

// A clue is a synonym, hypernym or translation of a sense, or a word that goes with the lemma in an example.
// A mention is a clue, or a place in a definition where another dictionary's clue may be found. Where a clue
// meets a mention, their weights are multiplied. No labelled data has clues, so the weights are not fitted.
const (
	synonymWeight     = 0.7
	hypernymWeight    = 0.4
	translationWeight = 0.75
	glossWeight       = 0.35 // a translation in any language, since a definition may be a list of them
	exampleWeight     = 0.5  // a whole example
	collocateWeight   = 0.35

	itemWeight    = 0.6 // all that stands between two commas or semicolons
	openingWeight = 0.3 // a word or two in the first clause
	laterWeight   = 0.15
)

// maxClues is how many values of each kind are read for a sense.
const maxClues = 20

func (inv *Inventory) addClues(sense int, s Sense, lemma []word) {
	synonyms := s.Synonyms[:min(len(s.Synonyms), maxClues)]
	share := 1.0
	if len(s.Definitions) == 0 { // the synonyms then define it together, and each alone may have other meanings
		share /= math.Sqrt(float64(len(synonyms)))
	}
	for _, text := range synonyms {
		inv.clues.addTerm(0, readWords(text, lemma), sense, synonymWeight*share)
	}
	for _, text := range s.Hypernyms[:min(len(s.Hypernyms), maxClues)] {
		inv.clues.addTerm(0, readWords(text, lemma), sense, hypernymWeight)
	}
	for n, t := range s.Translations[:min(len(s.Translations), maxClues)] {
		// The first equivalent is the closest. It counts even if it is spelt like the lemma.
		closeness := 1 / math.Sqrt(math.Sqrt(float64(n+1)))
		inv.clues.addTerm(hash(1, []rune(t.Lang)), readWords(t.Text, nil), sense, translationWeight*closeness)
		inv.clues.addTerm(0, readWords(t.Text, lemma), sense, glossWeight*closeness)
	}
	for _, text := range s.Examples[:min(len(s.Examples), maxClues)] {
		words := readWords(text, lemma)
		if len(words) > len(lemma)+1 {
			inv.clues.addTerm(exampleSeed, words, sense, exampleWeight)
		}
		inv.clues.addCollocates(words, sense)
	}
}

// These keep features of different kinds apart.
const exampleSeed, collocateSeed = 2, 3

func (inv *Inventory) addMentions(sense int, words []word) {
	inv.mentions.addCollocates(words, sense) // many definitions end in examples
	words = slices.DeleteFunc(slices.Clone(words), isFiller)
	start := 0
	for i, w := range words {
		weight := laterWeight
		if w.opening {
			weight = openingWeight
		}
		inv.mentions.addTerm(0, words[i:i+1], sense, weight)
		if i > start {
			inv.mentions.addTerm(0, words[i-1:i+1], sense, weight)
		}
		if i+1 == len(words) || words[i+1].item != w.item {
			inv.mentions.addTerm(0, words[start:i+1], sense, itemWeight)
			start = i + 1
		}
	}
}

func isFiller(w word) bool { return w.isShort() || w.isLemma }

// addTerm adds words as one feature. Fillers count only if there is nothing else, so "to flee" is "flee".
func (x *index) addTerm(seed uint64, words []word, sense int, weight float64) {
	onlyFillers := !slices.ContainsFunc(words, func(w word) bool { return !isFiller(w) })
	feature, length := seed, 0
	for _, w := range words {
		if !isFiller(w) || onlyFillers && !w.isLemma {
			feature = hash(feature, w.letters)
			length++
		}
	}
	switch {
	case length > 1 && !onlyFillers && !words[0].isIdeograph(): // a phrase has fewer meanings than a word
		x.add(feature, sense, math.Sqrt(weight))
	case length > 0:
		x.add(feature, sense, weight)
	}
}

// addCollocates adds the longer words that stand within two words of the lemma.
func (x *index) addCollocates(words []word, sense int) {
	for i, w := range words {
		near := words[max(i-2, 0):min(i+3, len(words))]
		besideLemma := slices.ContainsFunc(near, func(other word) bool { return other.isLemma && other.item == w.item })
		if besideLemma && !w.isLemma && len(w.letters) > 4 {
			x.add(hash(collocateSeed, w.letters), sense, collocateWeight)
		}
	}
}
