package morphology

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/finnish"
	"github.com/blevesearch/snowballstem/hungarian"
	"github.com/blevesearch/snowballstem/irish"
	"github.com/blevesearch/snowballstem/tamil"

	"github.com/lexfed/lexfed/internal/text/fold"
)

const (
	minStemLength = 3   // in letters
	maxScanned    = 100 // headwords under a stem
)

type stemmer func(*snowballstem.Env) bool

var stemmers = map[string]stemmer{
	"finnish":   finnish.Stem,
	"hungarian": hungarian.Stem,
	"irish":     irish.Stem,
	"tamil":     tamil.Stem,
}

func (s stemmer) stem(word string) string {
	env := snowballstem.NewEnv(word)
	s(env)
	return env.Current()
}

// headwordsLike returns the shortest headword with the stem of word. Longer ones tend to be derivations.
func (s stemmer) headwordsLike(word string, lexicon Lexicon) []string {
	stem := s.stem(word)
	if utf8.RuneCountInString(stem) < minStemLength {
		return nil
	}
	var found []string
	scanned := 0
	for headword := range lexicon.StartingWith(stem) {
		if len(headword) <= len(word)+2 && s.stem(fold.Case(headword)) == stem {
			found = append(found, headword)
		}
		scanned++
		if scanned == maxScanned {
			break
		}
	}
	slices.SortStableFunc(found, func(a, b string) int { return cmp.Compare(len(a), len(b)) })
	return found[:min(len(found), 1)]
}
