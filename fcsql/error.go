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
