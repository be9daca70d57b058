package xsd

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An attribute is an attribute declaration, together with its use in a type.
type attribute struct {
	name
	typ                  *simpleType
	valueConstraint      *valueConstraint
	required, prohibited bool
}

type attributeSet struct {
	attributes  []*attribute
	others      *wildcard
	unsupported string // why the set cannot be validated
}

func (s *attributeSet) find(space, local string) *attribute {
	for _, a := range s.attributes {
		if a.is(space, local) {
			return a
		}
	}
	return nil
}

func (c *compiler) globalAttribute(n node) *attribute {
	return once(c, n, func(n node) *attribute { return c.attribute(n, name{n.file.target, n.attr("name")}) })
}

func (c *compiler) attribute(n node, declared name) *attribute {
	a := &attribute{name: declared, typ: builtins["anySimpleType"], valueConstraint: valueConstraintOf(n)}
	if unsupported := c.findUnsupported(n); unsupported != "" {
		a.typ = &simpleType{unsupported: unsupported}
	} else if named := n.attr("type"); named != "" {
		a.typ = c.namedSimpleType(n, named)
	} else if definition, found := n.part("simpleType"); found {
		a.typ = c.simpleType(definition)
	}
	return a
}

func (c *compiler) attributeUse(n node) *attribute {
	var a attribute
	if ref := n.attr("ref"); ref == "" {
		a = *c.attribute(n, c.localName(n, n.file.qualifiedAttributes))
	} else if definition, found := c.global(n, "attribute", ref); found {
		a = *c.globalAttribute(definition)
		if p := valueConstraintOf(n); p != nil {
			p.advisory = a.valueConstraint == nil || !a.valueConstraint.fixed
			a.valueConstraint = p
		}
	}
	use := n.attr("use")
	a.required = use == "required"
	a.prohibited = use == "prohibited"
	return &a
}

func (c *compiler) attributeGroup(n node) *attributeSet {
	return once(c, n, func(n node) *attributeSet {
		s := c.attributeSet(n)
		s.unsupported = cmp.Or(s.unsupported, c.findUnsupported(n))
		return &s
	})
}

func (c *compiler) attributeSet(n node) (s attributeSet) {
	for p := range n.parts("attribute", "attributeGroup", "anyAttribute") {
		switch p.Name {
		case "attribute":
			c.add(p, &s, c.attributeUse(p))
		case "anyAttribute":
			c.merge(p, &s, &attributeSet{others: c.wildcard(p), unsupported: c.findUnsupported(p)})
		default:
			if definition, found := c.global(p, p.Name, p.attr("ref")); found {
				c.merge(p, &s, c.attributeGroup(definition))
			}
		}
	}
	return s
}

func (c *compiler) add(n node, s *attributeSet, a *attribute) {
	if !c.charge(n, 1+len(s.attributes)/8) {
		return
	}
	if known := s.find(a.space, a.local); known == nil {
		s.attributes = append(s.attributes, a)
	} else if known != a {
		c.fail(n, "the attribute %s is declared twice in one type; remove one", attributeName(a.name))
	}
}

func (c *compiler) merge(n node, s, more *attributeSet) {
	for _, a := range more.attributes {
		c.add(n, s, a)
		if c.err != nil {
			return
		}
	}
	if s.others != nil && more.others != nil && !s.others.equal(more.others) {
		s.unsupported = c.unsupported(n, "a second, different <anyAttribute> in one type")
	}
	s.others = cmp.Or(s.others, more.others)
	s.unsupported = cmp.Or(s.unsupported, more.unsupported)
}

// inherit adds the attributes of a base. A restriction overrides them, and inherits no wildcard.
func (c *compiler) inherit(derivation node, s, base *attributeSet) {
	if derivation.Name == "extension" {
		c.merge(derivation, s, base)
		return
	}
	for _, a := range base.attributes {
		if c.err == nil && s.find(a.space, a.local) == nil {
			c.add(derivation, s, a)
		}
	}
}

func (v *validator) validateAttributes(x *xmltree.Node, t *complexType) {
	if !v.charge((1 + len(x.Attrs)) * (len(x.Attrs) + len(t.attributes))) {
		return
	}
	for i, a := range x.Attrs {
		if has(x.Attrs[:i], name{a.Space, a.Name}) {
			v.errorf(x, "the attribute %s is given twice; expected it once", attributeName(name{a.Space, a.Name}))
		} else if a.Space != xmltree.Declaration {
			v.validateAttribute(x, a, t)
		}
	}
	for _, a := range t.attributes {
		switch {
		case !a.required && (a.valueConstraint == nil || a.prohibited) || has(x.Attrs, a.name):
		case a.required:
			v.errorf(x, "the attribute %s is missing; it is required", attributeName(a.name))
		case v.inField(&a.name):
			v.validateAttributeValue(x, a, a.valueConstraint.text)
		}
	}
}

func has(attrs []xmltree.Attr, n name) bool {
	return slices.ContainsFunc(attrs, func(a xmltree.Attr) bool { return n.is(a.Space, a.Name) })
}

// instanceAttributes are allowed on any element.
var instanceAttributes = []string{"schemaLocation", "noNamespaceSchemaLocation", "nil", "type"}

func (v *validator) validateAttribute(x *xmltree.Node, a xmltree.Attr, t *complexType) {
	if a.Space == xmltree.SchemaInstance && slices.Contains(instanceAttributes, a.Name) {
		return
	}
	found := name{a.Space, a.Name}
	declared := t.find(a.Space, a.Name)
	if declared == nil || declared.prohibited {
		if !t.others.allows(a.Space) {
			v.errorf(x, "the attribute %s is not allowed; expected %s", attributeName(found), t.expected())
			return
		}
		declared = v.schema.attributes[found]
		if declared == nil || t.others.process == "skip" {
			if t.others.process == "strict" {
				v.errorf(x, "the attribute %s is not declared; expected one that the schema declares", attributeName(found))
			}
			v.noValue(&found)
			return
		}
	}
	if !v.exact {
		a.Value = replaced.apply(a.Value)
	}
	v.validateAttributeValue(x, declared, a.Value)
}

func (v *validator) validateAttributeValue(x *xmltree.Node, a *attribute, text string) {
	typ, text := v.validateValue(x, &a.name, a.typ, a.valueConstraint, text)
	v.fillFields(&a.name, typ, text)
}

func (s *attributeSet) expected() string {
	var allowed []string
	for _, a := range s.attributes {
		if !a.prohibited {
			allowed = append(allowed, attributeName(a.name))
		}
	}
	if s.others != nil {
		allowed = append(allowed, "one "+s.others.String())
	}
	return cmp.Or(oneOf(allowed, strings.Clone), "no attributes")
}
