// Package xmltree reads an XML file of any size as a stream of small trees. It expands entities and
// XIncludes within stated limits, and opens nothing outside the folder of the file.
package xmltree

import (
	"iter"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A Node is an element, a piece of text, or the document above the root element.
// Its methods take nil for an empty element, so that calls can be chained.
type Node struct {
	Name  string // the local name; empty for text and for the document
	Space string // the namespace
	Data  string // of text
	Attrs []Attr
	At    input.Place

	Parent, First, Last, Prev, Next *Node
}

// An Attr is an attribute or a namespace declaration.
type Attr struct{ Prefix, Name, Value string }

// IsText reports whether n is a piece of text.
func (n *Node) IsText() bool { return n.Data != "" }

// Append makes child the last child of n, and returns it.
func (n *Node) Append(child *Node) *Node {
	child.Parent, child.Prev = n, n.Last
	if n.Last == nil {
		n.First = child
	} else {
		n.Last.Next = child
	}
	n.Last = child
	return child
}

// Attr returns the value of the attribute with this local name: "id" also finds xml:id.
func (n *Node) Attr(name string) string {
	if n == nil {
		return ""
	}
	for _, a := range n.Attrs {
		if a.Name == name && a.Prefix != "xmlns" {
			return strings.TrimSpace(a.Value)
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

// Children yields the child elements with this name, or all of them for "*".
func (n *Node) Children(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for c := n.First; c != nil; c = c.Next {
			if c.is(name) && !yield(c) {
				return
			}
		}
	}
}

// Child returns the first child element with this name, or nil.
func (n *Node) Child(name string) *Node {
	for c := range n.Children(name) {
		return c
	}
	return nil
}

// Descendants yields the elements below n with this name, or all of them for "*".
func (n *Node) Descendants(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.descend(name, yield) }
}

func (n *Node) descend(name string, yield func(*Node) bool) bool {
	for c := range n.Children("*") {
		if c.is(name) && !yield(c) || !c.descend(name, yield) {
			return false
		}
	}
	return true
}

// Find returns the first element below n with this name, or nil.
func (n *Node) Find(name string) *Node {
	for d := range n.Descendants(name) {
		return d
	}
	return nil
}

func (n *Node) is(name string) bool { return n.Name == name || name == "*" && n.Name != "" }

// Text returns all text within n.
func (n *Node) Text() string {
	switch {
	case n == nil:
		return ""
	case n.First == nil:
		return n.Data
	case n.First == n.Last:
		return n.First.Text()
	}
	var b strings.Builder
	for c := n.First; c != nil; c = c.Next {
		b.WriteString(c.Text())
	}
	return b.String()
}

// namespace returns what a prefix stands for at n.
func (n *Node) namespace(prefix string) string {
	for ; n != nil; n = n.Parent {
		for _, a := range n.Attrs {
			if a.Prefix == "xmlns" && a.Name == prefix || prefix == "" && a.Prefix == "" && a.Name == "xmlns" {
				return a.Value
			}
		}
	}
	return ""
}
