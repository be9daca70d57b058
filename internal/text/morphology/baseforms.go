package morphology

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/fold"
)

const (
	maxBaseForms = 3
	anyTag       = "ANY"
)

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
	s := newSearch(word, lang, lexicon.Lookup)
	if s == nil {
		return nil
	}
	found := s.confirm(s.table.propose(s.word, "word"))
	if found == nil && s.entries == nil {
		found = s.confirm(s.table.propose(s.word, "guess"))
	}
	if found == nil && s.entries == nil && s.table.stemmer != nil {
		found = s.table.stemmer.headwordsLike(s.word, lexicon)
	}
	return s.distinct(found, maxBaseForms)
}

// A search confirms the proposals for one word.
type search struct {
	table       *table
	typed, word string // the word as it is given, and normalised
	lookup      func(string) []Headword
	looked      map[string][]Headword
	entries     []Headword // those of the word itself
	spelledSo   bool       // the entries have the word's accents
}

// newSearch returns nil if the word cannot have a base form.
func newSearch(typed, lang string, lookup func(string) []Headword) *search {
	load, ok := tables[lang]
	if !ok || len(typed) > maxWordLength {
		return nil
	}
	t := load()
	word := t.normalise(typed)
	if t.uninflected[word] {
		return nil
	}
	s := &search{table: t, typed: typed, word: word, lookup: lookup, looked: map[string][]Headword{}}
	for _, h := range s.headwords(word) {
		if s.same(h.Text, word) {
			s.entries = append(s.entries, h)
		}
	}
	s.spelledSo = s.entries != nil
	if !s.spelledSo && fold.WithoutAccents(word) == word && len(s.headwords(word)) > 0 {
		s.entries = s.headwords(word)
	}
	return s
}

func (s *search) headwords(text string) []Headword {
	found, ok := s.looked[text]
	if !ok {
		found = s.lookup(text)
		s.looked[text] = found
	}
	return found
}

// same reports whether a headword is spelt as a normalised text, apart from case.
func (s *search) same(headword, text string) bool {
	return headword == text || fold.Variants(s.table.normalise(headword)) == fold.Variants(text)
}

// confirm returns the headwords that bear out proposals. Those in the word's case come first. Those
// with other accents or hyphens count only if neither the word nor a proposal is found as it is spelt.
func (s *search) confirm(proposals []proposal) []string {
	var exact, otherCase, loose []string
	for _, p := range proposals {
		for _, h := range s.headwords(p.text) {
			switch {
			case !s.admits(p, h) || s.same(h.Text, s.word):
			case p.unaccented || !s.same(h.Text, p.text):
				loose = append(loose, h.Text)
			case isCapitalised(h.Text) == isCapitalised(s.typed):
				exact = append(exact, h.Text)
			default:
				otherCase = append(otherCase, h.Text)
			}
		}
	}
	if exact == nil && otherCase == nil && !s.spelledSo {
		return loose
	}
	return append(exact, otherCase...)
}

// admits reports whether h, which is spelt like p, can be the word's base form.
func (s *search) admits(p proposal, h Headword) bool {
	if !h.mayBe(p.tags) || isAcronym(h.Text) && !strings.HasPrefix(s.typed, h.Text) {
		return false
	}
	if s.entries == nil {
		return true
	}
	if s.caseExcludes(h) {
		return false
	}
	switch p.doubt {
	case needsTag:
		return h.isTagged()
	case ambiguous:
		return h.isTagged() && !slices.ContainsFunc(s.entries, func(e Headword) bool { return e.mayBe([]string{h.POS}) })
	}
	return true
}

// caseExcludes reports whether the word is a headword in lower case, as typed, and h is not.
func (s *search) caseExcludes(h Headword) bool {
	return isCapitalised(h.Text) && !isCapitalised(s.typed) &&
		slices.ContainsFunc(s.entries, func(e Headword) bool { return e.Text == s.typed })
}

// distinct returns the first n words that differ from each other and from the word in more than case.
func (s *search) distinct(words []string, n int) []string {
	var kept []string
	seen := []string{fold.Case(s.typed)}
	for _, word := range words {
		key := fold.Case(word)
		if len(kept) < n && !slices.Contains(seen, key) {
			kept = append(kept, word)
			seen = append(seen, key)
		}
	}
	return kept
}

func (h Headword) isTagged() bool { return h.POS != "" && h.POS != "X" }

func (h Headword) mayBe(tags []string) bool {
	return !h.isTagged() || slices.Contains(tags, h.POS) || slices.Contains(tags, anyTag) ||
		h.POS == "AUX" && slices.Contains(tags, "VERB")
}

func isCapitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

func isAcronym(word string) bool {
	return isCapitalised(word) && !strings.ContainsFunc(word, unicode.IsLower)
}
