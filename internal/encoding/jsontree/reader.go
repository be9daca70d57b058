package jsontree

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

type reader struct {
	trees     xmltree.Collector
	maxSize   int64 // of a tree
	maxValues int
	spans     map[*xmltree.Node]Span // only for [Parse]

	decoder  *json.Decoder
	tokenEnd int64 // the offset after the last token
	values   int
	failed   error // what the receiver of the trees returned

	input       io.Reader
	read, start int64   // offsets of the end of what was read, and of the tree or the last token
	breaks      []int64 // offsets of the line breaks that at does not count yet
	at          source.Position
}

func (r *reader) readAll(input io.Reader, document *xmltree.Node) error {
	r.input = input
	r.at = source.Position{Path: document.Position().Path, Line: 1}
	r.decoder = json.NewDecoder(r)
	r.decoder.UseNumber()
	for {
		token, err := r.token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = r.items(token, document, Item, 0)
		}
		if err != nil {
			return r.describeError(err)
		}
	}
}

func (r *reader) token() (json.Token, error) {
	token, err := r.decoder.Token()
	r.tokenEnd = r.decoder.InputOffset()
	return token, err
}

// Read feeds the decoder, and notes the line breaks on the way.
func (r *reader) Read(p []byte) (int, error) {
	if r.read-r.start > r.maxSize {
		return 0, source.ErrTooLarge
	}
	n, err := r.input.Read(p)
	for i, c := range p[:n] {
		if c == '\n' {
			r.breaks = append(r.breaks, r.read+int64(i))
		}
	}
	r.read += int64(n)
	return n, err
}

func (r *reader) position() source.Position {
	for len(r.breaks) > 0 && r.breaks[0] < r.decoder.InputOffset() {
		r.breaks = r.breaks[1:]
		r.at.Line++
	}
	return r.at
}

func (r *reader) describeError(err error) error {
	_, malformed := errors.AsType[*json.SyntaxError](err)
	switch {
	case r.failed != nil:
		return r.failed
	case malformed:
		return r.position().Errorf("the JSON is not well-formed: %w; correct it", err)
	case errors.Is(err, encoding.ErrInvalidUTF8):
		err = charset.ErrNotUTF8
	case errors.Is(err, io.EOF):
		err = io.ErrUnexpectedEOF
	}
	return r.position().Wrap(err)
}

// items reads the value that starts with token, or each item of it if it is an array.
func (r *reader) items(token json.Token, parent *xmltree.Node, name string, depth int) error {
	keepEmpty := r.spans != nil && name != Item
	if token != json.Delim('[') || keepEmpty && !r.decoder.More() {
		return r.value(token, parent, name, depth)
	}
	return r.until(']', func(item json.Token) error { return r.value(item, parent, name, depth) })
}

func (r *reader) until(end json.Delim, each func(json.Token) error) error {
	for {
		token, err := r.token()
		if err != nil || token == end {
			return err
		}
		if err := each(token); err != nil {
			return err
		}
	}
}

func (r *reader) value(token json.Token, parent *xmltree.Node, name string, depth int) error {
	r.values++
	switch {
	case depth >= source.MaxDepth:
		return source.ErrTooDeep
	case r.values > r.maxValues:
		return source.ErrTooManyParts
	}
	offset := r.tokenEnd
	if r.trees.Tree == nil {
		r.start = offset
	}
	n := xmltree.NewElement(parent, name, r.position().Line)
	if err := r.trees.Start(n); err != nil {
		return err
	}
	if err := r.content(token, n, depth+1); err != nil {
		return err
	}
	if _, nests := token.(json.Delim); nests && r.spans != nil {
		r.spans[n] = Span{int(offset) - 1, int(r.decoder.InputOffset())}
	}
	r.failed = r.trees.End(n)
	return r.failed
}

func (r *reader) content(token json.Token, n *xmltree.Node, depth int) error {
	switch token {
	case nil:
		return nil
	case json.Delim('['):
		return r.items(token, n, Item, depth)
	case json.Delim('{'):
		return r.until('}', func(key json.Token) error {
			token, err := r.token()
			if err != nil {
				return err
			}
			return r.items(token, n, cmp.Or(text(key), Item), depth)
		})
	}
	return r.trees.Text(n, text(token))
}

func text(token json.Token) string {
	if s, ok := token.(string); ok {
		return s
	}
	return fmt.Sprint(token)
}
