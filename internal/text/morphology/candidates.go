package morphology

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/hunspell"
)

const maxCandidates = 4

// Candidates returns the likely base forms of word, likeliest first: at most four, and never the
// word itself in any case. It is for callers that have no headwords. It gives nothing if d is nil,
// or if word is misspelt in more than its accents and case.
//
// Hunspell's stems alone would not do: they include happy for happiness, and not gehen for ging.
// So they only support what the language's table proposes, and stand in where there is no table, or
// where one that names a stemmer finds nothing.
func Candidates(word, lang string, d *hunspell.Dictionary) []string {
	if d == nil || len(word) > maxWordLength {
		return nil
	}
	spelling := speller{d, map[string][]string{}}
	if tables[lang] == nil {
		return distinct(word, spelling.stems(word), maxCandidates)
	}
	if !spelling.knows(word) {
		return nil
	}
	s := newSearch(word, tables[lang](), spelling.lookup)
	s.attested = spelling.stems(word)
	if !spelling.isHeadword(s.word, s.table) {
		s.entries = nil
	}
	found := s.byRules()
	if found == nil && s.needsStemmer() {
		found = s.attested
	}
	return distinct(word, spelling.rank(found, s.isAttested), maxCandidates)
}

// A speller makes a Hunspell dictionary serve as a list of headwords, for one search.
type speller struct {
	dictionary *hunspell.Dictionary
	analysed   map[string][]string
}

// stems returns the stems of word, with its prefixes. A word in lower case is also read as a
// capitalised one, unless it is a stem as it stands.
func (s speller) stems(word string) []string {
	stems := s.stemsAsSpelt(word)
	if !isCapitalised(word) && !slices.Contains(stems, word) {
		return slices.Concat(stems, s.stemsAsSpelt(capitalise(word)))
	}
	return stems
}

func (s speller) stemsAsSpelt(word string) []string {
	stems, ok := s.analysed[word]
	if ok {
		return stems
	}
	for _, reading := range s.dictionary.Analyse(word) {
		stems = append(stems, reading.WithPrefix)
	}
	s.analysed[word] = stems
	return stems
}

// knows reports whether each word of a phrase is spelt correctly, apart from accents and case.
func (s speller) knows(phrase string) bool {
	for _, word := range splitPhrase(phrase) {
		if s.stems(word) == nil && s.dictionary.Respellings(word) == nil {
			return s.stems(phrase) != nil
		}
	}
	return true
}

// lookup takes every correct word or phrase for a headword, since Hunspell derives many
// headwords from others: solution from solute.
func (s speller) lookup(text string) []Headword {
	var found []Headword
	for _, stem := range s.stems(text) {
		if strings.EqualFold(stem, text) {
			found = append(found, Headword{Text: stem})
		}
	}
	switch {
	case found != nil:
		return found
	case s.stemsAsSpelt(text) != nil || strings.Contains(text, " ") && s.knows(text):
		return []Headword{{Text: text}}
	case s.stems(text) != nil:
		return []Headword{{Text: capitalise(text)}}
	}
	return nil
}

func (s speller) isStem(word string) bool {
	return slices.ContainsFunc(s.stems(word), func(stem string) bool { return strings.EqualFold(stem, word) })
}

func (s speller) isHeadword(word string, t *table) bool {
	return s.isStem(word) || t.plural != "" && s.stems(word+t.plural) != nil
}

// rank puts the word's own stems first, then other stems. Words that are no stems are mostly
// inflected, so they are kept only if none of the word's own stems is among the base forms.
func (s speller) rank(bases []string, isAttested func(string) bool) []string {
	var own, stems, others []string
	for _, base := range bases {
		switch {
		case !s.isStem(base):
			others = append(others, base)
		case isAttested(base):
			own = append(own, base)
		default:
			stems = append(stems, base)
		}
	}
	if own != nil {
		return append(own, stems...)
	}
	return append(stems, others...)
}

func capitalise(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}
