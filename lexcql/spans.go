package lexcql

import (
	"iter"
	"slices"
)

// Spans yields the byte offsets of the start and end of each run of words that meets c in a text
// of prose, which is in NFC. It yields nothing if c compares whole values.
func (c *Condition) Spans(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if c.phrase == nil {
			return
		}
		var starts []int
		var words []string
		for start, word := range Words(text) {
			starts, words = append(starts, start), append(words, word)
		}
		for i, n := 0, len(c.phrase); i+n <= len(words); i++ {
			found := slices.EqualFunc(c.phrase, words[i:i+n], func(l ladder, word string) bool { return l.grade(word) != NoMatch })
			if found && !yield(starts[i], starts[i+n-1]+len(words[i+n-1])) {
				return
			}
		}
	}
}
