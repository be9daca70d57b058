package morphology_test

import (
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/morphology"
)

// A lexicon holds headwords by their key.
type lexicon map[string][]morphology.Headword

// newLexicon reads words, in which _ is a space. A tag such as NOUN: applies to those after it.
func newLexicon(text string) lexicon {
	l := lexicon{}
	pos := ""
	for word := range strings.FieldsSeq(text) {
		tag, isTag := strings.CutSuffix(word, ":")
		if isTag {
			pos = tag
			continue
		}
		word = strings.ReplaceAll(word, "_", " ")
		l[key(word)] = append(l[key(word)], morphology.Headword{Text: word, POS: pos})
	}
	return l
}

func key(word string) string { return strings.ReplaceAll(fold.IndexKeyWithoutSpaces(word), "-", "") }

func (l lexicon) Lookup(word string) []morphology.Headword { return l[key(word)] }

func (l lexicon) StartingWith(prefix string) iter.Seq[string] {
	var words []string
	for k, headwords := range l {
		if strings.HasPrefix(k, key(prefix)) {
			words = append(words, headwords[0].Text)
		}
	}
	slices.Sort(words)
	return slices.Values(words)
}

// An example is a word with all its base forms, in order.
type example struct {
	word  string
	bases []string
}

// examples reads items such as saw>see, leaves>leaf,leave and corner>.
func examples(text string) []example {
	var all []example
	for item := range strings.FieldsSeq(text) {
		word, bases, _ := strings.Cut(strings.ReplaceAll(item, "_", " "), ">")
		all = append(all, example{word, strings.FieldsFunc(bases, func(r rune) bool { return r == ',' })})
	}
	return all
}
