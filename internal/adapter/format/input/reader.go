// Package input holds what the readers of all formats share: the contract with the dispatcher,
// the opening and decoding of files, errors that name their place, and limits.
//
// A format is a function of type [Opener] that returns a [Reader]. The reader collects each entry
// in a [Draft] and hands it to a [Sink]. It need not clean text or normalise tags.
package input

import (
	"errors"
	"fmt"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// Input past these limits is refused.
const (
	MaxEntrySize = 16 << 20 // bytes in one entry, row or line
	MaxDepth     = 200      // elements, entities and included files inside one another

	// Entities and repeated includes may yield MaxExpansion bytes, and a further
	// MaxExpansionRatio for each byte that was read.
	MaxExpansion      = 4 << 20
	MaxExpansionRatio = 10
)

// ErrTooLarge is the cause when an entry exceeds [MaxEntrySize].
var ErrTooLarge = fmt.Errorf("an entry is larger than the limit of %d MiB; split it, or close what was left open", MaxEntrySize>>20)

// ErrNotUTF8 is the cause when a file is in a code page that is not declared.
var ErrNotUTF8 = charset.ErrNotUTF8

// ErrUnknown is the cause when no format fits.
var ErrUnknown = errors.New("the format is not recognised")

// ErrTooDeep is the cause when nesting exceeds [MaxDepth].
var ErrTooDeep = fmt.Errorf("the nesting is deeper than the limit of %d levels; close what was left open", MaxDepth)

// ErrExpansion is the cause when entities or includes exceed [MaxExpansion].
var ErrExpansion = fmt.Errorf("entities and repeated includes yield more than the limit of %d MiB plus %d times the text read; write them out",
	MaxExpansion>>20, MaxExpansionRatio)

// An Opener returns a reader for p, or nil if p is not in its format.
// An error means that p is in the format, but cannot be read.
type Opener func(p Probe) (Reader, error)

// A Reader reads one dictionary.
type Reader interface {
	// Files returns every file whose content determines the entries.
	Files() []string
	// Read sends each entry to out, and stops at the first error that out returns.
	Read(out *Sink) error
}

// Options are what the operator knows about a source and the source may not say.
type Options struct {
	// Lang is the language of the entries. It wins over a guess, not over an entry's own marking.
	Lang string
	// Encoding, such as "windows-1252", is that of files which do not mark their own.
	Encoding string
	// Mapping describes a format that is not built in, or overrides fields of one that is.
	Mapping *Mapping
}

// An Item is an entry together with what links it to its source.
type Item struct {
	Entry dataview.Entry
	// Ref is the entry's home page, if the source gives one.
	Ref string
	// Native is the source's own record as a self-contained XML element, if the format has one.
	Native string
}

// Info is what a source says about itself, and what reading it has shown.
type Info struct {
	Name        string // of the file or folder, without extensions
	Title       string
	Description string
	Institution string
	Licence     string
	Homepage    string
	PID         string // a handle, DOI or URN that the source states for itself
	NativeType  string // the MIME type of [Item.Native]

	Langs    []string       // ISO 639-3: those of headwords, then those of translations
	Unmapped map[string]int // how often each element, column or marker was left out
	Warnings []string       // the first few, and a count of the rest
}

// A Place is a file, and a line in it unless Line is zero.
type Place struct {
	Path string
	Line int
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.Path
	}
	return fmt.Sprintf("%s:%d", p.Path, p.Line)
}

// Errorf returns an [*Error] at p.
func (p Place) Errorf(format string, args ...any) error {
	return &Error{Place: p, Err: fmt.Errorf(format, args...)}
}

// An Error is a fault in a source.
type Error struct {
	Place Place
	Err   error
}

func (e *Error) Error() string { return e.Place.String() + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }
