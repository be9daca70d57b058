// Package xmltree reads the XML that other people's servers send, and writes XML that any parser takes.
//
// The reader never fails. It mends what it can, stops where it must, and lists the violations that it met.
// It expands no entity of a DTD and fetches nothing. encoding/xml gives up at the first violation, and
// decoding replies is most of the aggregator's work.
package xmltree

import (
	"iter"
	"strings"
)

// Namespace is the one that the prefix xml stands for.
const Namespace = "http://www.w3.org/XML/1998/namespace"

// A Node is an element, or if it has no name, a run of text. All methods take a nil *Node
// for an element that has nothing in it, so that look-ups can be chained.
type Node struct {
	Space, Name string
	Attrs       []Attr
	CutOff      bool // the document ended before this element did

	fromEnd     int32 // the bytes from an element's "<" to the end of the document
	text        string
	first, next *Node
}

// An Attr is an attribute. Only [ParseExact] takes a namespace declaration for one.
type Attr struct{ Space, Name, Value string }

// Attr returns the value of the attribute with this local name, without surrounding space.
func (n *Node) Attr(name string) string {
	if n != nil {
		for _, a := range n.Attrs {
			if a.Name == name {
				return strings.TrimSpace(a.Value)
			}
		}
	}
	return ""
}

// Offset returns where an element starts in the text that was parsed.
func (n *Node) Offset(text string) int { return min(max(len(text)-int(n.fromEnd), 0), len(text)) }

// Nodes yields the elements and runs of text in n.
func (n *Node) Nodes() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for c := n.first; c != nil && yield(c); {
			c = c.next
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

// Find returns n or else its first descendant with this local name, or nil.
func (n *Node) Find(name string) *Node {
	if n != nil && n.Name == name {
		return n
	}
	for c := range n.Children("") {
		if found := c.Find(name); found != nil {
			return found
		}
	}
	return nil
}

// Text returns all the text in n, as it stands.
func (n *Node) Text() string {
	switch {
	case n == nil:
		return ""
	case n.first == nil:
		return n.text
	case n.first.next == nil:
		return n.first.Text()
	}
	return n.join("")
}

// Value returns the text in n without surrounding space.
func (n *Node) Value() string { return strings.TrimSpace(n.Text()) }

// Prose returns the text in n on one line, with a space wherever an element starts or ends.
func (n *Node) Prose() string { return strings.Join(strings.Fields(n.join(" ")), " ") }

func (n *Node) join(separator string) string {
	var text strings.Builder
	var walk func(*Node)
	walk = func(n *Node) {
		for c := range n.Nodes() {
			text.WriteString(c.text)
			text.WriteString(separator)
			walk(c)
		}
	}
	walk(n)
	return text.String()
}
