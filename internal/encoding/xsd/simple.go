package xsd

import (
	"cmp"
	"slices"
	"strings"
)

// A simpleType is a list if it has an item, a union if it has members, and else atomic.
type simpleType struct {
	*builtin    // of an atomic type
	item        *simpleType
	members     []*simpleType
	space       whitespace
	facets      []facet // with those of its bases
	unsupported string  // why its values cannot be validated
	nesting     int     // of lists and unions
}

func (c *compiler) namedSimpleType(n node, qualified string) *simpleType {
	if key := c.resolve(n, qualified); key.space == schemaNamespace {
		if t := builtins[key.local]; t != nil {
			return t
		}
		return &simpleType{unsupported: c.unsupported(n, "the type "+quote(qualified))}
	}
	definition, found := c.global(n, "type", qualified)
	if found && definition.Name == "simpleType" {
		return c.simpleType(definition)
	}
	c.fail(n, "%s is a complex type; expected a simple one", quote(qualified))
	return builtins["string"]
}

func (c *compiler) simpleType(n node) *simpleType {
	return once(c, n, func(n node) *simpleType {
		derivation, found := n.part()
		if !found {
			c.fail(n, "the element is empty; expected <restriction>, <list> or <union>")
			return builtins["string"]
		}
		for _, part := range []node{n, derivation} {
			if unsupported := c.findUnsupported(part); unsupported != "" {
				return &simpleType{unsupported: unsupported}
			}
		}
		return c.derive(derivation)
	})
}

func (c *compiler) derive(n node) *simpleType {
	var from []*simpleType
	for qualified := range strings.FieldsSeq(cmp.Or(n.attr("base"), n.attr("itemType"), n.attr("memberTypes"))) {
		from = append(from, c.namedSimpleType(n, qualified))
	}
	for inner := range n.parts("simpleType") {
		from = append(from, c.simpleType(inner))
	}
	if len(from) == 0 || len(from) > 1 && n.Name != "union" {
		c.fail(n, "the type is derived from %d types; expected one", len(from))
	}
	if c.err != nil {
		return builtins["string"]
	}
	if n.Name == "restriction" {
		return c.restrict(n, from[0])
	}
	t := &simpleType{members: from}
	if n.Name == "list" {
		t = &simpleType{item: from[0], space: collapsed}
	}
	for _, part := range from {
		t.unsupported = cmp.Or(t.unsupported, part.unsupported)
		t.nesting = max(t.nesting, part.nesting+1)
	}
	if t.nesting > maxDerivation {
		c.fail(n, "unions are nested more than the limit of %d times; flatten them", maxDerivation)
	}
	return t
}

func (c *compiler) restrict(n node, base *simpleType) *simpleType {
	if base.unsupported != "" || !c.charge(n, len(base.facets)) {
		return base
	}
	t := *base
	t.facets = slices.Clip(t.facets)
	var values enumeration
	var alternatives patterns
	for p := range n.parts() {
		text, _ := p.rawAttr("value")
		switch p.Name {
		case "simpleType", "attribute", "attributeGroup", "anyAttribute":
		case "enumeration":
			values = append(values, c.facetValue(p, base, &t, text))
		case "pattern":
			compiled := c.pattern(p, text)
			alternatives = append(alternatives, compiled)
			t.unsupported = cmp.Or(t.unsupported, compiled.unsupported)
		case "whiteSpace":
			t.space = max(t.space, whitespace(slices.Index([]string{"preserve", "replace", "collapse"}, trim(text))))
		case "length", "minLength", "maxLength", "totalDigits", "fractionDigits":
			t.facets = append(t.facets, c.size(p, &t, text))
		default:
			t.facets = append(t.facets, c.bound(p, base, &t, text))
		}
	}
	if values != nil {
		slices.Sort(values)
		t.facets = append(t.facets, slices.Clone(slices.Compact(values)))
	}
	if alternatives != nil {
		t.facets = append(t.facets, alternatives)
	}
	return &t
}

// facetValue returns the canonical form of a value that restricts base to t.
func (c *compiler) facetValue(n node, base, t *simpleType, text string) string {
	if base.builtin != nil && base.primitive == durations {
		t.unsupported = cmp.Or(t.unsupported, c.unsupported(n, tag(n.Name)+" of a duration"))
	}
	if base.acceptsAnything() {
		return base.space.apply(text)
	}
	v := validator{steps: maxSteps - (maxParts - c.parts)} // so that it stops where compiling must
	before := v.steps
	typ, normal, f := v.check(base, text)
	if f.failed() && c.charge(n, v.steps-before) {
		if _, isBound := f.facet.(bound); !isBound || n.Name == "enumeration" { // a bound may repeat an exclusive one
			c.fail(n, "found %s; expected %s", quote(text), f.expected(normal))
			return ""
		}
	}
	canonical := v.canonical(typ, normal)
	c.charge(n, v.steps-before)
	return canonical
}

func (t *simpleType) acceptsAnything() bool {
	return t.builtin != nil && t.valid == nil && len(t.facets) == 0
}
