package cmdi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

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

// link pairs nodes with their declarations. It uses local names, which both versions of CMDI share.
func (f *finder) link(n *tree.Node, e *Element) {
	f.declared[n] = e
	if e.Concept != "" {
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

func (f *finder) apply(m *Mapping, r *record.Record, done map[string]bool) {
	for i := range m.Facets {
		facet := &m.Facets[i]
		if target := targets[facet.Name].fill; target != nil && !done[facet.Name] {
			done[facet.Name] = f.find(facet, func(nodes []*tree.Node) bool { return target(r, nodes) })
		}
	}
}

// find passes the nodes of a facet to take, and reports whether it accepted any.
func (f *finder) find(facet *Facet, take func([]*tree.Node) bool) bool {
	give := func(nodes []*tree.Node) bool { return len(nodes) > 0 && take(f.narrow(facet, nodes)) }
	found := give(f.byConcept(facet))
	if !found {
		found = give(f.byFallback(facet))
	}
	foundExtra := give(f.index.Find(facet.extraPaths...))
	return found || foundExtra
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

// byFallback omits the nodes whose context the facet rejects.
func (f *finder) byFallback(facet *Facet) []*tree.Node {
	return slices.DeleteFunc(f.index.Find(facet.Fallbacks...), func(n *tree.Node) bool {
		e := f.declared[n]
		return e != nil && e.Context() != "" && facet.Reject.lists(e.Context())
	})
}

func (f *finder) narrow(facet *Facet, nodes []*tree.Node) []*tree.Node {
	if len(facet.exclusions) > 0 {
		nodes = slices.DeleteFunc(nodes, func(n *tree.Node) bool {
			keys, inPayload := f.keysTo(n)
			return !inPayload || containsAny(keys, facet.exclusions)
		})
	}
	if !facet.nearest {
		return nodes
	}
	nodes = slices.DeleteFunc(nodes, func(n *tree.Node) bool { return n.Text == "" })
	if len(nodes) < 2 {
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

var resourceRefs = tree.Patterns(`Resources/*/ResourceProxy/ResourceRef`)

func (f *finder) outline() []record.Node {
	var outline, files []record.Node
	for _, component := range f.Root.Child("components").Elements() {
		outline = append(outline, tree.Outline(component, f.describe)...)
	}
	for _, ref := range f.index.Find(resourceRefs...) {
		if ref.Text != "" && fill.AsLink(ref.Text) == "" {
			files = append(files, record.Node{Label: "File", Text: ref.Text})
		}
	}
	if files != nil {
		outline = append(outline, record.Node{Label: "Files", Children: files})
	}
	if header := f.Root.Child("header"); header != nil {
		items := tree.Outline(header, func(n *tree.Node) (string, string) { return tree.Label(strings.TrimPrefix(n.Name, "Md")), n.Text })
		outline = append(outline, record.Node{Label: "About this record", Children: items})
	}
	return slices.DeleteFunc(outline, func(n record.Node) bool { return n.Text == "" && n.Children == nil })
}

// describe uses the profile's labels. It adds the label of a code if the profile has one, and
// omits the attributes that CMDI uses for references within a record.
func (f *finder) describe(n *tree.Node) (label, text string) {
	e := f.declared[n]
	switch {
	case e == nil && (n.Key == "@ref" || n.Key == "@componentid" || n.Key == "@componentref"):
		return "", ""
	case e == nil:
		return tree.Label(n.Name), n.Text
	}
	const maxCodeLength, maxNameLength = 3, 60
	name := strings.TrimSuffix(e.Vocabulary[n.Text].Label, " ("+n.Text+")")
	if len(n.Text) <= maxCodeLength && len(name) > len(n.Text) && len(name) <= maxNameLength {
		return e.Label, name + " (" + n.Text + ")"
	}
	return e.Label, n.Text
}
