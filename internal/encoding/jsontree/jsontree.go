// Package jsontree reads JSON and JSON Lines of any size as the trees of [xmltree].
//
// A value is an element named by its key. An array is as many elements as it has items, so one value
// and a list of them are read alike. Top-level values, and the items of an array in an array, are
// named [Item].
package jsontree

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// Item is the name of a value that has no key.
const Item = "[]"

// A Document is a file of one JSON value or many.
type Document struct {
	Path string
	Open source.Opener
}

// InMemory returns the document for JSON in UTF-8. The name is used in errors.
func InMemory(name string, data []byte) Document {
	data = bytes.TrimPrefix(data, []byte(charset.BOM))
	return Document{name, func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}
}

// Files returns the document's file.
func (d Document) Files() []string { return []string{d.Path} }

// Read implements [xmltree.Stream].
func (d Document) Read(_ source.Warner, wanted func(*xmltree.Node) bool, each func(*xmltree.Node) error) error {
	f, err := d.Open(d.Path)
	if err != nil {
		return err
	}
	defer f.Close()
	r := reader{trees: xmltree.Collector{Wanted: wanted, Each: each}, maxSize: source.MaxEntrySize, maxValues: math.MaxInt}
	return r.readAll(transform.NewReader(f, encoding.UTF8Validator), xmltree.NewDocument(d.Path))
}

// A Span is the offsets at which an object or an array starts and ends.
type Span struct{ Start, End int }

// Parse returns the top-level values of a text in UTF-8, and the span of each element that is an
// object or an array. Unlike [Document.Read], it keeps an empty array as an empty element.
func Parse(text string) (values []*xmltree.Node, spans map[*xmltree.Node]Span, err error) {
	r := reader{maxSize: source.MaxDocumentSize, maxValues: source.MaxParts, spans: map[*xmltree.Node]Span{}}
	r.trees.Wanted = func(*xmltree.Node) bool { return true }
	r.trees.Each = func(n *xmltree.Node) error {
		values = append(values, n)
		return nil
	}
	err = r.readAll(strings.NewReader(strings.TrimRightFunc(text, unicode.IsSpace)), xmltree.NewDocument(""))
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = source.At(text, len(text)).Errorf("the JSON is truncated; fetch or save it again")
	}
	return values, r.spans, err
}
