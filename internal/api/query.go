package api

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
)

// A QueryCheck says whether a query is valid.
type QueryCheck struct {
	Valid     bool   `json:"valid"`
	Canonical string `json:"canonical,omitempty" doc:"The query in canonical form."`
	Tree      *Node  `json:"tree,omitempty"`
	Position  int    `json:"position,omitempty" doc:"The position of the error, in characters from 1."`
	Message   string `json:"message,omitempty"`
	Code      string `json:"code,omitempty" doc:"Identifies the message."`
}

// A Node is an operator with its operands, or else a comparison.
type Node struct {
	Op       string  `json:"op,omitempty" doc:"AND, OR, NOT, PROX; in FCS-QL also sequence, alternative, repeat, segment and within."`
	Operands []*Node `json:"operands,omitempty"`
	Min      int     `json:"min,omitempty" doc:"The minimum count of a repeat."`
	Max      int     `json:"max,omitempty" doc:"The maximum count of a repeat; -1 for unbounded."`

	Field     string   `json:"field,omitempty" doc:"The field, or in FCS-QL the layer."`
	Relation  string   `json:"relation,omitempty"`
	Modifiers []string `json:"modifiers,omitempty" doc:"The modifiers, or in FCS-QL the flags."`
	Term      string   `json:"term,omitempty" doc:"The search term with its backslash escapes, or the scope of a within."`
}

type queryParams struct {
	Query string `query:"query" example:"lemma = dog AND pos = NOUN"`
	Type  string `query:"type" enum:"lex,cql,fcs" default:"lex"`
}

func (s service) registerQuery() {
	huma.Register(s, s.operation("checkQuery", http.MethodGet, "/query", "Check a query", "Returns its syntax tree, or the position of its error. Nothing is searched."),
		func(_ context.Context, p *queryParams) (*body[QueryCheck], error) {
			return &body[QueryCheck]{checkQuery(p.Query, p.Type)}, nil
		})
}

func checkQuery(text, queryType string) QueryCheck {
	if queryType == "fcs" {
		q, err := fcsql.Parse(spelling.StraightenQuotes(text))
		if cause, ok := errors.AsType[*fcsql.Error](err); ok {
			return QueryCheck{Position: cause.Pos, Message: cause.Message, Code: message.Of(err).Code}
		}
		return QueryCheck{Valid: true, Canonical: q.String(), Tree: patternTree(q)}
	}
	q, err := lexcql.ParsePasted(text)
	if err == nil && queryType == "lex" {
		_, err = lexcql.Compile(q, nil)
	}
	if cause, ok := errors.AsType[*lexcql.Error](err); ok {
		return QueryCheck{Position: cause.Pos, Message: cause.Message, Code: message.Of(err).Code}
	}
	return QueryCheck{Valid: true, Canonical: q.String(), Tree: clauseTree(q.Root)}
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
