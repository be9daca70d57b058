package lexcql

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

const (
	spaceToken lexer.TokenType = iota + 1
	emptyToken                 // "": a term, but no name for a relation
	quotedToken
	unclosedToken
	symbolToken
	punctuationToken
	bareToken
	keywordToken
)

// tokenNames tells the parser what the grammar calls the tokens. They come from [firstToken],
// because a lexer of regular expressions takes a sixth of the time of a whole look-up.
type tokenNames struct{}

func (tokenNames) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Empty": emptyToken, "Quoted": quotedToken, "Symbol": symbolToken,
		"Punctuation": punctuationToken, "Bare": bareToken, "Keyword": keywordToken}
}

func (tokenNames) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

func firstToken(text string) (lexer.TokenType, int) {
	switch space := len(text) - len(strings.TrimLeftFunc(text, unicode.IsSpace)); {
	case text == "":
		return lexer.EOF, 0
	case space > 0:
		return spaceToken, space
	case strings.HasPrefix(text, `""`):
		return emptyToken, 2
	case text[0] == '"':
		if end := 1 + unescapedRun(text[1:], func(r rune) bool { return r == '"' }); end < len(text) {
			return quotedToken, end + 1
		}
		return unclosedToken, 1
	case len(text) > 1 && isSymbol(text[:2]):
		return symbolToken, 2
	case isSymbol(text[:1]):
		return symbolToken, 1
	case strings.IndexByte("()/", text[0]) >= 0:
		return punctuationToken, 1
	}
	end := unescapedRun(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("()=<>/", r) })
	if isKeyword(text[:end]) {
		return keywordToken, end
	}
	return bareToken, max(end, urlLength(text))
}

// urlLength is 0 unless text starts with a URL. CQL wants one in quotes for its slashes, but the
// LexCQL specification writes one without.
func urlLength(text string) int {
	afterScheme := strings.TrimLeftFunc(text, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	address, isURL := strings.CutPrefix(afterScheme, "://")
	rest := strings.TrimLeftFunc(address, func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(`()<>"`, r) })
	if !isURL || afterScheme == text || rest == address {
		return 0
	}
	return len(text) - len(rest)
}

// unescapedRun returns the length of text up to the first character that ends it and follows no backslash.
func unescapedRun(text string, ends func(rune) bool) int {
	escaped := false
	for i, r := range text {
		if !escaped && ends(r) {
			return i
		}
		escaped = !escaped && r == '\\'
	}
	return len(text)
}

func isQuoted(text string) bool {
	kind, length := firstToken(text)
	return length == len(text) && (kind == quotedToken || kind == emptyToken)
}

func isKeyword(text string) bool {
	return slices.ContainsFunc([]string{"and", "or", "not", "prox", "sortby"}, func(keyword string) bool { return len(text) == len(keyword) && strings.EqualFold(text, keyword) })
}

func isSymbol(text string) bool {
	return slices.Contains([]string{"=", "==", "<>", "<", ">", "<=", ">="}, text)
}
