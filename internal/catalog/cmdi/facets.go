package cmdi

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// FacetValues are a record's values for a facet.
type FacetValues struct {
	Field  record.Field // empty if the catalogue has none for the facet
	Values []record.Value
	Nodes  []*tree.Node // the source of the values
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
func (in *Instance) Facets(m *Mapping, names []string) []FacetValues {
	f := newFinder(in)
	all := make([]FacetValues, len(names))
	scratch := &record.Record{Fields: map[record.Field][]record.Value{}}
	for i, name := range names {
		found := &all[i]
		target := targets[name]
		found.Field = target.field
		take := func(nodes []*tree.Node) bool {
			values := target.values(scratch, nodes)
			if values != nil {
				found.Values = append(found.Values, values...)
				found.Nodes = append(found.Nodes, nodes...)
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

// first applies rules until one finds a value.
func (f *finder) first(rules []*Facet, take func([]*tree.Node) bool) {
	for _, rule := range rules {
		if f.find(rule, take) {
			return
		}
	}
}

// Declaration returns the profile's declaration of a node, or nil.
func (in *Instance) Declaration(n *tree.Node) *Element {
	switch {
	case n == nil || in.Profile == nil:
		return nil
	case n == in.Payload:
		return in.Profile.Root
	}
	return in.Declaration(n.Parent).Child(n.Name)
}

// FacetPaths returns for each facet the best path at which a record of p can state it, or "" if there is none.
// It finds them by mapping a record in which every element is filled in.
func (p *Profile) FacetPaths(m *Mapping, names []string) []string {
	root := new(tree.Node).Add("CMD", "")
	root.Parent = nil
	header := root.Add("Header", "")
	for _, name := range []string{"MdSelfLink", "MdProfile", "MdCollectionDisplayName"} {
		header.Add(name, "-")
	}
	f := newFinder(&Instance{Root: root, Payload: fillIn(root.Add("Components", ""), p.Root), Profile: p})
	paths := make([]string, len(names))
	for i, name := range names {
		f.first(m.Rules(name), func(nodes []*tree.Node) bool {
			if len(nodes) > 0 {
				paths[i] = pathOf(slices.MinFunc(nodes, func(a, b *tree.Node) int { return pathCost(a) - pathCost(b) }))
			}
			return len(nodes) > 0
		})
	}
	return paths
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

// pathCost prefers an element that takes text to a component, and then the one nearer to the root.
func pathCost(n *tree.Node) int {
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
