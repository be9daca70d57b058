package xsd

import (
	"cmp"
	_ "embed" // for the schemas that profiles import
)

type element struct {
	name
	typ                *complexType
	valueConstraint    *valueConstraint
	nillable, abstract bool
	constraints        []*constraint
}

// A valueConstraint is a default or fixed value.
type valueConstraint struct {
	advisory bool // the value is fixed only on an attribute reference, which libxml2 ignores
	text     string
	fixed    bool
}

func valueConstraintOf(n node) *valueConstraint {
	if text, ok := n.rawAttr("fixed"); ok {
		return &valueConstraint{text: text, fixed: true}
	}
	if text, ok := n.rawAttr("default"); ok {
		return &valueConstraint{text: text}
	}
	return nil
}

func (c *compiler) globalElement(n node) *element {
	return once(c, n, func(n node) *element { return c.element(n, name{n.file.target, n.attr("name")}) })
}

func (c *compiler) localElement(n node) *element {
	ref := n.attr("ref")
	if ref == "" {
		return c.element(n, c.localName(n, n.file.qualifiedElements))
	}
	if definition, found := c.global(n, "element", ref); found {
		return c.globalElement(definition)
	}
	return new(element)
}

func (c *compiler) element(n node, declared name) *element {
	e := &element{name: declared, typ: anyType, valueConstraint: valueConstraintOf(n), nillable: n.flag("nillable"), abstract: n.flag("abstract")}
	if unsupported := c.findUnsupported(n); unsupported != "" {
		e.typ = &complexType{unsupported: unsupported}
		c.schema.unusable = c.schema.unusable || n.attr("substitutionGroup") != ""
		return e
	}
	e.constraints = c.constraints(n)
	c.pending = append(c.pending, func() {
		if named := n.attr("type"); named != "" {
			e.typ = c.namedType(n, named)
		} else if definition, found := n.part("complexType", "simpleType"); found {
			e.typ = c.anyKindOfType(definition)
		}
	})
	return e
}

// namedType returns a type of either kind. A simple one is treated as a complex type without attributes.
func (c *compiler) namedType(n node, qualified string) *complexType {
	if key := c.resolve(n, qualified); key.is(schemaNamespace, "anyType") {
		return anyType
	} else if key.space == schemaNamespace {
		return &complexType{value: c.namedSimpleType(n, qualified)}
	}
	if definition, found := c.global(n, "type", qualified); found {
		return c.anyKindOfType(definition)
	}
	return anyType
}

func (c *compiler) anyKindOfType(n node) *complexType {
	if n.Name == "simpleType" {
		return &complexType{value: c.simpleType(n), anonymous: n.attr("name") == ""}
	}
	return c.complexType(n)
}

// A complexType has a value, or content, or is empty.
type complexType struct {
	attributeSet
	value       *simpleType
	content     *model
	mixed       bool
	anonymous   bool
	unsupported string // why its elements cannot be validated
}

var anyType = func() *complexType {
	anything := &wildcard{except: true, process: "lax"}
	content := &model{states: []state{{}, {term: term{wildcard: anything}, max: unbounded}}, start: 1, distinct: true}
	return &complexType{attributeSet: attributeSet{others: anything}, content: content, mixed: true}
}()

func (c *compiler) complexType(n node) *complexType {
	return once(c, n, func(n node) *complexType {
		t := &complexType{mixed: n.flag("mixed"), anonymous: n.attr("name") == "", unsupported: c.findUnsupported(n)}
		if t.unsupported != "" {
			return t
		}
		if content, found := n.part("simpleContent"); found {
			t.unsupported = c.simpleContent(content, t)
		} else {
			t.attributeSet = c.attributeSet(n)
			if group, found := n.part("sequence", "choice"); found {
				t.content, t.unsupported = c.model(group)
			}
		}
		t.unsupported = cmp.Or(t.unsupported, t.unsupported)
		return t
	})
}

// simpleContent fills in t, or returns why it cannot be validated.
func (c *compiler) simpleContent(n node, t *complexType) (unsupported string) {
	derivation, found := n.part()
	if !found {
		c.fail(n, "the element is empty; expected <extension> or <restriction>")
		return ""
	}
	unsupported = cmp.Or(c.findUnsupported(n), c.findUnsupported(derivation))
	if unsupported != "" {
		return unsupported
	}
	base := c.namedType(derivation, derivation.attr("base"))
	if base.value == nil {
		return cmp.Or(base.unsupported, c.unsupported(derivation, "simple content from a base that has none"))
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
	return base.unsupported
}
