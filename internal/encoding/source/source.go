// Package source holds what the readers of XML, JSON and RDF share: decoding, positions in a document,
// errors with positions, and the limits on input.
package source

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// An Opener opens a file as UTF-8.
type Opener func(path string) (io.ReadCloser, error)

// A Warner receives the problems that do not stop a reader.
type Warner interface {
	Warnf(at Position, format string, args ...any)
}

// Ignore is a [Warner] that discards all warnings.
type Ignore struct{}

// Warnf does nothing.
func (Ignore) Warnf(Position, string, ...any) {}

// A Position is a file and a line in it. Line is zero for the whole file, and Path is empty for text in memory.
type Position struct {
	Path string
	Line int
}

// At returns the position of a byte in text that is in memory.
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

// Wrap adds the position to an error, unless it is nil or already has one.
func (p Position) Wrap(err error) error {
	if _, positioned := errors.AsType[*Error](err); positioned || err == nil {
		return err
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, bufio.ErrTooLong) {
		err = ErrTooLarge
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) {
		return p.Errorf("the file is truncated or damaged (%w); copy it again", err)
	}
	return &Error{Position: p, Err: err}
}

// An Error is an error at a position in a document.
type Error struct {
	Position Position
	Err      error
}

func (e *Error) Error() string { return e.Position.String() + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Input that exceeds these limits is rejected.
const (
	MaxEntrySize = 16 << 20 // bytes in one entry, row or line
	MaxDepth     = 200      // elements, entities and included files inside one another

	// Entities and repeated includes may yield MaxExpansion bytes, and a further
	// MaxExpansionRatio for each byte that was read.
	MaxExpansion      = 4 << 20
	MaxExpansionRatio = 10

	// A document that is held in memory as a whole has these limits too.
	MaxDocumentSize = 64 << 20  // bytes
	MaxParts        = 1_000_000 // elements, attributes, texts, JSON values or triples
)

// The causes when a limit is exceeded.
var (
	ErrTooLarge  = fmt.Errorf("an entry is larger than the limit of %d MiB; split it, or check for an unclosed element or quote", MaxEntrySize>>20)
	ErrTooDeep   = fmt.Errorf("the nesting is deeper than the limit of %d levels; check for unclosed elements", MaxDepth)
	ErrExpansion = fmt.Errorf("entities and repeated includes yield more than the limit of %d MiB plus %d times the text read; replace them by their text",
		MaxExpansion>>20, MaxExpansionRatio)
	ErrDocumentTooLarge = fmt.Errorf("the document is larger than the limit of %d MiB; split it", MaxDocumentSize>>20)
	ErrTooManyParts     = fmt.Errorf("the document has more than the limit of %d parts; split it", MaxParts)
)

// Decode returns a document as UTF-8. It uses a byte-order mark or an XML declaration, and
// guesses no code page. If the bytes do not fit, it returns them unchanged beside the error.
func Decode(document []byte) (string, error) {
	if len(document) > MaxDocumentSize {
		return "", ErrDocumentTooLarge
	}
	enc := charset.Wide(document)
	if enc == nil && !utf8.Valid(document) { // editors save as UTF-8 and leave an outdated declaration in place
		name := charset.Declared(document)
		var err error
		enc, err = charset.Lookup(name)
		if err != nil || charset.IsUTF(name) {
			text := string(document)
			return text, At(text, firstInvalid(text)).Errorf("the text is not UTF-8, and declares no other known encoding; save it as UTF-8")
		}
	}
	if enc != nil {
		document, _ = enc.NewDecoder().Bytes(document) // these decoders replace what they cannot read
	}
	return strings.TrimLeft(string(document), charset.BOM), nil
}

func firstInvalid(text string) (offset int) {
	for {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}
