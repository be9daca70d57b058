package concordance

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// A phrase holds for each of its words the spellings in the corpus that match it.
type phrase []map[string]bool

// in yields the places of a phrase in a text that has these words.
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

// phrase returns the sentences that match a clause.
func (s *search) phrase(clause *lexcql.Clause) (*roaring.Bitmap, phrase, error) {
	patterns, err := wordPatterns(clause)
	if err != nil {
		return nil, nil, err
	}
	p, sets := make(phrase, len(patterns)), make([]*roaring.Bitmap, len(patterns))
	for i, word := range patterns {
		var found index.Union
		p[i] = map[string]bool{}
		err := s.find(wordField, word, s.budget, func(_ uint32, spelling string, postings index.Postings) {
			p[i][strings.Clone(spelling)] = true
			s.budget.left -= len(postings) + stepsPerKept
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
		if err := s.budget.spend(len(text)); err != nil {
			return nil, nil, err
		}
		for range p.in(text, words(text)) {
			sentences.Add(number)
			break
		}
	}
	return sentences, p, nil
}
