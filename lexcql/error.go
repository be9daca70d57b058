package lexcql

import (
	"fmt"

	"github.com/lexfed/lexfed/internal/text/suggest"
)

// An Error says where a query is at fault, and why.
type Error struct {
	Code    int    // the SRU diagnostic: info:srw/diagnostic/1/Code
	Pos     int    // the character at fault, counted from 1; one past the last if the query ends too soon
	Subject string // the index, relation or modifier that is not supported, if any
	Message string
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

// Mark returns two lines for a terminal: the query around the fault, and a caret under the fault.
func (e *Error) Mark(query string) string { return suggest.Caret(query, e.Pos) }

func unsupported(code int, subject Word, format string, args ...any) *Error {
	return &Error{Code: code, Pos: subject.Pos, Subject: subject.Text, Message: fmt.Sprintf(format, args...)}
}
