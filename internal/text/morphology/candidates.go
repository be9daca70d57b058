package morphology

import (
	"slices"

	"github.com/lexfed/lexfed/internal/text/hunspell"
)

const maxCandidates = 4

// Candidates returns the likely base forms of word, likeliest first: at most four, and never the
// word itself in any case. It is for callers that have no headwords, so the last ones may be
// inflected forms themselves. It gives nothing if d is nil, or if word is misspelt in more than its
// accents and case.
//
// Hunspell's stems alone would not do: they include happy for happiness, and not gehen for ging.
// So they only support what the language's table proposes, unless there is none.
func Candidates(word, lang string, d *hunspell.Dictionary) []string {
	if d == nil || len(word) > maxWordLength {
		return nil
	}
	spelling := &speller{dictionary: d, analysed: map[string][]string{}}
	correct, ok := spelling.correct(word)
	if !ok {
		return nil
	}
	found := spelling.stems(correct)
	if tables[lang] != nil {
		found = spelling.baseForms(correct, tables[lang]())
	}
	return distinct(word, found, maxCandidates)
}

func (sp *speller) baseForms(word string, t *table) []string {
	sp.ignoresAccents = t.ignoresAccents
	s := newSearch(word, t, sp.lookup)
	s.attested = sp.stems(word)
	if !sp.isHeadword(word, t) {
		s.entries = nil
	}
	found := s.byRules()
	if found == nil && t.hunspell == hunspellStems && s.mayGuess() {
		return s.attested
	}
	if found == nil {
		return sp.declaredStems(word)
	}
	// The word's own stems come first, then other stems, then words that have a suffix.
	rank := func(base string) int {
		switch {
		case s.isAttested(base):
			return 0
		case sp.isStem(base):
			return 1
		}
		return 2
	}
	slices.SortStableFunc(found, func(a, b string) int { return rank(a) - rank(b) })
	return found
}

func (sp *speller) isHeadword(word string, t *table) bool {
	if t.hunspell == hunspellForms {
		return false
	}
	return sp.isStem(word) || t.plural != "" && sp.stems(t.lower(word)+t.plural) != nil
}
