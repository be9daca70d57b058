package lexcql

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexfed/lexfed/internal/text/spelling"
)

// ParsePasted is [ParseSearchBox] for text that may be copied from a book or a word processor. Typographic quotes
// count as quotes. Words with parentheses, such as (sich) freuen, are one term if they are not a valid query.
func ParsePasted(text string) (*Query, error) {
	q, err := ParseSearchBox(spelling.StraightenQuotes(text))
	if err == nil || !isPunctuatedWord(text) {
		return q, err
	}
	term := strings.ReplaceAll(strings.Join(strings.Fields(text), " "), `"`, `\"`)
	return &Query{Root: &Clause{Term: Word{term, 1}}}, nil
}

// isPunctuatedWord is true of text without relations and operators, whose quotes only enclose it. Text that leaves
// a parenthesis open is an incomplete query.
func isPunctuatedWord(text string) bool {
	list, err := scan(text)
	if err != nil || namesField(list) || strings.Contains(text, `\`) || !strings.ContainsFunc(text, isLetter) {
		return false
	}
	isOperator := func(t lexer.Token) bool { return t.Type == symbolToken || t.Type == keywordToken }
	innerQuote := strings.Contains(strings.TrimFunc(text, func(r rune) bool { return !isLetter(r) }), `"`)
	return !slices.ContainsFunc(list, isOperator) && !innerQuote && strings.Count(text, "(") <= strings.Count(text, ")")
}
