package cmdi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A finder finds the nodes of one record that belong to a facet.
type finder struct {
	*Instance
	index    *tree.Index
	declared map[*tree.Node]*Element
	linked   map[Concept][]*tree.Node
}

func newFinder(in *Instance) *finder {
	f := &finder{Instance: in, index: tree.NewIndex(in.Root)}
	if in.Profile != nil {
		f.declared, f.linked = make(map[*tree.Node]*Element, 64), make(map[Concept][]*tree.Node, 32)
		f.link(in.Payload, in.Profile.Root)
	}
	return f
}

// link pairs nodes with their declarations. It goes by local names, which both versions of CMDI share.
func (f *finder) link(n *tree.Node, e *Element) {
	if f.declared[n] = e; e.Concept != "" {
		f.linked[e.Concept] = append(f.linked[e.Concept], n)
	}
	// A linked value says what its parent is, as in <date type="issued"> or <Role>Author</Role>.
	if c := e.Vocabulary[n.Text].Concept; c != "" && n != f.Payload && n.Parent != f.Payload {
		f.linked[c] = append(f.linked[c], n.Parent)
	}
	for _, c := range n.Children {
		if declaration := e.Child(c.Name); declaration != nil {
			f.link(c, declaration)
		}
	}
}

// apply fills r with each facet of m that is not settled yet.
func (f *finder) apply(m *Mapping, r *record.Record, settled map[string]bool) {
	for i := range m.Facets {
		facet := &m.Facets[i]
		if target := targets[facet.Name].fill; target != nil && !settled[facet.Name] {
			settled[facet.Name] = f.find(facet, func(nodes []*tree.Node) bool { return target(r, nodes) })
		}
	}
}

// find offers the nodes of a facet, and reports whether any were taken.
func (f *finder) find(facet *Facet, take func([]*tree.Node) bool) bool {
	give := func(nodes []*tree.Node) bool { return len(nodes) > 0 && take(f.narrow(facet, nodes)) }
	found := give(f.byConcept(facet)) || give(f.byFallback(facet))
	return give(f.index.Find(facet.also...)) || found
}

func (f *finder) byConcept(facet *Facet) (nodes []*tree.Node) {
	for _, c := range facet.Concepts {
		for _, n := range f.linked[c] {
			if facet.allows(f.declared[n]) {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

// byFallback does not let in by its name what was rejected for its context.
func (f *finder) byFallback(facet *Facet) []*tree.Node {
	return slices.DeleteFunc(f.index.Find(facet.Fallbacks...), func(n *tree.Node) bool {
		e := f.declared[n]
		return e != nil && e.Context() != "" && facet.Reject.lists(e.Context())
	})
}

func (f *finder) narrow(facet *Facet, nodes []*tree.Node) []*tree.Node {
	if len(facet.asides) > 0 {
		nodes = slices.DeleteFunc(nodes, func(n *tree.Node) bool {
			keys, inPayload := f.keysTo(n)
			return !inPayload || containsAny(keys, facet.asides)
		})
	}
	if !facet.nearest {
		return nodes
	}
	if nodes = slices.DeleteFunc(nodes, func(n *tree.Node) bool { return n.Text == "" }); len(nodes) < 2 {
		return nodes
	}
	first := slices.MinFunc(nodes, func(a, b *tree.Node) int { return cmp.Compare(a.Depth(), b.Depth()) })
	return slices.DeleteFunc(nodes, func(n *tree.Node) bool { return n.Depth() > first.Depth() || n.Parent.Key != first.Parent.Key })
}

// keysTo returns the keys from below the root component down to n, as "/actors/actor/name/".
func (f *finder) keysTo(n *tree.Node) (keys string, inPayload bool) {
	path := make([]string, 1, 16)
	for ; n != nil && n != f.Payload; n = n.Parent {
		path = append(path, n.Key)
	}
	path = append(path, "")
	slices.Reverse(path)
	return strings.Join(path, "/"), n != nil
}
