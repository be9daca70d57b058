package lexcql

import "github.com/lexfed/lexfed/dataview"

// An Expansion is a relation modifier of CQL that asks for other words besides the term. Which words those are
// depends on a dictionary's headwords, so a [Matcher] by itself matches only the term.
type Expansion string

// The expansions.
const (
	Stem  Expansion = "stem"  // the term's other spellings and its base forms
	Fuzzy Expansion = "fuzzy" // the headwords of which the term may be a misspelling
)

// Expansion returns the expansion that c asks for, or "".
func (c *Condition) Expansion() Expansion {
	for _, e := range []Expansion{Stem, Fuzzy} {
		if c.has(string(e)) {
			return e
		}
	}
	return ""
}

// Expansions returns the expansion of each condition that has one.
func (m *Matcher) Expansions() []Expansion {
	if m.Condition == nil {
		return append(m.Left.Expansions(), m.Right.Expansions()...)
	}
	if e := m.Condition.Expansion(); e != "" {
		return []Expansion{e}
	}
	return nil
}

// Word returns the text that c looks up, if that is a whole lemma without masks, and otherwise "".
func (c *Condition) Word() string { return c.word }

// Lang returns the value of the modifier lang, or "".
func (c *Condition) Lang() string { return c.lang }

func (c *Condition) setWord(p pattern) {
	if c.field == dataview.Lemma && len(p) == 1 {
		c.word = p[0].text
	}
}

func (c *Condition) checkExpansion(clause *Clause) error {
	e := c.Expansion()
	if e != "" && (c.word == "" || c.relation != lenient) {
		return newError(codeModifier, Word{string(e), clause.Relation.Pos}, msgExpansionNeedsWord.With(e))
	}
	return nil
}
