package lexcql

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// unspaced are the scripts that put no space between words.
var unspaced = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
}

// Words yields the words of prose, each with its byte offset: runs of letters and digits with their
// marks. In a script without spaces each letter counts as a word, so that a phrase finds any run of them.
func Words(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		start, closed := -1, false
		for i, r := range text {
			letter := isLetter(r)
			single := r >= 0x0E00 && unicode.IsOneOf(unspaced, r)
			if start >= 0 {
				if isAttached(r) || letter && !single && !closed {
					continue
				}
				if !yield(start, text[start:i]) {
					return
				}
			}
			start, closed = -1, single
			if letter {
				start = i
			}
		}
		if start >= 0 {
			yield(start, text[start:])
		}
	}
}

func isLetter(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }

// isAttached is true of marks, and of format characters such as the soft hyphen.
func isAttached(r rune) bool {
	return r >= utf8.RuneSelf && r != zeroWidthSpace && unicode.In(r, unicode.M, unicode.Cf)
}

const zeroWidthSpace = '\u200b'

func collapseSpace(text string) string {
	afterSpace := true
	for _, r := range text {
		space := (r <= ' ' || r >= utf8.RuneSelf) && unicode.IsSpace(r)
		if space && (afterSpace || r != ' ') {
			return strings.Join(strings.Fields(text), " ")
		}
		afterSpace = space
	}
	return strings.TrimSuffix(text, " ")
}

// Fold returns text as the relation = compares it: without regard to case, Unicode forms,
// ligatures, long s, ß or the shape of an apostrophe, but with its accents.
func Fold(text string) string { return fold.CaseAndVariants(text) }

// Key is looser than every comparison, and works character by character. So texts that match have
// the same key, spelling rules aside, and a text that starts or ends with another has a key that does.
func Key(text string) string { return fold.IndexKeyWithoutSpaces(text) }
