package hunspell

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// maxCorrectedLength is the length in characters of the longest word that gets corrections.
const maxCorrectedLength = 40

// Corrections returns, in no particular order, the correct words that are one edit (an insertion,
// deletion, replacement or swap), one REP rule, or one inserted space or hyphen away from word.
// It leaves out words that are marked NOSUGGEST, and has none for a word of over 40 characters.
// Compounds are too many to try them all: only the likeliest parts of the word are edited for them.
func (d *Dictionary) Corrections(word string) []string {
	if !isAnalysable(word) || utf8.RuneCountInString(word) > maxCorrectedLength {
		return nil
	}
	q := d.newQuery(d.internal(word))
	c := corrector{query: q, phrases: map[string]bool{}}
	var words []string
	for _, correction := range slices.Concat(c.simpleCorrections(), c.compoundCorrections()) {
		if correction != q.word {
			words = append(words, d.external(correction))
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

type corrector struct {
	query
	phrases map[string]bool // the results of isPhrase for the halves of phrases, which recur
}

func (c corrector) simpleCorrections() []string {
	candidates := c.variants(c.word, c.casing)
	if !c.contains(c.word) {
		candidates = append(candidates, c.recase(c.word, capitalised))
	}
	for i := range c.word {
		left, right := c.word[:i], c.word[i:]
		candidates = append(candidates, left+" "+right)
		if left != "" {
			candidates = append(candidates, left+"-"+right)
		}
	}
	return slices.DeleteFunc(candidates, func(candidate string) bool { return !c.isPhrase(candidate) })
}

// suggestion returns a query that finds only what may be suggested.
func (c corrector) suggestion(word string) query {
	q := c.newQuery(word)
	q.banned |= noSuggest
	return q
}

// isPhrase reports whether text is a simple word, or several with spaces or hyphens between them.
func (c corrector) isPhrase(text string) bool {
	if text == "" {
		return false
	}
	found, isBanned := c.suggestion(text).simple()
	if len(found) > 0 || isBanned {
		return len(found) > 0
	}
	left, right, isPair := strings.Cut(text, " ")
	if !isPair && c.hyphenBreaks {
		left, right, isPair = strings.Cut(text, "-")
	}
	return isPair && memoised(c.phrases, left, c.isPhrase) && memoised(c.phrases, right, c.isPhrase)
}
