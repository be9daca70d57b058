// Package format reads dictionary files. It recognises a file's format by its content, and yields
// entries that are in the same tidy form whatever the format.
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
	// Options are what the operator knows about a source and the source may not say.
	Options = input.Options
	// An Item is an entry together with what links it to its source.
	Item = input.Item
	// Info is what a source says about itself, and what reading it has shown.
	Info = input.Info
	// A Mapping says where a source has each field.
	Mapping = input.Mapping
)

// ErrUnknown is the cause when no format fits.
var ErrUnknown = input.ErrUnknown

// A Source is a dictionary in a file or folder. It keeps no file open between readings,
// and is not safe for concurrent use.
type Source struct {
	path   string
	format string
	lang   string
	reader input.Reader
	info   Info
}

// Open recognises the format of a file or folder, of which it reads only the start.
func Open(path string, opts Options) (*Source, error) {
	lang := langcode.Tag(opts.Lang)
	if lang == "" && opts.Lang != "" {
		return nil, fmt.Errorf("%q is not a language; give an ISO 639 code such as deu", opts.Lang)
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

// Items reads the source from its start. An error is the last thing it yields, and means that the
// entries before it are not the whole dictionary.
func (s *Source) Items() iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		out := &input.Sink{Info: Info{Name: s.info.Name}}
		t := newNormaliser(out, s.lang)
		entries := 0
		out.Emit = func(item Item, at input.Position) error {
			if !t.normalise(&item, at) {
				out.Warnf(at, "an entry has no headword, and is left out")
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
			err = s.empty()
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(Item{}, err)
		}
	}
}

func (s *Source) empty() error {
	hint := "check that it is the file with the entries"
	if len(s.info.Warnings) > 0 {
		hint = s.info.Warnings[0]
	}
	return input.Position{Path: s.path}.Errorf("read as %s, it has no entry with a headword; %s", s.format, hint)
}
