package xsd

import (
	"slices"
	"strings"
)

// A constraint is a key, a keyref or a unique.
type constraint struct {
	kind     string
	selector xpath
	fields   []xpath
	refer    int // for a keyref, its key's place among the constraints of the element
	size     int // of its XPaths

	selectorText, fieldsText string
}

func (c *compiler) constraints(element node) (all []*constraint) {
	nodes := slices.Collect(element.parts("key", "keyref", "unique"))
	places := map[name]int{}
	for i, n := range nodes {
		k := &constraint{kind: n.Name}
		c.schema.opaque = c.foreign(n) != "" || c.schema.opaque
		var fields []string
		for p := range n.parts("selector", "field") {
			paths := c.xpath(p)
			k.size += paths.size()
			if p.Name == "selector" {
				k.selector = paths
				k.selectorText = short(p.get("xpath"))
			} else {
				k.fields = append(k.fields, paths)
				fields = append(fields, p.get("xpath"))
			}
		}
		if k.selector == nil || k.fields == nil {
			c.fail(n, "it is incomplete; expected a <selector> and a <field>")
		}
		k.fieldsText = short(strings.Join(fields, ", "))
		if n.Name != "keyref" {
			places[name{n.file.target, n.get("name")}] = i
		}
		all = append(all, k)
	}
	for i, n := range nodes {
		if n.Name != "keyref" {
			continue
		}
		var found bool
		all[i].refer, found = places[c.resolve(n, n.get("refer"))]
		if !found {
			c.unknown(n, "a <keyref> to a key that is not of the same element")
			c.schema.opaque = true
		} else if len(all[i].fields) != len(all[all[i].refer].fields) {
			c.fail(n, "it has %d fields; expected as many as its key", len(all[i].fields))
		}
	}
	return all
}
