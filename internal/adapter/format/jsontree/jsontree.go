// Package jsontree reads JSON and JSON Lines of any size as a stream of the trees of [xmltree].
//
// A value is an element named by its key. An array is as many elements as it has items, so one value
// and a list of them are read alike. Top-level values, and the items of an array in an array, are
// named [Item].
package jsontree

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/xmltree"
)

// Item is the name of a value that has no key.
const Item = "[]"

var start = regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*[\[{"\]])`)

// IsJSON reports whether the probed file starts with an object or an array.
func IsJSON(p input.Probe) bool { return start.MatchString(p.Head) }

// A Document is a file of one JSON value or many.
type Document struct{ Path, Encoding string }

// Files returns the document's file.
func (d Document) Files() []string { return []string{d.Path} }

// Read works like [xmltree.Document.Read].
func (d Document) Read(_ *input.Sink, wanted func(*xmltree.Node) bool, each func(*xmltree.Node) error) error {
	f, err := input.OpenText(d.Path, d.Encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	return read(f, d.Path, wanted, each)
}

// A Text is JSON in memory, in UTF-8. Its name stands in errors.
type Text struct {
	Name string
	Data []byte
}

// Files returns no file.
func (Text) Files() []string { return nil }

// Read works like [Document.Read].
func (t Text) Read(_ *input.Sink, wanted func(*xmltree.Node) bool, each func(*xmltree.Node) error) error {
	return read(bytes.NewReader(bytes.TrimPrefix(t.Data, []byte("\ufeff"))), t.Name, wanted, each)
}

func read(source io.Reader, name string, wanted func(*xmltree.Node) bool, each func(*xmltree.Node) error) error {
	r := &reader{wanted: wanted, each: each, at: input.Place{Path: name, Line: 1}}
	r.source = transform.NewReader(source, encoding.UTF8Validator)
	r.decoder = json.NewDecoder(r)
	r.decoder.UseNumber()
	for document := new(xmltree.Node); ; {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = r.values(token, document, Item, 0)
		}
		if err != nil {
			return r.explain(err)
		}
	}
}

type reader struct {
	wanted  func(*xmltree.Node) bool
	each    func(*xmltree.Node) error
	decoder *json.Decoder
	tree    *xmltree.Node // the wanted value that is open, if any
	failed  error         // what each returned

	source      io.Reader
	read, start int64   // offsets of the end of what was read, and of the tree or the last token
	breaks      []int64 // offsets of the line breaks that at does not count yet
	at          input.Place
}

// Read feeds the decoder, and notes the line breaks on the way.
func (r *reader) Read(p []byte) (int, error) {
	if r.read-r.start > input.MaxEntrySize {
		return 0, input.ErrTooLarge
	}
	n, err := r.source.Read(p)
	for i, c := range p[:n] {
		if c == '\n' {
			r.breaks = append(r.breaks, r.read+int64(i))
		}
	}
	r.read += int64(n)
	return n, err
}

func (r *reader) place() input.Place {
	for len(r.breaks) > 0 && r.breaks[0] < r.decoder.InputOffset() {
		r.breaks = r.breaks[1:]
		r.at.Line++
	}
	return r.at
}

func (r *reader) explain(err error) error {
	_, malformed := errors.AsType[*json.SyntaxError](err)
	switch {
	case r.failed != nil:
		return r.failed
	case malformed:
		return r.place().Errorf("the JSON is not well-formed: %w; correct it", err)
	case errors.Is(err, encoding.ErrInvalidUTF8):
		return r.place().Wrap(input.ErrNotUTF8)
	case errors.Is(err, io.EOF):
		err = io.ErrUnexpectedEOF
	}
	return r.place().Wrap(err)
}

// values reads the value that starts with token, or each item of it if it is an array.
func (r *reader) values(token json.Token, parent *xmltree.Node, name string, depth int) error {
	if token != json.Delim('[') {
		return r.value(token, parent, name, depth)
	}
	return r.until(']', func(item json.Token) error { return r.value(item, parent, name, depth) })
}

func (r *reader) until(end json.Delim, each func(json.Token) error) error {
	for {
		token, err := r.decoder.Token()
		if err != nil || token == end {
			return err
		}
		if err := each(token); err != nil {
			return err
		}
	}
}

func (r *reader) value(token json.Token, parent *xmltree.Node, name string, depth int) error {
	if depth >= input.MaxDepth {
		return input.ErrTooDeep
	}
	n := parent.Append(&xmltree.Node{Name: name, At: r.place()})
	if r.tree == nil {
		if r.start = r.decoder.InputOffset(); r.wanted(n) {
			r.tree = n
		}
	}
	if err := r.content(token, n, depth+1); err != nil {
		return err
	}
	if n == r.tree {
		r.tree, r.failed = nil, r.each(n)
	}
	if r.tree == nil {
		parent.First, parent.Last = nil, nil
	}
	return r.failed
}

func (r *reader) content(token json.Token, n *xmltree.Node, depth int) error {
	switch token {
	case nil, "":
	case json.Delim('['):
		return r.values(token, n, Item, depth)
	case json.Delim('{'):
		return r.until('}', func(key json.Token) error {
			token, err := r.decoder.Token()
			if err != nil {
				return err
			}
			return r.values(token, n, cmp.Or(fmt.Sprint(key), Item), depth)
		})
	default:
		n.Append(&xmltree.Node{Data: fmt.Sprint(token)})
	}
	return nil
}
