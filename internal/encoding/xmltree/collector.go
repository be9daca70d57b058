package xmltree

import (
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// A Stream is a document that is read as trees, one at a time.
type Stream interface {
	// Files returns every file whose content determines the trees.
	Files() []string
	// Read calls each with every outermost element for which wanted is true, and then discards it.
	// wanted sees an element before its content, with its ancestors but none of their other children.
	Read(warnings source.Warner, wanted func(*Node) bool, each func(*Node) error) error
}

// Named returns a test for [Stream.Read] that is true of elements with these names.
func Named(names ...string) func(*Node) bool {
	return func(n *Node) bool { return slices.Contains(names, n.Name) }
}

// A Handler receives the parts of a document in order. An element has its attributes and its
// ancestors, but no children.
type Handler interface {
	Start(element *Node) error
	Text(parent *Node, text string) error
	End(element *Node) error
}

// A Collector is the [Handler] that builds the trees of [Stream.Read].
type Collector struct {
	Wanted func(*Node) bool
	Each   func(*Node) error
	Tree   *Node // the wanted element that is open, if any

	last *Node // the last child so far of the innermost open element
}

// Start adds an element to its parent.
func (c *Collector) Start(element *Node) error {
	c.add(element)
	c.last = nil
	if c.Tree == nil && c.Wanted(element) {
		c.Tree = element
	}
	return nil
}

// Text adds a run of text to a tree.
func (c *Collector) Text(parent *Node, text string) error {
	if c.Tree != nil && text != "" {
		c.add(NewText(parent, text))
	}
	return nil
}

// End passes a complete tree to Each, and discards any element that is not inside one.
func (c *Collector) End(element *Node) (err error) {
	c.last = element
	if element == c.Tree {
		c.Tree = nil
		err = c.Each(element)
	}
	if c.Tree == nil {
		element.Parent.First = nil
		c.last = nil
	}
	return err
}

func (c *Collector) add(n *Node) {
	if c.last == nil {
		n.Parent.First = n
	} else {
		c.last.Next = n
	}
	c.last = n
}
