package fcsql

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Query is a parsed FCS-QL query. Its String method gives text that parses to the same tree.
type Query struct {
	Root   Node
	Within Scope // empty if the query names none
}

// A Scope is the stretch of text that a match may not leave.
type Scope string

// The scopes, by their long names.
const (
	Sentence  Scope = "sentence"
	Utterance Scope = "utterance"
	Paragraph Scope = "paragraph"
	Turn      Scope = "turn"
	Text      Scope = "text"
	Session   Scope = "session"
)

// A Node matches a run of tokens. It is a [Segment], a [Repeat], a [Sequence] or [Alternatives].
type Node interface {
	term
	node()
}

// A Segment matches one token for which Expr holds, or any token if Expr is nil.
type Segment struct{ Expr Expr }

// A Repeat matches Node from Min to Max times.
type Repeat struct {
	Node     Node
	Min, Max int
}

// Unbounded is the Max of a [Repeat] that has none.
const Unbounded = -1

// A Sequence matches its nodes one after the other.
type Sequence []Node

// Alternatives match where one of them does.
type Alternatives []Node

// An Expr is a condition on one token. It is a [Comparison], a [Not], an [And] or an [Or].
type Expr interface {
	term
	expr()
}

// A Comparison holds if the token's value on a layer matches a pattern, or if Negated, does not.
type Comparison struct {
	Layer   Layer // zero for a bare pattern such as "dog", which searches the text
	Negated bool
	Pattern Pattern
}

// Not holds if Expr does not.
type Not struct{ Expr Expr }

// And holds if all its conditions do.
type And []Expr

// Or holds if one of its conditions does.
type Or []Expr

// A Layer names a level of annotation, such as lemma or stts:pos.
type Layer struct{ Qualifier, Identifier string }

func (l Layer) String() string {
	if l.Qualifier != "" {
		return l.Qualifier + ":" + l.Identifier
	}
	return cmp.Or(l.Identifier, "text")
}

// Layers returns the layers that q names, each once and in order. A bare pattern names text.
func (q *Query) Layers() []Layer {
	var layers []Layer
	var visit func(term)
	visit = func(t term) {
		if c, ok := t.(Comparison); ok {
			if l := cmp.Or(c.Layer, Layer{Identifier: "text"}); !slices.Contains(layers, l) {
				layers = append(layers, l)
			}
		}
		for _, part := range t.parts() {
			visit(part)
		}
	}
	visit(q.Root)
	return layers
}

// A term is any part of the tree.
type term interface {
	String() string
	parts() []term
}

func (Segment) node()      {}
func (Repeat) node()       {}
func (Sequence) node()     {}
func (Alternatives) node() {}
func (Comparison) expr()   {}
func (Not) expr()          {}
func (And) expr()          {}
func (Or) expr()           {}

func (s Segment) parts() []term {
	if s.Expr == nil {
		return nil
	}
	return []term{s.Expr}
}
func (r Repeat) parts() []term       { return []term{r.Node} }
func (s Sequence) parts() []term     { return terms(s) }
func (a Alternatives) parts() []term { return terms(a) }
func (Comparison) parts() []term     { return nil }
func (n Not) parts() []term          { return []term{n.Expr} }
func (a And) parts() []term          { return terms(a) }
func (o Or) parts() []term           { return terms(o) }

func terms[T term](list []T) []term {
	all := make([]term, len(list))
	for i, t := range list {
		all[i] = t
	}
	return all
}

func (q *Query) String() string {
	if q.Within == "" {
		return q.Root.String()
	}
	return q.Root.String() + " within " + string(q.Within)
}

func (s Segment) String() string {
	if c, ok := s.Expr.(Comparison); ok && c.Layer == (Layer{}) && !c.Negated {
		return c.Pattern.String()
	}
	return "[" + join(s, "") + "]"
}

func (r Repeat) String() string {
	switch node := join(r, ""); {
	case r.Min == 0 && r.Max == 1:
		return node + "?"
	case r.Min == 0 && r.Max == Unbounded:
		return node + "*"
	case r.Min == 1 && r.Max == Unbounded:
		return node + "+"
	case r.Max == Unbounded:
		return fmt.Sprintf("%s{%d,}", node, r.Min)
	case r.Min == r.Max:
		return fmt.Sprintf("%s{%d}", node, r.Min)
	default:
		return fmt.Sprintf("%s{%d,%d}", node, r.Min, r.Max)
	}
}

func (c Comparison) String() string {
	if c.Negated {
		return c.Layer.String() + " != " + c.Pattern.String()
	}
	return c.Layer.String() + " = " + c.Pattern.String()
}

func (s Sequence) String() string     { return join(s, " ") }
func (a Alternatives) String() string { return join(a, " | ") }
func (n Not) String() string          { return "!" + join(n, "") }
func (a And) String() string          { return join(a, " & ") }
func (o Or) String() string           { return join(o, " | ") }

// join prints the parts of t, in parentheses where precedence requires them.
func join(t term, separator string) string {
	var texts []string
	for _, part := range t.parts() {
		text := part.String()
		if _, bracketed := t.(Segment); !bracketed && binding(part) <= binding(t) {
			text = "(" + text + ")"
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, separator)
}

func binding(t term) int {
	switch t.(type) {
	case Alternatives, Or:
		return 0
	case Sequence, And:
		return 1
	case Repeat, Not:
		return 2
	}
	return 3
}
