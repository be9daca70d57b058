// Package source holds what the readers of XML, JSON and RDF share: places in a document, errors
// that name their place, and the limits on input.
package source

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
)

// An Opener opens a file as UTF-8.
type Opener func(path string) (io.ReadCloser, error)

// A Warner is told of problems that do not stop a reader.
type Warner interface {
	Warnf(at Position, format string, args ...any)
}

// Ignore is the [Warner] that discards what it is told.
type Ignore struct{}

// Warnf does nothing.
func (Ignore) Warnf(Position, string, ...any) {}

// A Position is a file and a line in it. Line is zero for the whole file, and Path is empty for text in memory.
type Position struct {
	Path string
	Line int
}

// At returns the place of a byte in text that is in memory.
func At(text string, offset int) Position {
	return Position{Line: 1 + strings.Count(text[:min(offset, len(text))], "\n")}
}

func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.Path
	case p.Path == "":
		return fmt.Sprintf("line %d", p.Line)
	}
	return fmt.Sprintf("%s:%d", p.Path, p.Line)
}

// Errorf returns an [*Error] at p.
func (p Position) Errorf(format string, args ...any) error {
	return &Error{Position: p, Err: fmt.Errorf(format, args...)}
}

// Wrap gives a place to an error, unless it is nil or has one.
func (p Position) Wrap(err error) error {
	if _, placed := errors.AsType[*Error](err); placed || err == nil {
		return err
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, bufio.ErrTooLong) {
		err = ErrTooLarge
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) {
		return p.Errorf("the file is cut off or damaged (%w); copy it again", err)
	}
	return &Error{Position: p, Err: err}
}

// An Error is an error at a place in a document.
type Error struct {
	Position Position
	Err      error
}

func (e *Error) Error() string { return e.Position.String() + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }
