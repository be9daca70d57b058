package live

import "github.com/lexfed/lexfed/lexcql"

// SetFew lets a small dictionary take the ways of a large one.
func (d *Dictionary) SetFew(n int) { d.few = n }

// Sieves returns how to get the sieve of a condition.
func Sieves(spelling map[string]string) func(c *lexcql.Condition, list bool) Sieve {
	return newAlphabet(spelling).sieve
}
