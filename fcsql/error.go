package fcsql

import (
	"fmt"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/suggest"
)

// An Error gives the position and cause of an error in a query.
type Error struct {
	Pos     int // in characters, counted from 1; one past the last if the query is incomplete
	Message string
	Err     error // Message with its code and arguments, for translation; may be nil
}

func (e *Error) Error() string { return fmt.Sprintf("at character %d: %s", e.Pos, e.Message) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// Mark returns two lines for a terminal: the query around the error, and a caret under the error.
func (e *Error) Mark(query string) string { return suggest.Caret(query, e.Pos) }

func errorAt(pos int, m *message.Message) *Error { return &Error{pos, m.Text, m} }

// The messages of errors in a query.
var (
	msgTooLong         = message.Define("fcsql.too-long", "the query is longer than {{.limit}} characters; split it into several")
	msgTooDeep         = message.Define("fcsql.too-deep", "the query is nested more than {{.limit}} levels deep; simplify it")
	msgTooManyPatterns = message.Define("fcsql.too-many-patterns", "the query has more than {{.limit}} patterns; split it into several")

	msgEmpty            = message.Define("fcsql.empty", `the query is empty; type a word in quotes, or a segment such as [lemma = "dog"]`)
	msgEncoding         = message.Define("fcsql.invalid-encoding", "this is not UTF-8; send the query in that encoding")
	msgUnclosedQuote    = message.Define("fcsql.unclosed-quote", `this quote is never closed; add a closing {{.quote}}, or write \{{.quote}} for the character itself`)
	msgTypographicQuote = message.Define("fcsql.typographic-quote", `this is a typographic quote; use " instead`)
	msgInvalidEscape    = message.Define("fcsql.invalid-escape", `\{{.letter}} needs a character code of {{.digits}} hexadecimal digits`)
	msgMissingPattern   = message.Define("fcsql.missing-pattern", `a pattern in quotes must follow "{{.token}}"`)
	msgMissingBracket   = message.Define("fcsql.missing-bracket", `a "{{.token}}" is missing`)
	msgIncomplete       = message.Define("fcsql.incomplete", `the query is incomplete after "{{.token}}"`)
	msgInvalidCondition = message.Define("fcsql.invalid-condition", `"{{.token}}" is not expected here; a condition is written as in [lemma = "dog"]`)
	msgMissingOperator  = message.Define("fcsql.missing-operator", `"{{.token}}" is not expected here; join conditions with & or |, and close all brackets`)
	msgUnquotedWord     = message.Define("fcsql.unquoted-word", `{{.token}} is not expected here; put a word in quotes, and a condition in brackets, as in "big" [lemma = "dog"]`)
	msgUnexpected       = message.Define("fcsql.unexpected", `"{{.token}}" is not expected here; remove it, or put it in quotes to search for it`)

	msgMissingFlag    = message.Define("fcsql.missing-flag", `a flag must follow "/": c or i to ignore case, d to ignore diacritics, l for literal text`)
	msgUnknownFlag    = message.Define("fcsql.unknown-flag", `there is no flag "{{.name}}"; use c or i to ignore case, d to ignore diacritics, l for literal text`)
	msgFlagConflict   = message.Define("fcsql.flag-conflict", "the flags both ignore and respect case; keep one of them")
	msgMissingScope   = message.Define("fcsql.missing-scope", `a scope must follow "within"; use sentence (s), utterance (u), paragraph (p), turn (t), text or session`)
	msgUnknownScope   = message.Define("fcsql.unknown-scope", `there is no scope "{{.name}}"; use sentence (s), utterance (u), paragraph (p), turn (t), text or session`)
	msgInvalidCount   = message.Define("fcsql.invalid-quantifier", "a quantifier is written {2}, {2,}, {,5} or {2,5}")
	msgCountTooLarge  = message.Define("fcsql.quantifier-too-large", "a quantifier can count to {{.limit}} at most; use * or + for more")
	msgCountsReversed = message.Define("fcsql.quantifier-reversed", "the quantifier asks for at least {{.min}} but at most {{.max}}; put the smaller number first")
)
