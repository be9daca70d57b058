package fcsql

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexfed/lexfed/internal/text/message"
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
		return nil, errorAt(maxLength+1, msgTooLong.With(maxLength))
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
	if invalid, ok := errors.AsType[participle.Error](err); ok {
		at := slices.IndexFunc(s.seen, func(t lexer.Token) bool { return t.Pos.Offset >= invalid.Position().Offset })
		return nil, errorAt(position(s.seen[at]), explain(s.seen[:at], s.seen[at]))
	} else if err != nil {
		return nil, err
	}
	var b builder
	q := b.query(rule)
	if b.invalid != nil {
		return nil, b.invalid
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
		return t, errorAt(position(t), msgEncoding)
	case t.Type == spaceToken:
		return s.Next()
	case t.Value == `"`, t.Value == "'":
		return t, errorAt(position(t), msgUnclosedQuote.With(t.Value))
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
		return t, errorAt(position(t), msgTooDeep.With(maxNesting))
	}
	if t.Type == quotedToken {
		s.patterns++
		if s.patterns > maxPatterns {
			return t, errorAt(position(t), msgTooManyPatterns.With(maxPatterns))
		}
	}
	s.seen = append(s.seen, t)
	return t, nil
}

// position is counted over the whole query, which the scanner takes as one line.
func position(t lexer.Token) int { return t.Pos.Column }

func explain(before []lexer.Token, found lexer.Token) *message.Message {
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
		return msgEmpty
	case slices.Contains([]string{"“", "”", "„", "‘", "’", "«", "»"}, found.Value):
		return msgTypographicQuote
	case last.Value == "=", last.Value == "!=":
		return msgMissingPattern.With(last.Value)
	case last.Value == "/":
		return msgMissingFlag
	case last.Value == "within" && !inSegment:
		return msgMissingScope
	case strings.HasPrefix(closers, "}"):
		return msgInvalidCount
	case found.EOF() && closers != "":
		return msgMissingBracket.With(closers[:1])
	case found.EOF():
		return msgIncomplete.With(last.Value)
	case inSegment && last.Type != quotedToken:
		return msgInvalidCondition.With(found.Value)
	case inSegment:
		return msgMissingOperator.With(found.Value)
	case found.Type == nameToken:
		return msgUnquotedWord.With(found.Value)
	}
	return msgUnexpected.With(found.Value)
}
