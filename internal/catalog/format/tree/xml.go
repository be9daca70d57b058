package tree

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/xmltext"
)

// SchemaInstance is the namespace of xsi:type and xsi:schemaLocation.
const SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance"

// ReadXML is [Decode] and then [ParseXML].
func ReadXML(document []byte) (*Node, error) {
	text, err := Decode(document)
	if err != nil {
		return nil, err
	}
	return ParseXML(text)
}

// ParseXML returns the root element of a document. It fetches nothing.
func ParseXML(text string) (*Node, error) {
	d, err := ParseDocument(text)
	if err != nil {
		return nil, err
	}
	return d.Root, nil
}

// ParseDocument is [ParseXML] for those who need to know where the elements stand.
func ParseDocument(text string) (*Document, error) {
	text, err := WithoutDTD(text)
	if err != nil {
		return nil, err
	}
	// The lenient parser is several times as fast as the strict one, which is asked only if there is
	// doubt.
	var flaws xmltext.Flaws
	parsed := wrapperStart + text + wrapperEnd
	wrapper := xmltext.Parse(parsed, &flaws)
	var b builder
	document := b.element(wrapper, nil, 0)
	if len(flaws) > 0 || b.tooDeep || len(document.Children) != 1 || document.Text != "" || leftOpen(text, "<!--", "-->") || leftOpen(text, "<![CDATA[", "]]>") {
		if err := checkXML(text); err != nil {
			return nil, err
		}
	}
	if wrapper.CutOff || len(document.Children) != 1 {
		return nil, errorAt(text, len(text), "the XML has too many parts or namespace declarations; split it")
	}
	root := document.Children[0]
	root.Parent = nil
	return &Document{root, parsed}, nil
}

// leftOpen first searches without the "<", at each of which a search would pause.
func leftOpen(text, start, end string) bool {
	return strings.Contains(text, start[1:]) && strings.LastIndex(text, start) > strings.LastIndex(text, end)
}

// NewDecoder returns a strict decoder for text that [Decode] has returned.
func NewDecoder(text string) *xml.Decoder {
	d := xml.NewDecoder(strings.NewReader(strings.Replace(text, `<?xml version="1.1"`, `<?xml version="1.0"`, 1)))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	d.Entity = xml.HTMLEntity
	return d
}

// checkXML returns the first reason why text is not well-formed, or is past a limit.
func checkXML(text string) error {
	d := NewDecoder(text)
	var depth, nodes, roots int
	for {
		token, err := d.Token()
		var fault string
		switch t := token.(type) {
		case xml.StartElement:
			if depth == 0 {
				roots++
			}
			depth, nodes = depth+1, nodes+1+len(t.Attr)
		case xml.EndElement:
			depth--
		case xml.CharData:
			if nodes++; depth == 0 && strings.TrimSpace(string(t)) != "" {
				fault = "there is text outside the root element; remove it"
			}
		}
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case errors.Is(err, io.EOF) && roots == 1:
			return nil
		case errors.Is(err, io.EOF):
			fault = "there is no XML element"
		case isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
			fault = "the XML is cut off; fetch or save it again"
		case isSyntax:
			fault = "the XML is not well-formed: " + syntax.Msg
		case err != nil:
			fault = err.Error()
		case roots > 1:
			fault = "there is a second root element; give each record a file of its own"
		case depth > MaxDepth:
			fault = tooDeep
		case nodes > MaxNodes:
			fault = tooMany
		}
		if fault != "" {
			return errorAt(text, int(d.InputOffset()), fault)
		}
	}
}

// A builder allocates many nodes at a time.
type builder struct {
	nodes   []Node
	pending []*Node // the children so far of the open elements
	tooDeep bool
}

func (b *builder) node(space, name string, parent *Node) *Node {
	if len(b.nodes) == 0 {
		b.nodes = make([]Node, 32)
	}
	n := &b.nodes[0]
	b.nodes = b.nodes[1:]
	n.Space, n.Name, n.Key, n.Parent = space, name, Key(name), parent
	if parent != nil {
		n.Lang = parent.Lang
	}
	return n
}

func (b *builder) element(x *xmltext.Node, parent *Node, depth int) *Node {
	b.tooDeep = b.tooDeep || depth > MaxDepth
	n, first := b.node(x.Space, x.Name, parent), len(b.pending)
	n.XML = x
	for _, a := range x.Attrs {
		b.attribute(a, n)
	}
	if isProse(x) {
		n.Text = clean(prose(x))
	} else {
		var text []string
		for c := range x.Nodes() {
			if c.Name != "" {
				child := b.element(c, n, depth+1)
				b.pending = append(b.pending, child)
			} else if run := c.Value(); run != "" {
				text = append(text, run)
			}
		}
		n.Text = clean(strings.Join(text, " "))
	}
	n.Children, b.pending = slices.Clone(b.pending[first:]), b.pending[:first]
	return n
}

func (b *builder) attribute(a xmltext.Attr, n *Node) {
	if a.Name == "lang" {
		n.Lang = strings.TrimSpace(a.Value)
		return
	}
	if a.Name == "type" && a.Space == SchemaInstance {
		a.Value = a.Value[strings.IndexByte(a.Value, ':')+1:] // its prefix is the writer's choice
	}
	attribute := b.node(a.Space, "@"+a.Name, n)
	attribute.Text, attribute.Lang = clean(a.Value), ""
	b.pending = append(b.pending, attribute)
}

var inline = []string{"a", "b", "br", "em", "i", "p", "span", "strong", "sub", "sup"}

// isProse reports whether x has no elements, or has text and among it only those of HTML.
func isProse(x *xmltext.Node) bool {
	var hasText, hasElement bool
	for c := range x.Nodes() {
		if c.Name != "" && (x.Name == "_" || !slices.Contains(inline, c.Name)) {
			return false
		}
		hasElement = hasElement || c.Name != ""
		hasText = hasText || c.Name == "" && c.Value() != ""
	}
	return hasText || !hasElement
}

func prose(x *xmltext.Node) string {
	if x.Child("") == nil {
		return x.Text()
	}
	var text strings.Builder
	for c := range x.Nodes() {
		if text.WriteString(c.Text()); c.Name == "br" || c.Name == "p" {
			text.WriteByte('\n')
		}
	}
	return text.String()
}
