package live

import "github.com/lexfed/lexfed/lexcql"

// SetFetchThreshold makes a small dictionary use the code paths of a large one.
func (d *Dictionary) SetFetchThreshold(n int) { d.fetchThreshold = n }

// Prefilters returns a function that builds the prefilter of a condition.
func Prefilters(spelling map[string]string) func(c *lexcql.Condition, list bool) Prefilter {
	return newAlphabet(spelling).prefilter
}
