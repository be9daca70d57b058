package xmltree

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// Read implements [Stream].
func (d Document) Read(warnings source.Warner, wanted func(*Node) bool, each func(*Node) error) error {
	return d.Walk(warnings, &Collector{Wanted: wanted, Each: each})
}

// Walk gives the parts of the document to h, until that returns an error. Warnings may be nil.
func (d Document) Walk(warnings source.Warner, h Handler) error {
	r := &reader{
		Document: d,
		warnings: warnings,
		handler:  h,
		current:  NewDocument(d.Path),
		entities: map[string]entity{},
		marks:    map[string]string{},
		seen:     map[string]bool{},
	}
	return r.file(d.Path)
}

type reader struct {
	Document
	warnings source.Warner
	handler  Handler

	current  *Node // the innermost open element
	open     []openElement
	bindings bindings
	nested   []string // the open files and entities

	entities  map[string]entity
	marks     map[string]string // see [input.ReadByte]
	dtdAbsent bool
	seen      map[string]bool // files

	size           int // of the tree that is being collected, or outside one of the token
	read, expanded int // bytes read for the first time, and bytes repeated
}

type openElement struct {
	tag      xml.Name // as written
	bindings int      // how many there were before it
	handler  Handler  // of the element's parent
}

// An input is a file, or the replacement text of an entity.
type input struct {
	*bufio.Reader
	r        *reader
	decoder  *xml.Decoder
	at       source.Position
	isEntity bool
	counter  *int
}

func (in *input) position() source.Position {
	if !in.isEntity {
		in.at.Line, _ = in.decoder.InputPos()
	}
	return in.at
}

// costOfOpening is charged, as bytes, for each repeated include, so that small files are not free.
const costOfOpening = 1 << 10

func (r *reader) file(path string) error {
	f, err := r.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	in := &input{Reader: bufio.NewReader(f), at: source.Position{Path: path}, counter: &r.read}
	if r.seen[path] {
		in.counter = &r.expanded
		r.expanded += costOfOpening
	}
	r.seen[path] = true
	return r.parse(in)
}

func (r *reader) parse(in *input) error {
	in.r = r
	in.decoder = newDecoder(in)
	in.decoder.Entity = r.marks
	path := in.at.Path // the elements point to it, and must not keep the buffers alive
	depth := len(r.open)
	for {
		at := in.position()
		if r.tree() == nil {
			r.size = 0
		}
		token, err := in.decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && len(r.open) == depth:
			return nil
		case errors.Is(err, io.EOF):
			return in.position().Errorf("the text ends before <%s> of line %d is closed; if the file is truncated, copy it again",
				qualified(r.open[len(r.open)-1].tag), r.current.position)
		case err != nil:
			return r.describeError(err, in.position())
		}
		switch t := token.(type) {
		case xml.StartElement:
			err = r.start(t, &Node{Name: t.Name.Local, Parent: r.current, file: &path, position: int32(at.Line)})
		case xml.EndElement:
			err = r.end(t.Name, depth, at)
		case xml.CharData:
			err = r.text(string(t), at)
		case xml.Directive:
			err = r.declare(string(t), at)
		}
		if err != nil {
			return err
		}
	}
}

// tree returns the element that is being collected in memory, if any.
func (r *reader) tree() *Node {
	if c, ok := r.handler.(*Collector); ok {
		return c.Tree
	}
	return nil
}

func (r *reader) describeError(err error, at source.Position) error {
	if errors.Is(err, source.ErrTooLarge) && r.tree() != nil {
		at = r.tree().Position()
	}
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return at.Wrap(err)
	case syntax.Msg == "invalid UTF-8":
		return at.Wrap(charset.ErrNotUTF8)
	case strings.HasPrefix(syntax.Msg, "illegal character"):
		return at.Errorf("the XML is not well-formed: %s; remove the character", syntax.Msg)
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return at.Errorf("the text ends inside markup; if the file is truncated, copy it again")
	}
	return at.Errorf("the XML is not well-formed: %s; correct it, and write & and < in text as &amp; and &lt;", syntax.Msg)
}

func (r *reader) start(t xml.StartElement, n *Node) (err error) {
	if len(r.open) >= source.MaxDepth {
		return n.Position().Wrap(source.ErrTooDeep)
	}
	r.open = append(r.open, openElement{t.Name, len(r.bindings), r.handler})
	n.Attrs, err = r.attributes(t.Attr, n)
	if err != nil {
		return err
	}
	n.data, _ = r.bindings.lookup(t.Name.Space)
	r.current = n
	if isInclude(n) {
		r.handler = &Collector{Tree: n} // its fallback may or may not be needed
		return nil
	}
	return r.handler.Start(n)
}

// attributes also binds the namespaces that are declared among them.
func (r *reader) attributes(written []xml.Attr, n *Node) ([]Attr, error) {
	attrs := make([]Attr, len(written))
	for i, a := range written {
		value, err := r.attrValue(a.Value, n)
		if err != nil {
			return nil, err
		}
		attrs[i] = Attr{Name: a.Name.Local, Value: value}
		if a.Name == (xml.Name{Local: "xmlns"}) {
			attrs[i].Name = ""
		}
		if a.Name.Space == "xmlns" || attrs[i].Name == "" {
			attrs[i].Space = Declaration
			r.bindings = append(r.bindings, binding{attrs[i].Name, value})
		}
	}
	for i, a := range written {
		if prefix := a.Name.Space; prefix != "" && prefix != "xmlns" {
			space, _ := r.bindings.lookup(prefix)
			attrs[i].Space = space
			if space == "" { // files leave it to their DTD to bind a prefix
				attrs[i].Space = Unbound + prefix
			}
		}
	}
	return attrs, nil
}

func (r *reader) end(tag xml.Name, depth int, at source.Position) error {
	last := len(r.open) - 1
	if last < depth {
		return at.Errorf("</%s> has no matching start tag; remove it", qualified(tag))
	}
	n := r.current
	open := r.open[last]
	if open.tag != tag {
		return at.Errorf("found </%s> where <%s> of line %d should be closed; correct the tags", qualified(tag), qualified(open.tag), n.position)
	}
	r.current = n.Parent
	r.open = r.open[:last]
	r.bindings = r.bindings[:open.bindings]
	r.handler = open.handler
	if isInclude(n) {
		return r.include(n)
	}
	return r.handler.End(n)
}

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}

func (r *reader) warnf(at source.Position, format string, args ...any) {
	if r.warnings != nil {
		r.warnings.Warnf(at, format, args...)
	}
}

// within runs read inside the file or entity with this name.
func (r *reader) within(name string, at source.Position, read func() error) error {
	switch {
	case slices.Contains(r.nested, name):
		return at.Errorf("%s includes itself; remove the loop", name)
	case len(r.nested) >= source.MaxDepth:
		return at.Wrap(source.ErrTooDeep)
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
	case r.size > source.MaxEntrySize:
		return source.ErrTooLarge
	case r.expanded > source.MaxExpansion+source.MaxExpansionRatio*r.read:
		return source.ErrExpansion
	}
	return nil
}
