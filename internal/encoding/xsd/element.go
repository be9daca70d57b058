package xsd

import (
	"cmp"
	_ "embed" // for the schemas that profiles import
)

// An element is the declaration of one.
type element struct {
	name
	typ                *complexType
	preset             *preset
	nillable, abstract bool
	constraints        []*constraint
}

// A preset is a default or fixed value.
type preset struct {
	advisory bool // it is fixed only where an attribute is referred to, which libxml2 overlooks
	text     string
	fixed    bool
}

func presetOf(n node) *preset {
	if text, ok := n.raw("fixed"); ok {
		return &preset{text: text, fixed: true}
	}
	if text, ok := n.raw("default"); ok {
		return &preset{text: text}
	}
	return nil
}

func (c *compiler) globalElement(n node) *element {
	return once(c, n, func(n node) *element { return c.element(n, name{n.file.target, n.get("name")}) })
}

func (c *compiler) localElement(n node) *element {
	ref := n.get("ref")
	if ref == "" {
		return c.element(n, c.localName(n, n.file.qualifiedElements))
	}
	if definition, found := c.global(n, "element", ref); found {
		return c.globalElement(definition)
	}
	return new(element)
}

func (c *compiler) element(n node, declared name) *element {
	e := &element{name: declared, typ: anyType, preset: presetOf(n), nillable: n.flag("nillable"), abstract: n.flag("abstract")}
	if unknown := c.foreign(n); unknown != "" {
		e.typ = &complexType{unknown: unknown}
		c.schema.opaque = c.schema.opaque || n.get("substitutionGroup") != ""
		return e
	}
	e.constraints = c.constraints(n)
	c.pending = append(c.pending, func() {
		if named := n.get("type"); named != "" {
			e.typ = c.namedType(n, named)
		} else if definition, found := n.part("complexType", "simpleType"); found {
			e.typ = c.anyKindOfType(definition)
		}
	})
	return e
}

// namedType returns a type of either kind. A simple one is taken as a complex type without attributes.
func (c *compiler) namedType(n node, qualified string) *complexType {
	if key := c.resolve(n, qualified); key.is(schemaSpace, "anyType") {
		return anyType
	} else if key.space == schemaSpace {
		return &complexType{value: c.namedSimpleType(n, qualified)}
	}
	if definition, found := c.global(n, "type", qualified); found {
		return c.anyKindOfType(definition)
	}
	return anyType
}

func (c *compiler) anyKindOfType(n node) *complexType {
	if n.Name == "simpleType" {
		return &complexType{value: c.simpleType(n), anonymous: n.get("name") == ""}
	}
	return c.complexType(n)
}

// A complexType has a value, or content, or is empty.
type complexType struct {
	attributeSet
	value     *simpleType
	content   *model
	mixed     bool
	anonymous bool
	unknown   string // why its elements are not judged
}

var anyType = func() *complexType {
	anything := &wildcard{except: true, process: "lax"}
	content := &model{states: []state{{}, {term: term{wildcard: anything}, max: unbounded}}, start: 1, distinct: true}
	return &complexType{attributeSet: attributeSet{others: anything}, content: content, mixed: true}
}()

func (c *compiler) complexType(n node) *complexType {
	return once(c, n, func(n node) *complexType {
		t := &complexType{mixed: n.flag("mixed"), anonymous: n.get("name") == "", unknown: c.foreign(n)}
		if t.unknown != "" {
			return t
		}
		if content, found := n.part("simpleContent"); found {
			t.unknown = c.simpleContent(content, t)
		} else {
			t.attributeSet = c.attributeSet(n)
			if group, found := n.part("sequence", "choice"); found {
				t.content, t.unknown = c.model(group)
			}
		}
		t.unknown = cmp.Or(t.unknown, t.unclear)
		return t
	})
}

// simpleContent fills in t, or returns why that is not judged.
func (c *compiler) simpleContent(n node, t *complexType) (unknown string) {
	derivation, found := n.part()
	if !found {
		c.fail(n, "it is empty; expected <extension> or <restriction>")
		return ""
	}
	unknown = cmp.Or(c.foreign(n), c.foreign(derivation))
	if unknown != "" {
		return unknown
	}
	base := c.namedType(derivation, derivation.get("base"))
	if base.value == nil {
		return cmp.Or(base.unknown, c.unknown(derivation, "simple content from a base that has none"))
	}
	t.value = base.value
	t.attributeSet = c.attributeSet(derivation)
	c.inherit(derivation, &t.attributeSet, &base.attributeSet)
	if derivation.Name == "restriction" {
		if inner, found := derivation.part("simpleType"); found {
			t.value = c.simpleType(inner)
		}
		t.value = c.restrict(derivation, t.value)
	}
	return base.unknown
}
