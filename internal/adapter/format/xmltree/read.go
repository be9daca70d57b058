package xmltree

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// Read calls each with every outermost element for which wanted is true, and then forgets it.
// wanted sees an element before its content, with its ancestors but none of their other children.
func (d Document) Read(out *input.Sink, wanted func(*Node) bool, each func(*Node) error) error {
	r := &reader{
		Document: d, out: out, wanted: wanted, each: each,
		current:  &Node{},
		entities: map[string]entity{},
		marks:    map[string]string{},
		seen:     map[string]bool{},
	}
	return r.file(d.Path)
}

// Named returns a test for [Document.Read] that is true of elements with these names.
func Named(names ...string) func(*Node) bool {
	return func(n *Node) bool { return slices.Contains(names, n.Name) }
}

type reader struct {
	Document
	out    *input.Sink
	wanted func(*Node) bool
	each   func(*Node) error

	current *Node    // the innermost open element
	tree    *Node    // the wanted element that is open, if any
	tags    []string // of the open elements, as written
	nested  []string // the open files and entities

	entities  map[string]entity
	marks     map[string]string // see [source.ReadByte]
	dtdAbsent bool
	seen      map[string]bool // files

	size           int // of the tree, or outside one of the token
	read, expanded int // bytes read for the first time, and bytes repeated
}

// A source is a file, or the replacement text of an entity.
type source struct {
	*bufio.Reader
	r        *reader
	decoder  *xml.Decoder
	at       input.Place
	isEntity bool
	counter  *int
}

func (s *source) place() input.Place {
	if !s.isEntity {
		s.at.Line, _ = s.decoder.InputPos()
	}
	return s.at
}

func (r *reader) file(path string) error {
	f, err := input.OpenText(path, r.Encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	s := &source{Reader: f.Reader, at: input.Place{Path: path}, counter: &r.read}
	if r.seen[path] {
		s.counter = &r.expanded
		r.expanded += costOfOpening
	}
	r.seen[path] = true
	return r.parse(s)
}

// costOfOpening is charged, as bytes, for each repeated include, so that small files are not free.
const costOfOpening = 1 << 10

func (r *reader) parse(s *source) error {
	s.r = r
	s.decoder = newDecoder(s)
	s.decoder.Entity = r.marks
	depth := len(r.tags)
	for {
		at := s.place()
		if r.tree == nil {
			r.size = 0
		}
		token, err := s.decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && len(r.tags) == depth:
			return nil
		case errors.Is(err, io.EOF):
			return s.place().Errorf("the text ends before <%s> of line %d is closed; if the file is cut off, copy it again",
				r.tags[len(r.tags)-1], r.current.At.Line)
		case err != nil:
			return r.explain(err, s.place())
		}
		switch t := token.(type) {
		case xml.StartElement:
			err = r.start(t, at)
		case xml.EndElement:
			err = r.end(qualified(t.Name.Space, t.Name.Local), depth, at)
		case xml.CharData:
			err = r.text(t, at)
		case xml.Directive:
			err = r.declare(string(t), at)
		}
		if err != nil {
			return err
		}
	}
}

func (r *reader) explain(err error, at input.Place) error {
	if errors.Is(err, input.ErrTooLarge) && r.tree != nil {
		at = r.tree.At
	}
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return at.Wrap(err)
	case syntax.Msg == "invalid UTF-8":
		return at.Wrap(input.ErrNotUTF8)
	case strings.HasPrefix(syntax.Msg, "illegal character"):
		return at.Errorf("the XML is not well-formed: %s; remove the character", syntax.Msg)
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return at.Errorf("the text ends inside markup; if the file is cut off, copy it again")
	}
	return at.Errorf("the XML is not well-formed: %s; correct it, and write & and < in text as &amp; and &lt;", syntax.Msg)
}

func (r *reader) start(t xml.StartElement, at input.Place) (err error) {
	if len(r.tags) >= input.MaxDepth {
		return at.Wrap(input.ErrTooDeep)
	}
	n := &Node{Name: t.Name.Local, At: at, Attrs: make([]Attr, len(t.Attr))}
	for i, a := range t.Attr {
		n.Attrs[i] = Attr{Prefix: a.Name.Space, Name: a.Name.Local}
		if n.Attrs[i].Value, err = r.attrValue(a.Value, at); err != nil {
			return err
		}
	}
	r.current = r.current.Append(n)
	r.tags = append(r.tags, qualified(t.Name.Space, t.Name.Local))
	n.Space = n.namespace(t.Name.Space)
	if r.tree == nil && !isInclusion(n) && r.wanted(n) {
		r.tree = n
	}
	return nil
}

func (r *reader) end(tag string, depth int, at input.Place) error {
	n, last := r.current, len(r.tags)-1
	switch {
	case last < depth:
		return at.Errorf("</%s> closes nothing; remove it", tag)
	case r.tags[last] != tag:
		return at.Errorf("</%s> stands where <%s> of line %d should be closed; correct the tags", tag, r.tags[last], n.At.Line)
	}
	r.current, r.tags = n.Parent, r.tags[:last]
	var err error
	switch {
	case isInclusion(n) && n.Name == "include":
		return r.include(n)
	case n == r.tree:
		r.tree = nil
		err = r.each(n)
	}
	if r.tree == nil && !isInclusion(n) {
		r.current.First, r.current.Last = nil, nil
	}
	return err
}

func (r *reader) addText(text string) {
	if text != "" && r.tree != nil {
		r.current.Append(&Node{Data: text})
	}
}

// within runs read inside the file or entity with this name.
func (r *reader) within(name string, at input.Place, read func() error) error {
	switch {
	case slices.Contains(r.nested, name):
		return at.Errorf("%s includes itself; remove the loop", name)
	case len(r.nested) >= input.MaxDepth:
		return at.Wrap(input.ErrTooDeep)
	}
	r.nested = append(r.nested, name)
	defer func() { r.nested = r.nested[:len(r.nested)-1] }()
	return read()
}

// count charges n bytes to a counter and to the entry, and returns the limit that this exceeds.
func (r *reader) count(counter *int, n int) error {
	*counter += n
	r.size += n
	switch {
	case r.size > input.MaxEntrySize:
		return input.ErrTooLarge
	case r.expanded > input.MaxExpansion+input.MaxExpansionRatio*r.read:
		return input.ErrExpansion
	}
	return nil
}
