package tree

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// ReadXML is [source.Decode] and then [ParseXML].
func ReadXML(document []byte) (*Node, error) {
	text, err := source.Decode(document)
	if err != nil {
		return nil, err
	}
	return ParseXML(text)
}

// ParseXML returns the root element of a well-formed document. It fetches nothing.
func ParseXML(text string) (*Node, error) {
	root, _, err := xmltree.ParseWellFormed(text)
	if err != nil {
		return nil, err
	}
	return FromXML(root), nil
}

// FromXML returns the tree for an element.
func FromXML(root *xmltree.Node) *Node { return new(builder).element(root, nil) }

// A builder allocates many nodes, lists and names at a time.
type builder struct {
	nodes   []Node
	pending []*Node // the children so far of the open elements
	lists   []*Node
	names   strings.Builder
}

func (b *builder) name(text []byte) string {
	if b.names.Cap()-b.names.Len() < len(text) {
		b.names = strings.Builder{}
		b.names.Grow(max(1024, len(text)))
	}
	start := b.names.Len()
	b.names.Write(text)
	return b.names.String()[start:]
}

func (b *builder) list(nodes []*Node) []*Node {
	if len(nodes) == 0 {
		return nil
	}
	if cap(b.lists) < len(nodes) {
		b.lists = make([]*Node, 0, max(64, len(nodes)))
	}
	b.lists = append(b.lists, nodes...)
	list := slices.Clip(b.lists)
	b.lists = b.lists[len(list):]
	return list
}

func (b *builder) node(space, name string, parent *Node) *Node {
	if len(b.nodes) == 0 {
		b.nodes = make([]Node, 32)
	}
	n := &b.nodes[0]
	b.nodes = b.nodes[1:]
	var key [64]byte
	*n = Node{Space: space, Name: name, Key: b.name(appendKey(key[:0], name)), Parent: parent}
	if parent != nil {
		n.Lang = parent.Lang
	}
	return n
}

func (b *builder) element(x *xmltree.Node, parent *Node) *Node {
	n := b.node(x.Space(), x.Name, parent)
	first := len(b.pending)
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
				child := b.element(c, n)
				b.pending = append(b.pending, child)
			} else if run := c.Value(); run != "" {
				text = append(text, run)
			}
		}
		n.Text = clean(strings.Join(text, " "))
	}
	n.Children = b.list(b.pending[first:])
	b.pending = b.pending[:first]
	return n
}

func (b *builder) attribute(a xmltree.Attr, n *Node) {
	if a.Name == "lang" {
		n.Lang = strings.TrimSpace(a.Value)
		return
	}
	if a.Name == "type" && a.Space == xmltree.SchemaInstance {
		a.Value = a.Value[strings.IndexByte(a.Value, ':')+1:] // its prefix is the writer's choice
	}
	var name [64]byte
	attribute := b.node(a.Space, b.name(append(append(name[:0], '@'), a.Name...)), n)
	attribute.Text = clean(a.Value)
	attribute.Lang = ""
	b.pending = append(b.pending, attribute)
}

var inline = []string{"a", "b", "br", "em", "i", "p", "span", "strong", "sub", "sup"}

// isProse reports whether x has no elements, or has text and among it only those of HTML.
func isProse(x *xmltree.Node) bool {
	var hasText, hasElement bool
	for c := range x.Nodes() {
		if c.Name != "" && !slices.Contains(inline, c.Name) {
			return false
		}
		hasElement = hasElement || c.Name != ""
		hasText = hasText || c.Name == "" && c.Value() != ""
	}
	return hasText || !hasElement
}

func prose(x *xmltree.Node) string {
	if x.Child("") == nil {
		return x.Text()
	}
	var text strings.Builder
	for c := range x.Nodes() {
		text.WriteString(c.Text())
		if c.Name == "br" || c.Name == "p" {
			text.WriteByte('\n')
		}
	}
	return text.String()
}
