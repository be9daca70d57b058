package morphology

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A search confirms the proposals for one word.
type search struct {
	table       *table
	typed, word string // the word as it is given, and normalised
	lookup      func(string) []Headword
	looked      map[string][]Headword
	entries     []Headword // those of the word itself
	speltSo     bool       // the entries have the word's accents
	attested    []string   // the word's stems according to Hunspell
}

func newSearch(typed string, t *table, lookup func(string) []Headword) *search {
	s := &search{table: t, typed: typed, word: t.normalise(typed), lookup: lookup, looked: map[string][]Headword{}}
	lower := fold.Variants(t.lower(typed))
	var loose []Headword
	for _, h := range s.headwords(s.word) {
		switch {
		case isCapitalised(h.Text) && !isCapitalised(typed) && !t.capitalisesNouns: // a name
		case fold.Variants(t.lower(h.Text)) == lower:
			s.entries = append(s.entries, h)
		default:
			loose = append(loose, h)
		}
	}
	s.speltSo = s.entries != nil
	if !s.speltSo && fold.WithoutAccents(typed) == typed {
		s.entries = loose
	}
	return s
}

func (s *search) byRules() []string {
	if s.table.uninflected[s.word] {
		return nil
	}
	found := s.confirm(s.table.propose(s.word, "word"))
	if found == nil && s.entries == nil {
		return s.confirm(s.table.propose(s.word, "guess"))
	}
	return found
}

// mayGuess reports whether a stemmer may be tried if the rules find nothing.
func (s *search) mayGuess() bool { return s.entries == nil && !s.table.uninflected[s.word] }

func (s *search) isAttested(base string) bool {
	return slices.ContainsFunc(s.attested, func(stem string) bool { return strings.EqualFold(stem, base) })
}

func (s *search) headwords(text string) []Headword {
	found, ok := s.looked[text]
	if !ok {
		found = s.tagNouns(s.lookup(text))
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
	if exact == nil && otherCase == nil && !s.speltSo {
		return loose
	}
	return append(exact, otherCase...)
}

// tagNouns takes a capital as the sign of a noun, in a language where it is one.
func (s *search) tagNouns(headwords []Headword) []Headword {
	if !s.table.capitalisesNouns {
		return headwords
	}
	tagged := slices.Clone(headwords)
	for i, h := range tagged {
		if !h.isTagged() && isCapitalised(h.Text) {
			tagged[i].POS = "NOUN"
		}
	}
	return tagged
}
