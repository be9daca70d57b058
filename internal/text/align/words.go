package align

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

// These limit how much of a text is read. What comes later is mostly comment.
const maxWords, maxBytes = 80, 2000

// A word is a folded word of a text, with its place there.
type word struct {
	letters       []rune
	isLemma       bool
	opening       bool // it is in the first clause
	firstSentence bool
	item          int // how many commas and ends of clauses precede it
}

func (w word) isIdeograph() bool { return unicode.Is(unicode.Han, w.letters[0]) }

// isShort stands in for a list of stop words, as short words are the common ones in any language.
func (w word) isShort() bool { return len(w.letters) <= 2 && !w.isIdeograph() }

func readWords(text string, lemma []word) []word {
	text = strings.ReplaceAll(lexcql.Fold(text[:min(len(text), maxBytes)]), "\u0301", "") // a mark of stress
	var words []word
	var place punctuation
	end := 0
	for start, spelling := range lexcql.Words(text) {
		place.read(text[end:start])
		place.passWord(spelling)
		end = start + len(spelling)
		w := word{letters: []rune(spelling), opening: !place.pastOpening, firstSentence: !place.pastSentence, item: place.items}
		w.isLemma = slices.ContainsFunc(lemma, func(own word) bool { return slices.Equal(own.letters, w.letters) })
		words = append(words, w)
		if len(words) == maxWords {
			break
		}
	}
	return words
}

// punctuation follows the clauses of a text. What is in brackets, such as a subject label, neither starts nor ends one.
type punctuation struct {
	brackets, items                    int
	started, pastOpening, pastSentence bool
	mayBeAbbreviated                   bool // the last word
}

func (p *punctuation) passWord(spelling string) {
	p.started = p.started || p.brackets == 0
	p.mayBeAbbreviated = utf8.RuneCountInString(spelling) <= 3
}

func (p *punctuation) read(marks string) {
	for _, r := range marks {
		switch {
		case r == ' ', r == '.' && p.mayBeAbbreviated:
		case unicode.Is(unicode.Ps, r) && !unicode.Is(unicode.Quotation_Mark, r):
			p.brackets++
			p.items++
		case unicode.Is(unicode.Pe, r):
			p.brackets = max(p.brackets-1, 0)
			p.items++
		case unicode.Is(unicode.Terminal_Punctuation, r):
			p.items++
			endsClause := p.started && p.brackets == 0 && !strings.ContainsRune(",،、，", r)
			p.pastOpening = p.pastOpening || endsClause
			p.pastSentence = p.pastSentence || endsClause && unicode.Is(unicode.Sentence_Terminal, r)
		}
	}
}

// hash continues the hash h with letters.
func hash(h uint64, letters []rune) uint64 {
	for _, r := range letters {
		h = h*1099511628211 + uint64(r)
	}
	return h
}
