// Package format reads dictionary files. It recognises a file's format by its content, and yields
// entries in the same normalised form for every format.
//
// To add a format, write a package with an [input.Opener] and list it in recognise.go.
package format

import (
	"errors"
	"fmt"
	"iter"

	"github.com/lexfed/lexfed/internal/adapter/format/dictd"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

type (
	// Options are the operator's settings for a source.
	Options = input.Options
	// An Item is an entry together with what links it to its source.
	Item = input.Item
	// Info is a source's metadata, and the warnings from reading it.
	Info = input.Info
	// A Mapping describes where a source has each field.
	Mapping = input.Mapping
)

// ErrUnknown is the cause when no format matches.
var ErrUnknown = input.ErrUnknown

// A Source is a dictionary in a file or directory. It keeps no file open between reads,
// and is not safe for concurrent use.
type Source struct {
	path   string
	format string
	lang   string
	reader input.Reader
	info   Info
}

// Open recognises the format of a file or directory. It reads only the start of each file.
func Open(path string, opts Options) (*Source, error) {
	lang := langcode.Tag(opts.Lang)
	if lang == "" && opts.Lang != "" {
		return nil, fmt.Errorf("%q is not a known language; use an ISO 639 code such as deu", opts.Lang)
	}
	path = dictd.IndexPath(path)
	name, reader, err := recognise(path, opts)
	if err != nil {
		return nil, err
	}
	return &Source{path: path, format: name, lang: lang, reader: reader, info: Info{Name: input.Name(path)}}, nil
}

// Format returns the name of the source's format.
func (s *Source) Format() string { return s.format }

// Files returns every file whose content determines the entries.
func (s *Source) Files() []string { return s.reader.Files() }

// Info describes the source. It is complete once [Source.Items] has run to its end.
func (s *Source) Info() Info { return s.info }

var errStopped = errors.New("the caller has stopped reading")

// Items reads the source from the start. If it yields an error, that is the last value, and the
// entries before it are incomplete.
func (s *Source) Items() iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		out := &input.Sink{Info: Info{Name: s.info.Name}}
		t := newNormaliser(out, s.lang)
		entries := 0
		out.Emit = func(item Item, at input.Position) error {
			if !t.normalise(&item, at) {
				out.Warnf(at, "an entry without a headword is skipped")
				return nil
			}
			entries++
			if !yield(item, nil) {
				return errStopped
			}
			return nil
		}
		err := s.reader.Read(out)
		s.info = t.Info()
		if err == nil && entries == 0 {
			err = s.noEntriesError()
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(Item{}, err)
		}
	}
}

func (s *Source) noEntriesError() error {
	hint := "check that this is the file with the entries"
	if len(s.info.Warnings) > 0 {
		hint = s.info.Warnings[0]
	}
	return input.Position{Path: s.path}.Errorf("the source was read as %s, but has no entry with a headword; %s", s.format, hint)
}
