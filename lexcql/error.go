package lexcql

import (
	"fmt"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/suggest"
)

// An Error gives the position and cause of an error in a query.
type Error struct {
	Code    int    // the SRU diagnostic: info:srw/diagnostic/1/Code
	Pos     int    // in characters, counted from 1; one past the last if the query is incomplete
	Subject string // the index, relation or modifier that is not supported, if any
	Message string

	Suggestion string // the name that was probably meant in place of Subject, if any
	Err        error  // Message with its code and arguments, for translation; may be nil
}

// The SRU diagnostics that this package reports.
const (
	codeSyntax          = 10
	codeTooLong         = 12
	codeParentheses     = 13
	codeContextSet      = 15
	codeIndex           = 16
	codeRelation        = 19
	codeModifier        = 20
	codeModifierClash   = 21
	codeEscape          = 26
	codeTermFormat      = 36
	codeTooManyBooleans = 38
	codeProximity       = 39
	codeBooleanModifier = 46
	codeSort            = 80
)

func (e *Error) Error() string { return fmt.Sprintf("at character %d: %s", e.Pos, e.Message) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// Mark returns two lines for a terminal: the query around the error, and a caret under the error.
func (e *Error) Mark(query string) string { return suggest.Caret(query, e.Pos) }

// newError returns an error about a word. A word without text gives only its position.
func newError(code int, subject Word, m *message.Message) *Error {
	return &Error{Code: code, Pos: subject.Pos, Subject: subject.Text, Message: m.Text, Err: m}
}

// The messages of errors in a query.
var (
	msgTooLong          = message.Define("cql.too-long", "the query is longer than {{.limit}} characters; split it into several")
	msgTooDeep          = message.Define("cql.too-deep", "parentheses are nested more than {{.limit}} levels deep")
	msgTooManyOperators = message.Define("cql.too-many-operators", "the query has more than {{.limit}} operators; split it into several")

	msgEmpty            = message.Define("cql.empty", "the query is empty; type a word")
	msgUnclosedQuote    = message.Define("cql.unclosed-quote", `this quote is never closed; add a closing ", or write \" for the character itself`)
	msgInvalidStart     = message.Define("cql.invalid-start", `a query cannot start with "{{.token}}"; put it in quotes to search for it`)
	msgUnmatchedBracket = message.Define("cql.unmatched-parenthesis", `this ")" has no matching "("; remove it, or put the term in quotes`)
	msgMissingTerm      = message.Define("cql.missing-term", `a search term must follow "{{.token}}"`)
	msgMissingModifier  = message.Define("cql.missing-modifier", `a modifier must follow "/"; to search for a slash, put the term in quotes`)
	msgMissingBracket   = message.Define("cql.missing-parenthesis", `a ")" is missing`)
	msgIncomplete       = message.Define("cql.incomplete", "the query is incomplete; put several words in quotes, or join them with AND or OR")
	msgUnexpected       = message.Define("cql.unexpected", `"{{.token}}" is not expected here; put the term in quotes, or join clauses with AND or OR`)
	msgInvalidEscape    = message.Define("cql.invalid-escape", `a backslash is only allowed before *, ?, " or \; write \\ for the character itself`)

	msgSortBy              = message.Define("cql.unsupported-sort", "sortBy is not supported; results are sorted by relevance")
	msgProximity           = message.Define("cql.unsupported-prox", "PROX is not supported; use AND, or a phrase in quotes")
	msgOperatorModifier    = message.Define("cql.operator-modifier", "{{.operator}} takes no modifiers")
	msgUnsupportedSet      = message.Define("cql.unsupported-context-set", `the context set "{{.name}}" is not supported; use a LexCQL field such as lemma`)
	msgUnsupportedRelation = message.Define("cql.unsupported-relation", `the relation "{{.name}}" is not supported; use =, == or is, and put several words in quotes`)
	msgUnsupportedModifier = message.Define("cql.unsupported-modifier", `the modifier "{{.name}}" is not supported`)
	msgUnknownField        = message.Define("cql.unknown-field", `there is no field "{{.name}}"; use one of {{.choices}}`)
	msgMisspeltField       = message.Define("cql.misspelt-field", `there is no field "{{.name}}"; did you mean {{.suggestion}}?`)
	msgUnknownModifier     = message.Define("cql.unknown-modifier", `there is no modifier "{{.name}}"; use one of {{.choices}}`)
	msgMisspeltModifier    = message.Define("cql.misspelt-modifier", `there is no modifier "{{.name}}"; did you mean {{.suggestion}}?`)
	msgMissingLanguage     = message.Define("cql.missing-language", "lang needs a language code, as in /lang=deu")
	msgModifierValue       = message.Define("cql.modifier-value", "{{.name}} takes no value")
	msgModifierConflict    = message.Define("cql.modifier-conflict", "{{.name}} contradicts {{.other}}; keep one of them")
	msgExpansionNeedsWord  = message.Define("cql.expansion-needs-word", "{{.name}} applies only to a lemma without masks, as in lemma =/{{.name}} word")
	msgInvalidRegexp       = message.Define("cql.invalid-regexp", "the regular expression is invalid: {{.cause}}")
	msgExpensiveRegexp     = message.Define("cql.expensive-regexp", "the regular expression is too expensive: {{.cause}}")
)
