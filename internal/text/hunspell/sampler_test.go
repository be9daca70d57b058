package hunspell

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

// A sampler makes words from the entries and affixes of a dictionary. It does not use the rules under
// test to decide which combinations are valid, so many of the words are not.
type sampler struct {
	*Dictionary
	random                   *rand.Rand
	prefixRules, suffixRules map[flag][]*affix
}

// byClass adds the rules in a trie to classes, and returns that.
func byClass(trie *affixTrie, classes map[flag][]*affix) map[flag][]*affix {
	for _, group := range trie.groups {
		for _, a := range group.affixes {
			classes[a.class] = append(classes[a.class], a)
		}
	}
	for _, child := range trie.children {
		byClass(child, classes)
	}
	return classes
}

func (s sampler) entry() entry { return s.entries.entry(s.random.Uint32N(uint32(len(s.entries.rows)))) }

// attach applies a rule from one of the classes, if it finds one that fits.
func (s sampler) attach(word string, classes []flag, rules map[flag][]*affix,
	apply func(*affix, string, bool) (string, bool),
) (string, []flag) {
	for try := 0; try < 30 && len(classes) > 0; try++ {
		class := rules[classes[s.random.IntN(len(classes))]]
		if len(class) == 0 {
			continue
		}
		rule := class[s.random.IntN(len(class))]
		form, ok := apply(rule, word, true)
		if ok {
			return form, rule.continuation.sorted
		}
	}
	return word, nil
}

func (s sampler) inflected() string {
	e := s.entry()
	word, classes := e.word, e.flags.sorted
	if s.random.IntN(8) == 0 {
		classes = s.entry().flags.sorted
	}
	prefixClasses := classes
	for range s.random.IntN(3) {
		word, classes = s.attach(word, classes, s.suffixRules, (*affix).suffixTo)
		prefixClasses = slices.Concat(prefixClasses, classes)
	}
	if s.random.IntN(3) == 0 {
		word, _ = s.attach(word, prefixClasses, s.prefixRules, (*affix).prefixTo)
	}
	return word
}

func (s sampler) word() string {
	word := s.inflected()
	switch s.random.IntN(10) {
	case 0:
		return strings.ToUpperSpecial(s.specialCase, word)
	case 1:
		return s.recase(word, capitalised)
	case 2:
		return withoutLastRune(word)
	case 3, 4:
		return word + strings.ToLower(s.inflected())
	}
	return word
}

// sampleWords returns distinct words of letters alone, since the program splits its input at others.
func sampleWords(d *Dictionary, count int) []string {
	s := sampler{
		Dictionary:  d,
		random:      rand.New(rand.NewPCG(1, 2)),
		prefixRules: byClass(&d.prefixes, map[flag][]*affix{}),
		suffixRules: byClass(&d.suffixes, map[flag][]*affix{}),
	}
	var words []string
	for len(words) < count {
		word := d.external(s.word())
		isPlain := !strings.ContainsFunc(word, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) })
		if isPlain && isAnalysable(word) && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}
