package fcsql

import (
	"fmt"

	"github.com/lexfed/lexfed/internal/text/suggest"
)

// An Error says where a query is at fault, and why.
type Error struct {
	Pos     int // the character at fault, counted from 1; one past the last if the query ends too soon
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("at character %d: %s", e.Pos, e.Message) }

// Mark returns two lines for a terminal: the query around the fault, and a caret under the fault.
func (e *Error) Mark(query string) string { return suggest.Caret(query, e.Pos) }

func errorAt(pos int, format string, args ...any) *Error {
	return &Error{pos, fmt.Sprintf(format, args...)}
}
