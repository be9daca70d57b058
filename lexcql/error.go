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
