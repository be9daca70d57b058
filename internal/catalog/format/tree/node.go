// Package tree holds XML, JSON and RDF as one kind of tree, so that one kind of [Pattern] and one
// outline serve every metadata format.
package tree

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A Node is an element, a member of an object, or a property. An attribute is a child whose name
// starts with "@", and the items of an array are siblings of one name. Look-ups treat a nil *Node
// as empty, so that they can be chained.
type Node struct {
	Name  string // without a prefix
	Key   string // see [Key]
	Space string // in XML
	Text  string // trimmed, in NFC
	Lang  string
	XML   *xmltree.Node // what an element or a JSON object was read from

	Parent   *Node
	Children []*Node
}

// Key returns a name in the form in which names are compared: "resourceType", "ResourceType" and
// "resource_type" have one key.
func Key(name string) string {
	var buffer [64]byte
	key := appendKey(buffer[:0], name)
	if string(key) == name {
		return name
	}
	return string(key)
}

func appendKey(key []byte, name string) []byte {
	for _, c := range []byte(name) {
		switch {
		case 'A' <= c && c <= 'Z':
			key = append(key, c|0x20)
		case c != '-' && c != '_' && c != '.' && c != ' ':
			key = append(key, c)
		}
	}
	return key
}

// Add appends a child to n and returns it.
func (n *Node) Add(name, text string) *Node {
	child := &Node{Name: name, Key: Key(name), Text: clean(text), Parent: n}
	n.Children = append(n.Children, child)
	return child
}

// Rename gives n another name.
func (n *Node) Rename(name string) {
	n.Name = name
	n.Key = Key(name)
}

// Remove drops the children that have one of these keys.
func (n *Node) Remove(keys ...string) {
	n.Children = slices.DeleteFunc(n.Children, func(c *Node) bool { return slices.Contains(keys, c.Key) })
}

// Child returns a child that is not empty, with the first of these keys that has one. It may return nil.
func (n *Node) Child(keys ...string) *Node {
	if n == nil {
		return nil
	}
	for _, key := range keys {
		for _, c := range n.Children {
			if c.Key == key && (c.Text != "" || len(c.Children) > 0) {
				return c
			}
		}
	}
	return nil
}

// Value returns the text of [Node.Child].
func (n *Node) Value(keys ...string) string {
	if c := n.Child(keys...); c != nil {
		return c.Text
	}
	return ""
}

// Has reports whether n has a child, even an empty one, with one of these keys.
func (n *Node) Has(keys ...string) bool {
	return n != nil && slices.ContainsFunc(n.Children, func(c *Node) bool { return slices.Contains(keys, c.Key) })
}

// IsAttribute reports whether n is an attribute, or a keyword of JSON-LD.
func (n *Node) IsAttribute() bool { return strings.HasPrefix(n.Name, "@") }

// Elements returns the children that are not attributes.
func (n *Node) Elements() []*Node {
	if n == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(n.Children), (*Node).IsAttribute)
}

// Depth returns the number of ancestors.
func (n *Node) Depth() (depth int) {
	for ; n.Parent != nil; n = n.Parent {
		depth++
	}
	return depth
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "")

func clean(text string) string {
	if strings.IndexByte(text, '\r') >= 0 || strings.IndexByte(text, 0) >= 0 {
		text = lineEnds.Replace(text)
	}
	return norm.NFC.String(strings.TrimSpace(text))
}
