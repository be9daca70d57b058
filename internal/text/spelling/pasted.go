package spelling

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// sentenceMarks are never a part of a word that they stand next to.
	sentenceMarks = "\"“”„‟«»‹›「」『』⟨⟩〈〉《》（）【】,;:!?¡¿…—•،؛؟。、，：；！？।׃†‡¹²³⁴⁵⁶⁷⁸⁹⁰"
	// wordMarks may be, as in etc., -ung and 'tis.
	wordMarks = ".'‘’‚*_/·" + hyphens

	opening, closing = "([{<", ")]}>"
)

var footnoteMark = regexp.MustCompile(`(\S)\[\d+\]$`)

// Cleaned returns a word without what may have been pasted with it, in steps that each remove more: invisible
// characters, the punctuation of a sentence, a full stop, any punctuation, and a possessive. It omits steps that change nothing.
func Cleaned(word string) []string {
	visible := norm.NFC.String(strings.Map(dropInvisible, word))
	unquoted := trim(footnoteMark.ReplaceAllString(trim(visible, sentenceMarks), "$1"), sentenceMarks)
	bare := trim(unquoted, sentenceMarks+wordMarks)
	owner := bare
	for _, possessive := range []string{"'s", "’s", "'S", "’S"} {
		owner = strings.TrimSuffix(owner, possessive)
	}
	return distinctFrom(word, []string{trim(visible, ""), unquoted, trim(strings.TrimRight(unquoted, "."), sentenceMarks), bare, owner})
}

// dropInvisible keeps the joiners, which Persian and Indic words are spelt with.
func dropInvisible(r rune) rune {
	isJoiner := r == '\u200c' || r == '\u200d'
	if unicode.In(r, unicode.Cf, unicode.Cc) && !isJoiner && !unicode.IsSpace(r) {
		return -1
	}
	return r
}

// trim removes spaces and marks from both ends of a word. With any marks it also removes brackets, except a pair
// around a part of the word.
func trim(word, marks string) string {
	for {
		shorter := strings.TrimFunc(word, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(marks, r) })
		if marks != "" {
			shorter = trimBrackets(shorter)
		}
		if shorter == word {
			return word
		}
		word = shorter
	}
}

func trimBrackets(word string) string {
	for i := range len(opening) {
		left, right := opening[i:i+1], closing[i:i+1]
		inner := strings.TrimSuffix(strings.TrimPrefix(word, left), right)
		if !strings.ContainsAny(inner, left+right) {
			word = inner
		} else if strings.Count(word, right) > strings.Count(word, left) {
			word = strings.TrimSuffix(word, right)
		}
	}
	return word
}

// closingQuotes holds the quotation marks that may close each opening one.
var closingQuotes = map[rune]string{
	'“': "”“", '„': "“”", '”': "”", '«': "»", '»': "«»", '‘': "’", '‚': "‘’", '‹': "›", '›': "‹", '「': "」", '『': "』",
}

// StraightenQuotes replaces each pair of typographic quotes around a term of a query by straight ones. Every
// character keeps its position, except the spaces that French puts inside the quotes, which move out.
func StraightenQuotes(query string) string {
	if !strings.ContainsFunc(query, func(r rune) bool { return closingQuotes[r] != "" }) {
		return query
	}
	text := []rune(query)
	quoted := false
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '"':
			quoted = !quoted
		case !quoted && (i == 0 || isBoundary(text[i-1], "=([|&!")):
			i += straightenFirst(text[i:])
		}
	}
	return string(text)
}

// maxQuoted bounds the search for a closing quote, in characters.
const maxQuoted = 500

// straightenFirst replaces the quotes of a term at the start of text, and returns the index of its end, or else 0.
func straightenFirst(text []rune) int {
	closers := closingQuotes[text[0]]
	for end := 1; closers != "" && end < min(len(text), maxQuoted) && text[end] != '"'; end++ {
		endsTerm := end == len(text)-1 || isBoundary(text[end+1], ")]|&/{*+?")
		if !endsTerm || !strings.ContainsRune(closers, text[end]) {
			continue
		}
		inner := strings.TrimRightFunc(string(text[1:end]), unicode.IsSpace)
		term := []rune(`"` + strings.TrimSpace(inner) + `"`)
		start := len([]rune(inner)) + 2 - len(term)
		copy(text, slices.Repeat([]rune{' '}, end+1))
		copy(text[start:], term)
		return end
	}
	return 0
}

func isBoundary(r rune, syntax string) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(syntax, r)
}
