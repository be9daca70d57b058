package hunspell

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// rules are what an affix file says about the language.
type rules struct {
	affixes
	compounding   compounding
	fullStrip     bool                // FULLSTRIP: an affix may replace the whole of an entry
	sharpS        bool                // CHECKSHARPS
	hyphenBreaks  bool                // BREAK: correct words may be joined by a hyphen
	specialCase   unicode.SpecialCase // by LANG
	ignored       string              // IGNORE
	input, output *strings.Replacer   // ICONV and OCONV; nil if there are none
	alphabet      []rune              // TRY
	replacements  []replacement       // REP
}

// A replacement is a row of a REP, ICONV or OCONV table.
type replacement struct{ from, to string }

// newConverter returns a replacer that prefers the longest match, or nil for an empty table.
func newConverter(table []replacement) *strings.Replacer {
	if len(table) == 0 {
		return nil
	}
	slices.SortStableFunc(table, func(a, b replacement) int { return cmp.Compare(len(b.from), len(a.from)) })
	var pairs []string
	for _, row := range table {
		pairs = append(pairs, row.from, row.to)
	}
	return strings.NewReplacer(pairs...)
}

// internal converts a word to the spelling in which the dictionary is written.
func (r *rules) internal(word string) string {
	if r.input != nil {
		word = r.input.Replace(word)
	}
	return r.withoutIgnored(word)
}

// external converts a word from the spelling in which the dictionary is written.
func (r *rules) external(word string) string {
	if r.output == nil {
		return word
	}
	return r.output.Replace(word)
}

func (r *rules) withoutIgnored(text string) string {
	if r.ignored == "" {
		return text
	}
	return strings.Map(func(c rune) rune {
		if strings.ContainsRune(r.ignored, c) {
			return -1
		}
		return c
	}, text)
}
