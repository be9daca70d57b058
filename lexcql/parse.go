package lexcql

import (
	"errors"
	"fmt"
	"regexp"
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
	maxBooleans = 256
)

// Parse reads a CQL query.
func Parse(text string) (*Query, error) {
	list, err := scan(text)
	if err != nil {
		return nil, err
	}
	if c := parseSimpleClause(list); c != nil {
		return &Query{Root: c}, nil
	}
	stream := tokenStream(list)
	peeker, err := lexer.Upgrade(&stream)
	if err != nil {
		return nil, err
	}
	rule, err := parser.ParseFromLexer(peeker)
	if syntaxErr, ok := errors.AsType[participle.Error](err); ok {
		at := slices.IndexFunc(list, func(t lexer.Token) bool { return t.Pos.Offset >= syntaxErr.Position().Offset })
		return nil, newError(codeSyntax, Word{Pos: position(list[at])}, explain(list[:at], list[at]))
	} else if err != nil {
		return nil, err
	}
	return rule.tree(), nil
}

// parseSimpleClause parses the two most common forms, dog and lemma = dog, without the cost of the parser's
// reflection.
func parseSimpleClause(list []lexer.Token) *Clause {
	isWord := func(t lexer.Token) bool { return t.Type == bareToken || strings.HasPrefix(t.Value, `"`) }
	switch {
	case len(list) == 2 && isWord(list[0]):
		return &Clause{Term: word(list[0])}
	case len(list) == 4 && isWord(list[0]) && list[1].Type == symbolToken && isWord(list[2]):
		return &Clause{Index: word(list[0]), Relation: word(list[1]), Term: word(list[2])}
	}
	return nil
}

// ParseSearchBox is [Parse] for what people type. Plain words, such as car wash or bread and
// butter, are one phrase, unless an operator among them is in capitals.
func ParseSearchBox(text string) (*Query, error) {
	list, err := scan(text)
	if err != nil {
		return nil, err
	}
	list = list[:len(list)-1]
	if len(list) < 2 || slices.ContainsFunc(list, isSyntax) || namesField(list) {
		return Parse(text)
	}
	phrase := strings.Join(strings.Fields(text), " ")
	if !isQuoted(`"` + phrase + `"`) {
		return Parse(text)
	}
	return &Query{Root: &Clause{Term: Word{phrase, position(list[0])}}}, nil
}

func isSyntax(t lexer.Token) bool {
	if t.Type == keywordToken {
		return t.Value == strings.ToUpper(t.Value) || strings.EqualFold(t.Value, "sortby")
	}
	return t.Type != bareToken && t.Value != "/"
}

var prefixed = regexp.MustCompile(`^[a-z]+\.[a-zA-Z]+$`)

// namesField finds clauses such as "lemma exact dog", whose relation is a word. "Case is closed"
// is none, since the relation "is" takes a URI.
func namesField(list []lexer.Token) bool {
	for i := 0; i+2 < len(list); i++ {
		if _, err := defaultSets.field(word(list[i])); err != nil && !prefixed.MatchString(list[i].Value) {
			continue
		}
		switch strings.TrimPrefix(strings.ToLower(list[i+1].Value), "cql.") {
		case "exact", "scr", "any", "all", "adj":
			return true
		case "is":
			if strings.Contains(list[i+2].Value, ":") {
				return true
			}
		}
	}
	return false
}

// scan returns the tokens of text, without spaces and ending in EOF, and enforces the limits.
func scan(text string) ([]lexer.Token, error) {
	if utf8.RuneCountInString(text) > maxLength {
		return nil, newError(codeTooLong, Word{fmt.Sprint(maxLength), maxLength + 1}, msgTooLong.With(maxLength))
	}
	list := make([]lexer.Token, 0, 4)
	offset, characters, nesting, booleans := 0, 0, 0, 0
	for {
		kind, length := firstToken(text[offset:])
		t := lexer.Token{Type: kind, Value: text[offset : offset+length], Pos: lexer.Position{Offset: offset, Line: 1, Column: characters + 1}}
		offset, characters = offset+length, characters+utf8.RuneCountInString(t.Value)
		switch {
		case t.EOF():
			return append(list, t), nil
		case t.Type == spaceToken:
			continue
		case t.Type == unclosedToken:
			return nil, newError(codeSyntax, Word{Pos: position(t)}, msgUnclosedQuote)
		case t.Type == keywordToken:
			booleans++
		case t.Value == "(":
			nesting++
		case t.Value == ")":
			nesting--
		}
		if nesting > maxNesting {
			return nil, newError(codeParentheses, Word{Pos: position(t)}, msgTooDeep.With(maxNesting))
		}
		if booleans > maxBooleans {
			return nil, newError(codeTooManyBooleans, Word{fmt.Sprint(maxBooleans), position(t)}, msgTooManyOperators.With(maxBooleans))
		}
		list = append(list, t)
	}
}

// position is counted over the whole query, which scan takes as one line.
func position(t lexer.Token) int { return t.Pos.Column }

type tokenStream []lexer.Token

func (r *tokenStream) Next() (lexer.Token, error) {
	t := (*r)[0]
	*r = (*r)[1:]
	return t, nil
}

func explain(before []lexer.Token, found lexer.Token) *message.Message {
	if len(before) == 0 {
		if found.EOF() {
			return msgEmpty
		}
		return msgInvalidStart.With(found.Value)
	}
	last := before[len(before)-1]
	open := 0
	for _, t := range before {
		open += map[string]int{"(": 1, ")": -1}[t.Value]
	}
	switch {
	case found.Value == ")" && open == 0:
		return msgUnmatchedBracket
	case last.Type == symbolToken, last.Value == "(", last.Type == keywordToken && len(before) > 1:
		return msgMissingTerm.With(last.Value)
	case last.Value == "/":
		return msgMissingModifier
	case found.EOF() && open > 0:
		return msgMissingBracket
	case found.EOF():
		return msgIncomplete
	}
	return msgUnexpected.With(found.Value)
}
