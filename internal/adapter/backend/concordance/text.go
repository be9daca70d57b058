package concordance

import (
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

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
