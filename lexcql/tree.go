package lexcql

import (
	"strings"
	"unicode"
)

// A Query is a parsed CQL query. Its String method gives text that parses to the same tree.
type Query struct {
	Root Node
	Sort []SortKey
}

// A Node is a [*Clause], a [*Boolean] or a [*Scope].
type Node interface {
	String() string
	node()
}

// A Clause is a search clause, such as lemma =/ignoreCase dog.
type Clause struct {
	Index     Word // empty for a bare term
	Relation  Word // empty for a bare term
	Modifiers []Modifier
	Term      Word
}

// A Boolean joins two nodes.
type Boolean struct {
	Op          Op
	Pos         int
	Modifiers   []Modifier
	Left, Right Node
}

// A Scope is a prefix assignment, such as > dc = "info:srw/…", and the node that it applies to.
type Scope struct {
	Prefix Word // empty if the default context set is assigned
	URI    Word
	Node   Node
}

// An Op is a boolean operator.
type Op string

// The operators. They share one precedence, and Not is binary: "and not".
const (
	And  Op = "AND"
	Or   Op = "OR"
	Not  Op = "NOT"
	Prox Op = "PROX"
)

// A Modifier refines a relation, an operator or a sort key: /name, or /name=value.
type Modifier struct {
	Name       Word
	Comparison string
	Value      Word
}

// A SortKey is one index of a sortBy clause.
type SortKey struct {
	Index     Word
	Modifiers []Modifier
}

// A Word is a name or term without its quotes. Backslashes are kept, since their meaning depends
// on the relation's modifiers; [Escape] adds them to literal text.
type Word struct {
	Text string
	Pos  int // of its first character in the query, counted from 1; 0 if it was not parsed
}

func (*Clause) node()  {}
func (*Boolean) node() {}
func (*Scope) node()   {}

func (q *Query) String() string {
	parts := []string{q.Root.String()}
	if len(q.Sort) > 0 {
		parts = append(parts, "sortBy")
	}
	for _, key := range q.Sort {
		parts = append(parts, key.Index.String()+printModifiers(key.Modifiers))
	}
	return strings.Join(parts, " ")
}

func (c *Clause) String() string {
	if c.Relation.Text == "" {
		return c.Term.String()
	}
	relation := c.Relation.Text
	if !isSymbol(relation) {
		relation = c.Relation.String()
	}
	return c.Index.String() + " " + relation + printModifiers(c.Modifiers) + " " + c.Term.String()
}

// String puts mixed operators, and repeated NOT, in parentheses. CQL does not need them on the left,
// but some endpoints do not read from left to right.
func (b *Boolean) String() string { return printNode(b) }

func (s *Scope) String() string { return printNode(s) }

// printNode omits optional parentheses where they would nest too deeply for [Parse].
func printNode(n Node) string {
	text, nesting := format(n, true)
	if nesting > maxNesting {
		text, _ = format(n, false)
	}
	return text
}

// format returns the text of a node, and how deeply its parentheses nest.
func format(n Node, explicit bool) (text string, nesting int) {
	operand := func(n Node, grouped bool) string {
		text, depth := format(n, explicit)
		if grouped {
			text = "(" + text + ")"
			depth++
		}
		nesting = max(nesting, depth)
		return text
	}
	switch n := n.(type) {
	case *Boolean:
		_, leftIsScope := n.Left.(*Scope)
		_, rightIsClause := n.Right.(*Clause)
		left := operand(n.Left, leftIsScope || explicit && n.dependsOnOrder())
		right := operand(n.Right, !rightIsClause)
		return left + " " + string(n.Op) + printModifiers(n.Modifiers) + " " + right, nesting
	case *Scope:
		assignment := n.URI.String()
		if n.Prefix.Text != "" {
			assignment = n.Prefix.String() + " = " + assignment
		}
		scoped := operand(n.Node, false)
		return "> " + assignment + " " + scoped, nesting
	}
	return n.String(), 0
}

// dependsOnOrder reports whether b and the operator on its left would mean something else if they
// were grouped from the right.
func (b *Boolean) dependsOnOrder() bool {
	left, ok := b.Left.(*Boolean)
	return ok && (left.Op != b.Op || b.Op != And && b.Op != Or)
}

func printModifiers(modifiers []Modifier) string {
	var text strings.Builder
	for _, m := range modifiers {
		text.WriteString("/" + m.Name.String())
		if m.Comparison != "" {
			text.WriteString(m.Comparison + m.Value.String())
		}
	}
	return text.String()
}

// String returns the word in quotes, unless any CQL parser would read it without.
func (w Word) String() string {
	plain := w.Text != "" && !isKeyword(w.Text) && !strings.ContainsFunc(w.Text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`()=<>/"'\`, r)
	})
	if plain {
		return w.Text
	}
	// A word that had no quotes can hold a bare quote or end in a backslash, and then cannot take any.
	if quoted := `"` + w.Text + `"`; isQuoted(quoted) {
		return quoted
	}
	return w.Text
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `*`, `\*`, `?`, `\?`)

// Escape returns the term that stands for exactly this text, with no character taken as a mask.
func Escape(text string) Word { return Word{Text: escaper.Replace(text)} }
