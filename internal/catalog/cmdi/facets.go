package cmdi

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Found is what a record says for a facet.
type Found struct {
	Field  record.Field // empty if the catalogue has none for the facet
	Values []record.Value
	Nodes  []*tree.Node // that they are from
}

// Rules returns the rules for a facet: those of m, which may be nil, or else the default ones.
func (m *Mapping) Rules(name string) (rules []*Facet) {
	m = cmp.Or(m, defaultMapping)
	for i := range m.Facets {
		if m.Facets[i].Name == name {
			rules = append(rules, &m.Facets[i])
		}
	}
	if rules == nil && m != defaultMapping {
		return defaultMapping.Rules(name)
	}
	return rules
}

// Facets finds the values of some facets, as [Instance.Record] does.
func (in *Instance) Facets(m *Mapping, names []string) []Found {
	f, all := newFinder(in), make([]Found, len(names))
	scratch := &record.Record{Fields: map[record.Field][]record.Value{}}
	for i, name := range names {
		found, target := &all[i], targets[name]
		found.Field = target.field
		take := func(nodes []*tree.Node) bool {
			values := target.values(scratch, nodes)
			if values != nil {
				found.Values, found.Nodes = append(found.Values, values...), append(found.Nodes, nodes...)
			}
			return values != nil
		}
		rules := m.Rules(name)
		if m != nil && in.Profile == nil {
			rules = append(rules, defaultMapping.Rules(name)...)
		}
		f.first(rules, take)
	}
	return all
}

// values returns what some nodes say. It uses r as scratch.
func (t target) values(r *record.Record, nodes []*tree.Node) (values []record.Value) {
	if t.field != "" {
		clear(r.Fields)
		t.fill(r, nodes)
		return r.Fields[t.field]
	}
	for _, n := range nodes {
		if n.Text != "" {
			values = append(values, record.Value{Original: n.Text})
		}
	}
	return values
}

// first applies rules until one has given something.
func (f *finder) first(rules []*Facet, take func([]*tree.Node) bool) {
	for _, rule := range rules {
		if f.find(rule, take) {
			return
		}
	}
}

// Declaration returns what the profile says of a node, or nil.
func (in *Instance) Declaration(n *tree.Node) *Element {
	switch {
	case n == nil || in.Profile == nil:
		return nil
	case n == in.Payload:
		return in.Profile.Root
	}
	return in.Declaration(n.Parent).Child(n.Name)
}

// Places returns for each facet the path at which a record of p can best state it, or "" if there is none.
// It finds that out by mapping a record that has everything.
func (p *Profile) Places(m *Mapping, names []string) []string {
	root := new(tree.Node).Add("CMD", "")
	root.Parent = nil
	header := root.Add("Header", "")
	for _, name := range []string{"MdSelfLink", "MdProfile", "MdCollectionDisplayName"} {
		header.Add(name, "-")
	}
	f := newFinder(&Instance{Root: root, Payload: fillIn(root.Add("Components", ""), p.Root), Profile: p})
	places := make([]string, len(names))
	for i, name := range names {
		f.first(m.Rules(name), func(nodes []*tree.Node) bool {
			if len(nodes) > 0 {
				places[i] = pathOf(slices.MinFunc(nodes, func(a, b *tree.Node) int { return effort(a) - effort(b) }))
			}
			return len(nodes) > 0
		})
	}
	return places
}

func fillIn(parent *tree.Node, e *Element) *tree.Node {
	n := parent.Add(e.Name, "")
	if !e.IsComponent {
		n.Text = "-"
	}
	for _, c := range e.Children {
		fillIn(n, c)
	}
	return n
}

// effort ranks an element that takes text before a component, and then that nearer to the root first.
func effort(n *tree.Node) int {
	if n.Text == "" {
		return n.Depth() + maxNesting
	}
	return n.Depth()
}

func pathOf(n *tree.Node) string {
	if n == nil {
		return ""
	}
	return pathOf(n.Parent) + "/" + n.Name
}
