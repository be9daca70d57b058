package fcsql

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Limits on a query, well above real use.
const (
	maxLength   = 16384 // characters
	maxNesting  = 64
	maxPatterns = 512
	maxCount    = 1_000_000 // in a quantifier
)

// Parse reads an FCS-QL query.
func Parse(text string) (*Query, error) {
	if utf8.RuneCountInString(text) > maxLength {
		return nil, errorAt(maxLength+1, "the query is longer than %d characters; split it into several", maxLength)
	}
	source, err := tokens.LexString("", text)
	if err != nil {
		return nil, err
	}
	s := &scanner{source: source}
	peeker, err := lexer.Upgrade(s)
	if err != nil {
		return nil, err
	}
	rule, err := parser.ParseFromLexer(peeker)
	if fault, ok := errors.AsType[participle.Error](err); ok {
		at := slices.IndexFunc(s.seen, func(t lexer.Token) bool { return t.Pos.Offset >= fault.Position().Offset })
		return nil, &Error{position(s.seen[at]), explain(s.seen[:at], s.seen[at])}
	} else if err != nil {
		return nil, err
	}
	var b builder
	q := b.query(rule)
	if b.fault != nil {
		return nil, b.fault
	}
	return q, nil
}

// A scanner drops spaces, counts characters and enforces the limits.
type scanner struct {
	source                                       lexer.Lexer
	seen                                         []lexer.Token
	characters, parentheses, negations, patterns int
}

func (s *scanner) Next() (lexer.Token, error) {
	t, err := s.source.Next()
	t.Pos.Line, t.Pos.Column = 1, s.characters+1
	s.characters += utf8.RuneCountInString(t.Value)
	switch {
	case err != nil, !utf8.ValidString(t.Value):
		return t, errorAt(position(t), "this is not UTF-8; send the query in that encoding")
	case t.Type == spaceToken:
		return s.Next()
	case t.Value == `"`, t.Value == "'":
		return t, errorAt(position(t), `this quote is never closed; add a closing %s, or write \%[1]s for the character itself`, t.Value)
	case t.Value == "(":
		s.parentheses++
	case t.Value == ")":
		s.parentheses--
	case t.Value == "!":
		s.negations++
	default:
		s.negations = 0
	}
	if max(s.parentheses, s.negations) > maxNesting {
		return t, errorAt(position(t), "the query nests more than %d deep; simplify it", maxNesting)
	}
	if t.Type == quotedToken {
		if s.patterns++; s.patterns > maxPatterns {
			return t, errorAt(position(t), "the query has more than %d patterns; split it into several", maxPatterns)
		}
	}
	s.seen = append(s.seen, t)
	return t, nil
}

// position is counted over the whole query, which the scanner takes as one line.
func position(t lexer.Token) int { return t.Pos.Column }

const scopeHint = "use sentence (s), utterance (u), paragraph (p), turn (t), text or session"

// explain says in plain words why the parser could not take the token found.
func explain(before []lexer.Token, found lexer.Token) string {
	var last lexer.Token
	closers := ""
	for _, last = range before {
		if closer := map[string]string{"(": ")", "[": "]", "{": "}"}[last.Value]; closer != "" {
			closers = closer + closers
		} else {
			closers = strings.TrimPrefix(closers, last.Value)
		}
	}
	inSegment := strings.Contains(closers, "]")
	switch {
	case found.EOF() && len(before) == 0:
		return `the query is empty; type a word in quotes, or a segment such as [lemma = "dog"]`
	case slices.Contains([]string{"“", "”", "„", "‘", "’", "«", "»"}, found.Value):
		return `this is a typographic quote; use " instead`
	case last.Value == "=", last.Value == "!=":
		return fmt.Sprintf("a pattern in quotes must follow %q", last.Value)
	case last.Value == "/":
		return `a flag must follow "/": c or i to ignore case, d to ignore diacritics, l for literal text`
	case last.Value == "within" && !inSegment:
		return `a scope must follow "within"; ` + scopeHint
	case strings.HasPrefix(closers, "}"):
		return "a quantifier is written {2}, {2,}, {,5} or {2,5}"
	case found.EOF() && closers != "":
		return fmt.Sprintf("a %q is missing", closers[:1])
	case found.EOF():
		return fmt.Sprintf("the query ends too soon after %q; complete it", last.Value)
	case inSegment && last.Type != quotedToken:
		return fmt.Sprintf(`%q is not expected here; a condition is written as in [lemma = "dog"]`, found.Value)
	case inSegment:
		return fmt.Sprintf("%q is not expected here; join conditions with & or |, and close what is open", found.Value)
	case found.Type == nameToken:
		return fmt.Sprintf(`%s is not expected here; put a word in quotes, and a condition in brackets, as in "big" [lemma = "dog"]`, found.Value)
	}
	return fmt.Sprintf("%q is not expected here; remove it, or put it in quotes to search for it", found.Value)
}
