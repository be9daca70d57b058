// Package input holds what the readers of all formats share: their interface to package format,
// opening and decoding files, errors with positions, and limits.
//
// A format is a function of type [Opener] that returns a [Reader]. The reader collects each entry
// in a [Draft] and hands it to a [Sink]. It need not clean text or normalise tags.
package input

import (
	"errors"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// Input that exceeds these limits is rejected.
const (
	MaxEntrySize = source.MaxEntrySize
	MaxDepth     = source.MaxDepth
)

type (
	// A Position is a file, and a line in it.
	Position = source.Position
	// An Error is an error at a [Position].
	Error = source.Error
)

// ErrTooLarge is the cause when an entry exceeds [MaxEntrySize].
var ErrTooLarge = source.ErrTooLarge

// ErrNotUTF8 is the cause when a file is in a code page that is not declared.
var ErrNotUTF8 = charset.ErrNotUTF8

// ErrUnknown is the cause when no format matches.
var ErrUnknown = errors.New("the format is not recognised")

// An Opener returns a reader for a file, or nil if the file is not in its format.
// An error means that the file is in the format, but cannot be read.
type Opener func(file Candidate) (Reader, error)

// A Reader reads one dictionary.
type Reader interface {
	// Files returns every file whose content determines the entries.
	Files() []string
	// Read sends each entry to out, and stops at the first error that out returns.
	Read(out *Sink) error
}

// Options are the operator's settings for a source.
type Options struct {
	// Lang is the language of the entries. It overrides a guess, but not an entry's own language tag.
	Lang string
	// Encoding, such as "windows-1252", applies to files that do not declare one.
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

// Info is a source's metadata, and the warnings from reading it.
type Info struct {
	Name        string // of the file or directory, without extensions
	Title       string
	Description string
	Institution string
	Licence     string
	Homepage    string
	PID         string // a handle, DOI or URN that the source states for itself
	NativeType  string // the MIME type of [Item.Native]

	Langs    []string       // ISO 639-3: those of headwords, then those of translations
	Unmapped map[string]int // how often each element, column or marker was skipped
	Warnings []string       // the first few, and a count of the rest
}

// TextFields returns pointers to the descriptive metadata.
func (info *Info) TextFields() []*string {
	return []*string{&info.Title, &info.Description, &info.Institution, &info.Licence, &info.Homepage, &info.PID}
}

// KeepCommon clears the [Info.TextFields] in which info differs from other.
func (info *Info) KeepCommon(other *Info) {
	others := other.TextFields()
	for i, text := range info.TextFields() {
		if *text != *others[i] {
			*text = ""
		}
	}
}
