package concordance

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// A phrase holds, for each of its words, the matching spellings in the corpus.
type phrase []map[string]bool

// in yields the occurrences of a phrase in a text whose words are in list.
func (p phrase) in(text string, list []span) iter.Seq[span] {
	return func(yield func(span) bool) {
		for rest := list; len(rest) >= len(p); rest = rest[1:] {
			found := slices.EqualFunc(p, rest[:len(p)], func(spellings map[string]bool, w span) bool { return spellings[text[w.start:w.end]] })
			if found && !yield(span{rest[0].start, rest[len(p)-1].end}) {
				return
			}
		}
	}
}

func (s *search) phrase(clause *lexcql.Clause) (*roaring.Bitmap, phrase, error) {
	patterns, err := wordPatterns(clause)
	if err != nil {
		return nil, nil, err
	}
	p, sets := make(phrase, len(patterns)), make([]*roaring.Bitmap, len(patterns))
	for i, word := range patterns {
		var found index.Union
		p[i] = map[string]bool{}
		err := s.find(wordField, word, func(_ uint32, spelling string, postings index.Postings) {
			p[i][strings.Clone(spelling)] = true
			s.left -= len(postings) + stepsPerSpelling
			found.Add(postings)
		})
		if err != nil {
			return nil, nil, err
		}
		sets[i] = cmp.Or(found.Bitmap(), roaring.New())
	}
	if len(p) == 1 {
		return sets[0], p, nil
	}
	sentences := roaring.New()
	for number := range roaring.Values(roaring.FastAnd(sets...)) {
		text := s.text(number)
		if err := s.spend(len(text)); err != nil {
			return nil, nil, err
		}
		for range p.in(text, words(text)) {
			sentences.Add(number)
			break
		}
	}
	return sentences, p, nil
}

// words splits text into words and single punctuation marks, for Basic Search. This is independent
// of the corpus's tokenisation, which users cannot know.
func words(text string) []span {
	list := make([]span, 0, len(text)/4)
	end := 0
	marks := func(limit int) {
		for end < limit {
			r, size := utf8.DecodeRuneInString(text[end:])
			end += size
			if !unicode.IsSpace(r) {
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
