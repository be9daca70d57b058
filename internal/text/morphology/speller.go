package morphology

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/hunspell"
)

// A speller makes a Hunspell dictionary serve as a list of headwords, for one search.
type speller struct {
	dictionary     *hunspell.Dictionary
	analysed       map[string][]string
	ignoresAccents bool
}

// stems returns the stems of word, with its prefixes. A word in lower case is also read as a
// capitalised one, unless it is a stem as it stands.
func (sp *speller) stems(word string) []string {
	stems := sp.stemsAsSpelt(word)
	if !isCapitalised(word) && !slices.Contains(stems, word) {
		return slices.Concat(stems, sp.stemsAsSpelt(capitalise(word)))
	}
	return stems
}

func (sp *speller) stemsAsSpelt(word string) []string {
	stems, ok := sp.analysed[word]
	if ok {
		return stems
	}
	for _, reading := range sp.dictionary.Analyse(word) {
		stems = append(stems, reading.WithPrefix)
	}
	sp.analysed[word] = stems
	return stems
}

// declaredStems returns the stems that the dictionary names for an irregular form, with st:.
func (sp *speller) declaredStems(word string) (stems []string) {
	for _, reading := range sp.dictionary.Analyse(word) {
		if reading.Stem != reading.Root {
			stems = append(stems, reading.WithPrefix)
		}
	}
	return stems
}

func (sp *speller) isStem(word string) bool {
	return slices.ContainsFunc(sp.stems(word), func(stem string) bool { return strings.EqualFold(stem, word) })
}

// correct returns text with the accents that it lacks, if any, and whether that is spelt correctly.
func (sp *speller) correct(text string) (string, bool) {
	if sp.stems(text) != nil || sp.isPhrase(text) {
		return text, true
	}
	respelt := sp.dictionary.Respellings(text)
	if len(respelt) == 0 {
		return "", false
	}
	return respelt[0], true
}

// isPhrase reports whether text has several words, all correct.
func (sp *speller) isPhrase(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators+"'", r) })
	return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return sp.stems(word) == nil })
}

// lookup takes every correct word or phrase for a headword, since Hunspell derives many
// headwords from others: solution from solute.
func (sp *speller) lookup(text string) []Headword {
	var spellings []string
	for _, stem := range sp.stems(text) {
		if strings.EqualFold(stem, text) {
			spellings = append(spellings, stem)
		}
	}
	switch {
	case spellings != nil:
	case sp.stemsAsSpelt(text) != nil || sp.isPhrase(text):
		spellings = []string{text}
	case sp.stems(text) != nil:
		spellings = []string{capitalise(text)}
	case sp.ignoresAccents:
		spellings = sp.dictionary.Respellings(text)
	}
	headwords := make([]Headword, len(spellings))
	for i, spelling := range spellings {
		headwords[i].Text = spelling
	}
	return headwords
}

func capitalise(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}
