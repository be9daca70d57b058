package morphology

import (
	"iter"
	"slices"

	"github.com/lexfed/lexfed/internal/text/fold"
)

const maxBaseForms = 3

// A Headword is the lemma of one entry in a dictionary.
type Headword struct {
	Text string
	POS  string // a Universal Dependencies tag, or "" if unknown
}

// A Lexicon holds the headwords of a dictionary.
type Lexicon interface {
	// Lookup returns the headwords that equal word, ignoring case, accents, spaces and hyphens;
	// one for each entry.
	Lookup(word string) []Headword
	// StartingWith yields, in order, the headwords that start with prefix, compared in the same way.
	StartingWith(prefix string) iter.Seq[string]
}

// BaseForms returns the headwords of which word is an inflected form, likeliest first: at most
// three, and never the word itself in any case. The word is in NFC, and may be a phrase. lang is an
// ISO 639-3 code; a language without a table gives nothing.
func BaseForms(word, lang string, lexicon Lexicon) []string {
	if tables[lang] == nil || len(word) > maxWordLength {
		return nil
	}
	s := newSearch(word, tables[lang](), lexicon.Lookup)
	found := s.byRules()
	if found == nil && s.table.stemmer != nil && s.mayGuess() {
		found = s.table.stemmer.headwordsLike(s.word, lexicon)
	}
	return distinct(word, found, maxBaseForms)
}

// distinct returns the first n words that differ from each other and from the word in more than case.
func distinct(original string, words []string, n int) []string {
	var kept []string
	seen := []string{fold.Case(original)}
	for _, word := range words {
		key := fold.Case(word)
		if len(kept) < n && !slices.Contains(seen, key) {
			kept = append(kept, word)
			seen = append(seen, key)
		}
	}
	return kept
}
