// Package xmltree reads XML into trees of [Node], and writes XML that any parser accepts.
//
// The lenient reader, [Parse], is for the responses of other people's servers. It never fails: it
// repairs what it can, stops where it must, and lists the violations that it met. It expands no
// entity of a DTD and opens nothing.
//
// The strict reader, [Document], is for files of any size, which it reads as a stream of small trees.
// It stops at the first syntax error, expands entities and XIncludes within stated limits, and opens
// nothing outside the directory of the file.
package xmltree

import (
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// Namespaces with a fixed meaning.
const (
	Namespace      = "http://www.w3.org/XML/1998/namespace"      // of the prefix xml
	Declaration    = "http://www.w3.org/2000/xmlns/"             // of an attribute that declares a prefix, which is its name
	SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance" // of xsi:type and xsi:schemaLocation
	Unbound        = "urn:x-unbound:"                            // with the prefix appended, of an attribute that the strict reader cannot resolve
)

// A Node is an element or, if it has no name, a run of text or the document above the root element.
// The look-up methods treat a nil *Node as an empty element, so that they can be chained.
//
// The size of a Node sets the aggregator's memory per response, which is why two fields serve two purposes.
type Node struct {
	Name                string // without a prefix
	Attrs               []Attr
	Parent, First, Next *Node

	data      string  // the namespace of an element, or the characters of a text
	file      *string // set by the strict reader
	position  int32   // the line if file is set, or else the bytes from the element's "<" to the end of the text
	Truncated bool    // the document ended before this element did
}

// An Attr is an attribute. Namespace declarations are attributes too, except for [Parse] and [ParseEnvelope].
type Attr struct{ Space, Name, Value string }

// NewDocument returns the node above the elements of a file.
func NewDocument(path string) *Node { return &Node{file: &path} }

// NewElement returns an element on a line of its parent's file. It is not yet among the parent's children.
func NewElement(parent *Node, name string, line int) *Node {
	return &Node{Name: name, Parent: parent, file: parent.file, position: int32(line)}
}

// NewText returns a run of text. It is not yet among the parent's children.
func NewText(parent *Node, text string) *Node { return &Node{Parent: parent, data: text} }

// IsText reports whether n is a run of text that is not empty.
func (n *Node) IsText() bool { return n.Name == "" && n.data != "" }

// Space returns the namespace of an element.
func (n *Node) Space() string {
	if n == nil || n.Name == "" {
		return ""
	}
	return n.data
}

// Position returns where an element of a [Stream] starts.
func (n *Node) Position() source.Position {
	if n.file == nil {
		return source.Position{}
	}
	return source.Position{Path: *n.file, Line: int(n.position)}
}

// Offset returns where an element starts in the text that the lenient reader parsed.
func (n *Node) Offset(text string) int { return min(max(len(text)-int(n.position), 0), len(text)) }

// Attr returns the value of the attribute with this local name, without surrounding space.
func (n *Node) Attr(name string) string {
	if n != nil {
		for _, a := range n.Attrs {
			if a.Name == name && a.Space != Declaration {
				return strings.TrimSpace(a.Value)
			}
		}
	}
	return ""
}

// Lang returns the language that n, or else its nearest ancestor, is marked with.
func (n *Node) Lang() string {
	for ; n != nil; n = n.Parent {
		if lang := n.Attr("lang"); lang != "" {
			return lang
		}
	}
	return ""
}

// Nodes yields the elements and runs of text in n.
func (n *Node) Nodes() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for c := n.First; c != nil && yield(c); {
			c = c.Next
		}
	}
}

// Children yields the elements in n that have this local name, or all of them if name is empty.
func (n *Node) Children(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for c := range n.Nodes() {
			if c.Name != "" && (name == "" || c.Name == name) && !yield(c) {
				return
			}
		}
	}
}

// Child returns the first of [Node.Children], or nil.
func (n *Node) Child(name string) *Node {
	for c := range n.Children(name) {
		return c
	}
	return nil
}

// Descendants yields the elements below n that have this local name, or all of them if name is empty.
func (n *Node) Descendants(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.descend(name, yield) }
}

func (n *Node) descend(name string, yield func(*Node) bool) bool {
	for c := range n.Children("") {
		if (name == "" || c.Name == name) && !yield(c) || !c.descend(name, yield) {
			return false
		}
	}
	return true
}

// Descendant returns the first of [Node.Descendants], or nil.
func (n *Node) Descendant(name string) *Node {
	for c := range n.Children("") {
		if name == "" || c.Name == name {
			return c
		}
		if found := c.Descendant(name); found != nil {
			return found
		}
	}
	return nil
}

// Find returns n if it has this local name, or else [Node.Descendant].
func (n *Node) Find(name string) *Node {
	if n != nil && n.Name == name {
		return n
	}
	return n.Descendant(name)
}

// Text returns all the text in n, unchanged.
func (n *Node) Text() string {
	switch {
	case n == nil:
		return ""
	case n.IsText():
		return n.data
	case n.First == nil || n.First.Next == nil:
		return n.First.Text()
	}
	var text strings.Builder
	n.join(&text, "")
	return text.String()
}

// Value returns the text in n without surrounding space.
func (n *Node) Value() string { return strings.TrimSpace(n.Text()) }

// Prose returns the text in n on one line, with a space wherever an element starts or ends.
func (n *Node) Prose() string {
	var text strings.Builder
	n.join(&text, " ")
	return strings.Join(strings.Fields(text.String()), " ")
}

func (n *Node) join(text *strings.Builder, separator string) {
	for c := range n.Nodes() {
		if c.IsText() {
			text.WriteString(c.data)
		}
		text.WriteString(separator)
		c.join(text, separator)
	}
}

// bindings are the namespace declarations in scope, the innermost last.
type bindings []binding

type binding struct{ prefix, space string }

func (b bindings) lookup(prefix string) (space string, bound bool) {
	if prefix == "xml" {
		return Namespace, true
	}
	for _, binding := range slices.Backward(b) {
		if binding.prefix == prefix {
			return binding.space, true
		}
	}
	return "", false
}

// Lines finds the line numbers of elements that the lenient reader parsed from Text. It is fastest
// when each element is near the last.
type Lines struct {
	Text             string
	offset, newlines int
}

// Of returns the line on which an element starts.
func (l *Lines) Of(n *Node) int {
	to := n.Offset(l.Text)
	if to >= l.offset {
		l.newlines += strings.Count(l.Text[l.offset:to], "\n")
	} else {
		l.newlines -= strings.Count(l.Text[to:l.offset], "\n")
	}
	l.offset = to
	return l.newlines + 1
}
