package tree

import (
	"slices"
	"strings"
)

// An Index lists the nodes of a tree by key. A pattern is matched from its last step upwards, so
// that one whose last name is not in the tree costs one look-up.
type Index struct {
	root  *Node
	all   []*Node
	first map[string]int32 // the 1-based position in all of the first node with each key
	next  []int32          // likewise, of the next node with the same key
}

// NewIndex indexes root and all below it.
func NewIndex(root *Node) *Index {
	x := &Index{root: root, all: make([]*Node, 0, 256), first: make(map[string]int32, 64)}
	x.add(root)
	x.next = make([]int32, len(x.all))
	for i, n := range slices.Backward(x.all) {
		x.next[i] = x.first[n.Key]
		x.first[n.Key] = int32(i + 1)
	}
	return x
}

func (x *Index) add(n *Node) {
	x.all = append(x.all, n)
	for _, c := range n.Children {
		x.add(c)
	}
}

// Find returns the nodes that match: by pattern, then by the name in its last step, then as in the document.
func (x *Index) Find(patterns ...Pattern) (found []*Node) {
	candidates := make([]*Node, 0, 16)
	for _, p := range patterns {
		last := p[len(p)-1]
		if last.keys == nil {
			found = x.filter(found, x.all, p)
		}
		for _, key := range last.keys {
			candidates = candidates[:0]
			for i := x.first[key]; i > 0; i = x.next[i-1] {
				candidates = append(candidates, x.all[i-1])
			}
			found = x.filter(found, candidates, p)
		}
	}
	return found
}

func (x *Index) filter(found, candidates []*Node, p Pattern) []*Node {
	var (
		parent      *Node // siblings share the result, so that their ancestors are tested once
		ancestorsOK bool
	)
	for i, n := range candidates {
		if i == 0 || n.Parent != parent {
			parent = n.Parent
			ancestorsOK = x.ancestorsMatch(n, p)
		}
		if ancestorsOK && p[len(p)-1].matches(n) {
			found = append(found, n)
		}
	}
	return found
}

func (x *Index) ancestorsMatch(n *Node, p Pattern) bool {
	anywhere, before := p[len(p)-1].anywhere, p[:len(p)-1]
	if len(before) == 0 {
		return anywhere || n == x.root
	}
	for n != x.root {
		n = n.Parent
		if before[len(before)-1].matches(n) && x.ancestorsMatch(n, before) {
			return true
		}
		if !anywhere {
			break
		}
	}
	return false
}

func (s *step) matches(n *Node) bool {
	if s.keys == nil && n.IsAttribute() || s.keys != nil && !slices.Contains(s.keys, n.Key) {
		return false
	}
	for _, t := range s.tests {
		if t.finds(n) == t.negated {
			return false
		}
	}
	return true
}

func (t test) finds(n *Node) bool {
	for _, c := range n.Children {
		if c.Key == t.key && (t.text == "" || strings.EqualFold(c.Text, t.text)) {
			return true
		}
		if strings.HasPrefix(t.key, "@") && !c.IsAttribute() { // attributes come first
			break
		}
	}
	return false
}
