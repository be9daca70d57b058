package concordance

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/lexcql"
)

// key is looser than every comparison, and works character by character. So texts that match have
// the same key, and a text that starts or ends with another has a key that does.
func key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return unstroke(r)
	}, norm.NFD.String(lexcql.Fold(text)))
}

// diacritics leaves out the vowel signs of Indic scripts, which are letters to their readers.
var diacritics = []*unicode.RangeTable{unicode.Inherited, unicode.Hebrew, unicode.Arabic}

func withoutDiacritics(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) && unicode.In(r, diacritics...) {
			return -1
		}
		return unstroke(r)
	}, norm.NFD.String(text)))
}

// unstroke removes a diacritic that Unicode does not separate from its letter.
func unstroke(r rune) rune {
	const stroked, plain = "øØłŁđĐħĦŧŦı", "oOlLdDhHtTi"
	if i := strings.IndexRune(stroked, r); i >= 0 {
		return rune(plain[utf8.RuneCountInString(stroked[:i])])
	}
	return r
}

// words cuts text as Basic Search sees it: into words, and single marks of punctuation. That does
// not depend on how the corpus was tokenised, which a searcher cannot know.
func words(text string) []span {
	list, end := make([]span, 0, len(text)/4), 0
	marks := func(limit int) {
		for end < limit {
			r, size := utf8.DecodeRuneInString(text[end:])
			if end += size; !unicode.IsSpace(r) {
				list = append(list, span{end - size, end})
			}
		}
	}
	for start, word := range lexcql.Words(text) {
		marks(start)
		end = start + len(word)
		list = append(list, span{start, end})
	}
	marks(len(text))
	return list
}
