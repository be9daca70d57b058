package api

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

// A Verdict says whether a query is sound.
type Verdict struct {
	Valid     bool   `json:"valid"`
	Canonical string `json:"canonical,omitempty" doc:"The query as it is understood."`
	Tree      *Node  `json:"tree,omitempty"`
	Position  int    `json:"position,omitempty" doc:"The character at fault, counted from 1."`
	Message   string `json:"message,omitempty"`
	Code      string `json:"code,omitempty" doc:"Identifies the message."`
}

// A Node is an operator with its operands, or else a comparison.
type Node struct {
	Op       string  `json:"op,omitempty" doc:"AND, OR, NOT, PROX; in FCS-QL also sequence, alternative, repeat, segment and within."`
	Operands []*Node `json:"operands,omitempty"`
	Min      int     `json:"min,omitempty" doc:"Of a repeat."`
	Max      int     `json:"max,omitempty" doc:"Of a repeat; -1 for no bound."`

	Field     string   `json:"field,omitempty" doc:"Or layer."`
	Relation  string   `json:"relation,omitempty"`
	Modifiers []string `json:"modifiers,omitempty" doc:"Or flags."`
	Term      string   `json:"term,omitempty" doc:"With its backslashes. Of a within, the scope."`
}

type queryParams struct {
	Query string `query:"query" example:"lemma = dog AND pos = NOUN"`
	Type  string `query:"type" enum:"lex,cql,fcs" default:"lex"`
}

func (s service) registerQuery() {
	huma.Register(s, s.operation("checkQuery", http.MethodGet, "/query", "Check a query", "Returns its tree, or the place of its fault. Nothing is searched."),
		func(_ context.Context, p *queryParams) (*body[Verdict], error) {
			return &body[Verdict]{judge(p.Query, p.Type)}, nil
		})
}

func judge(text, queryType string) Verdict {
	if queryType == "fcs" {
		q, err := fcsql.Parse(text)
		if fault, ok := errors.AsType[*fcsql.Error](err); ok {
			return Verdict{Position: fault.Pos, Message: fault.Message, Code: message.Of(err).Code}
		}
		return Verdict{Valid: true, Canonical: q.String(), Tree: patternTree(q)}
	}
	q, err := lexcql.ParseSearchBox(text)
	if err == nil && queryType == "lex" {
		_, err = lexcql.Compile(q, nil)
	}
	if fault, ok := errors.AsType[*lexcql.Error](err); ok {
		return Verdict{Position: fault.Pos, Message: fault.Message, Code: message.Of(err).Code}
	}
	return Verdict{Valid: true, Canonical: q.String(), Tree: clauseTree(q.Root)}
}

func clauseTree(node lexcql.Node) *Node {
	switch n := node.(type) {
	case *lexcql.Scope:
		return clauseTree(n.Node)
	case *lexcql.Boolean:
		return &Node{Op: string(n.Op), Operands: []*Node{clauseTree(n.Left), clauseTree(n.Right)}}
	}
	c := node.(*lexcql.Clause)
	tree := &Node{Field: c.Index.Text, Relation: c.Relation.Text, Term: c.Term.Text}
	for _, m := range c.Modifiers {
		tree.Modifiers = append(tree.Modifiers, m.Name.Text+m.Comparison+m.Value.Text)
	}
	return tree
}

func patternTree(q *fcsql.Query) *Node {
	if q.Within == "" {
		return termTree(q.Root)
	}
	return &Node{Op: "within", Term: string(q.Within), Operands: []*Node{termTree(q.Root)}}
}

func termTree(term any) *Node {
	switch t := term.(type) {
	case fcsql.Sequence:
		return joined("sequence", t...)
	case fcsql.Alternatives:
		return joined("alternative", t...)
	case fcsql.And:
		return joined("AND", t...)
	case fcsql.Or:
		return joined("OR", t...)
	case fcsql.Not:
		return joined("NOT", t.Expr)
	case fcsql.Repeat:
		return &Node{Op: "repeat", Min: t.Min, Max: t.Max, Operands: []*Node{termTree(t.Node)}}
	case fcsql.Segment:
		if t.Expr == nil {
			return &Node{Op: "segment"}
		}
		return joined("segment", t.Expr)
	}
	c := term.(fcsql.Comparison)
	written := c.Pattern.String()
	end := strings.LastIndexByte(written, written[0])
	return &Node{Field: c.Layer.String(), Relation: map[bool]string{false: "=", true: "!="}[c.Negated],
		Term: written[1:end], Modifiers: strings.Split(strings.Trim(written[end+1:], " /"), "")}
}

func joined[T any](op string, terms ...T) *Node {
	node := &Node{Op: op}
	for _, term := range terms {
		node.Operands = append(node.Operands, termTree(term))
	}
	return node
}
