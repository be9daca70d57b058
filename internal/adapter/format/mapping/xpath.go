package mapping

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/antchfx/xpath"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A path selects nodes relative to one node. An attribute or computed value is returned as a text node.
type path func(*xmltree.Node) []*xmltree.Node

type syntax func(expr string) (path, error)

var prefixOrLiteral = regexp.MustCompile(`"[^"]*"|'[^']*'|::|[\pL_][\pL\d_.-]*::?`)

// compileXPath matches local names: prefixes are ignored, and need no declaration.
func compileXPath(expr string) (path, error) {
	local := prefixOrLiteral.ReplaceAllStringFunc(expr, func(s string) string {
		if strings.HasSuffix(s, ":") && !strings.HasSuffix(s, "::") {
			return ""
		}
		return s
	})
	compiled, err := xpath.Compile(local)
	if err != nil {
		return nil, fmt.Errorf("%q is not valid XPath: %w", expr, err)
	}
	return func(from *xmltree.Node) (found []*xmltree.Node) {
		result := compiled.Evaluate(&navigator{position: position{from, -1}})
		nodes, ok := result.(*xpath.NodeIterator)
		if !ok {
			return []*xmltree.Node{xmltree.NewText(from, fmt.Sprint(result))}
		}
		// The library yields a node once for each way that leads to it.
		seen := map[position]bool{}
		for nodes.MoveNext() {
			at := nodes.Current().(*navigator)
			if seen[at.position] {
				continue
			}
			seen[at.position] = true
			if at.attr >= 0 {
				found = append(found, xmltree.NewText(at.Node, at.Value()))
			} else {
				found = append(found, at.Node)
			}
		}
		return found
	}, nil
}

// anchorXPath returns expr with each alternative starting anywhere in the document, unless it starts at
// the root. It also returns it without predicates, which cannot be tested at an element's start.
func anchorXPath(expr string) (whole, unfiltered string) {
	var w, b strings.Builder
	depth := 0
	quote := rune(0)
	starts := true
	for _, c := range expr {
		if starts && c != ' ' && c != '(' {
			starts = false
			if c != '/' {
				w.WriteString("//")
				b.WriteString("//")
			}
		}
		inside := depth > 0
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == '|':
			starts = depth == 0
		}
		w.WriteRune(c)
		if !inside && depth == 0 {
			b.WriteRune(c)
		}
	}
	return w.String(), b.String()
}

// A position is a node or one of its attributes.
type position struct {
	*xmltree.Node
	attr int
}

// A navigator is an [xpath.NodeNavigator].
type navigator struct {
	position
	preceding []*xmltree.Node // the siblings before the node, while it moves backwards
}

func (n *navigator) NodeType() xpath.NodeType {
	switch {
	case n.attr >= 0:
		return xpath.AttributeNode
	case n.Name != "":
		return xpath.ElementNode
	case n.Parent == nil:
		return xpath.RootNode
	}
	return xpath.TextNode
}

func (n *navigator) LocalName() string {
	if n.attr >= 0 {
		return cmp.Or(n.Attrs[n.attr].Name, "xmlns")
	}
	return n.Name
}

func (n *navigator) Value() string {
	if n.attr >= 0 {
		return n.Attrs[n.attr].Value
	}
	return n.Text()
}

func (n *navigator) Prefix() string            { return "" }
func (n *navigator) Copy() xpath.NodeNavigator { return new(*n) }
func (n *navigator) MoveToChild() bool         { return n.move(n.First) }
func (n *navigator) MoveToNext() bool          { return n.move(n.Next) }
func (n *navigator) MoveToFirst() bool         { return n.hasPrevious() && n.move(n.Parent.First) }
func (n *navigator) MoveToRoot()               { *n = navigator{position: position{root(n.Node), -1}} }

func (n *navigator) hasPrevious() bool {
	return n.attr < 0 && n.Parent != nil && n.Parent.First != n.Node
}

func (n *navigator) MoveToPrevious() bool {
	if len(n.preceding) == 0 && n.hasPrevious() {
		n.preceding = slices.Collect(n.Parent.Nodes())
		n.preceding = n.preceding[:max(slices.Index(n.preceding, n.Node), 0)]
	}
	last := len(n.preceding) - 1
	if last < 0 || n.attr >= 0 {
		return false
	}
	n.Node = n.preceding[last]
	n.preceding = n.preceding[:last]
	return true
}

func (n *navigator) MoveToParent() bool {
	if n.attr >= 0 {
		n.attr = -1
		return true
	}
	return n.move(n.Parent)
}

func (n *navigator) MoveToNextAttribute() bool {
	if n.attr+1 >= len(n.Attrs) {
		return false
	}
	n.attr++
	return true
}

func (n *navigator) MoveTo(other xpath.NodeNavigator) bool {
	*n = *other.(*navigator)
	return true
}

func (n *navigator) move(to *xmltree.Node) bool {
	if to == nil || n.attr >= 0 {
		return false
	}
	n.Node = to
	n.preceding = nil
	return true
}

func root(n *xmltree.Node) *xmltree.Node {
	for n.Parent != nil {
		n = n.Parent
	}
	return n
}
