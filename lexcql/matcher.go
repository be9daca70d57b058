package lexcql

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/dataview"
)

// A Matcher is a compiled query: either one Condition, or Op applied to Left and Right.
type Matcher struct {
	Condition   *Condition
	Op          Op
	Left, Right *Matcher
}

// Match reports whether e matches the query.
func (m *Matcher) Match(e *dataview.Entry) bool { return m.Grade(e) != NoMatch }

// Grade says how well e matches the query.
func (m *Matcher) Grade(e *dataview.Entry) Grade {
	if m.Condition != nil {
		return m.Condition.Grade(e)
	}
	left := m.Left.Grade(e)
	if left == NoMatch && m.Op != Or {
		return NoMatch
	}
	return m.Op.Grade(left, m.Right.Grade(e))
}

// Grade joins the grades of two operands: OR takes the better and AND the worse. But an operand
// that matches partially, as masks and prose always are, does not lower the grade of the other.
func (op Op) Grade(left, right Grade) Grade {
	switch {
	case op == Not && right != NoMatch:
		return NoMatch
	case op == And && min(left, right) != Partial:
		return min(left, right)
	}
	return max(left, right)
}

// Wanted returns the positive conditions: those that are not to the right of a NOT.
func (m *Matcher) Wanted() []*Condition {
	switch m.Op {
	case And, Or:
		return append(m.Left.Wanted(), m.Right.Wanted()...)
	case Not:
		return m.Left.Wanted()
	}
	return []*Condition{m.Condition}
}

// Fields returns the fields that the query names, each once.
func (m *Matcher) Fields() []dataview.Field {
	if m.Condition != nil {
		return []dataview.Field{m.Condition.field}
	}
	fields := append(m.Left.Fields(), m.Right.Fields()...)
	slices.Sort(fields)
	return slices.Compact(fields)
}

// Within returns the query as it applies to entries that have only these fields: a clause on any
// other matches nothing. It returns nil if the whole query then matches nothing.
func (m *Matcher) Within(fields []dataview.Field) *Matcher {
	if m.Condition != nil {
		if slices.Contains(fields, m.Condition.field) {
			return m
		}
		return nil
	}
	switch left, right := m.Left.Within(fields), m.Right.Within(fields); {
	case left != nil && right != nil:
		return &Matcher{Op: m.Op, Left: left, Right: right}
	case m.Op == Or:
		return cmp.Or(left, right)
	case m.Op == Not:
		return left
	}
	return nil
}

// A Dialect is a way to write a query, for endpoints that understand no other.
type Dialect int

// The dialects.
const (
	Current Dialect = iota // LexCQL 0.3
	Draft                  // the first LexFCS draft: def, xr$synonymy, =/exact, and no other modifier or relation
	Basic                  // the Basic Search of FCS: bare terms and operators
)

// In writes the query in a dialect. It reports false if the dialect cannot express it.
func (m *Matcher) In(d Dialect) (string, bool) {
	node, ok := m.tree(d)
	return node.String(), ok
}

// String returns the query as LexCQL 0.3, with every field named.
func (m *Matcher) String() string {
	text, _ := m.In(Current)
	return text
}

func (m *Matcher) tree(d Dialect) (Node, bool) {
	if m.Condition != nil {
		return m.Condition.clause(d)
	}
	left, leftOK := m.Left.tree(d)
	right, rightOK := m.Right.tree(d)
	return &Boolean{Op: m.Op, Left: left, Right: right}, leftOK && rightOK
}

func (c *Condition) clause(d Dialect) (*Clause, bool) {
	clause := &Clause{Index: Word{Text: string(c.field)}, Relation: Word{Text: string(c.relation)}, Term: c.term}
	for _, name := range c.modifiers {
		clause.Modifiers = append(clause.Modifiers, Modifier{Name: Word{Text: name}})
	}
	if c.lang != "" {
		clause.Modifiers = append(clause.Modifiers, Modifier{Word{Text: "lang"}, "=", Word{Text: c.lang}})
	}
	plain := len(clause.Modifiers) == 0
	switch d {
	case Basic:
		return &Clause{Term: c.term}, plain && c.field == dataview.Lemma && c.relation == lenient
	case Draft:
		clause.Index.Text = c.field.DraftName()
		clause.Relation.Text = string(lenient)
		if c.relation == exact {
			clause.Modifiers = []Modifier{{Name: Word{Text: "exact"}}}
		}
		return clause, plain && c.relation != identity
	}
	return clause, true
}
