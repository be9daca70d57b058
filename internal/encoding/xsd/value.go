package xsd

import (
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// value judges the text of an element, or of its attribute if one is named. It returns the text
// normalised and the atomic or list type that it has, which is nil unless it is valid.
func (v *validator) value(x *xmltree.Node, attribute *name, t *simpleType, p *preset, text string) (*simpleType, string) {
	if t.unknown != "" {
		v.notJudged(t.unknown)
		return nil, ""
	}
	typ, normal, f := v.check(t, text)
	switch {
	case f.failed():
		v.errorf(x, "%s; expected %s", found(attribute, text), f.expected(normal))
		return nil, ""
	case p != nil && p.fixed && text != p.text && !v.equals(typ, normal, t, p.text):
		if !p.advisory {
			v.errorf(x, "%s; expected the fixed value %s", found(attribute, text), quote(p.text))
			return nil, ""
		}
		v.warnf(x, "%s; expected the fixed value %s", found(attribute, text), quote(p.text))
	case typ.builtin != nil && typ.tight && len(normal) != len(text) && len(typ.facets) == 0:
		v.warnf(x, "%s; remove the space around it, which some validators refuse", found(attribute, text))
	}
	v.identify(x, attribute, typ, normal)
	return typ, normal
}

func found(attribute *name, text string) string {
	switch {
	case attribute != nil:
		return "the attribute " + attributeName(*attribute) + " is " + quote(text)
	case text == "":
		return "it is empty"
	}
	return "found " + quote(text)
}

// equals reports whether a valid value is the one that a text of the declared type stands for.
func (v *validator) equals(typ *simpleType, normal string, declared *simpleType, text string) bool {
	other, text, f := v.check(declared, text)
	return !f.failed() && v.key(typ, normal) == v.key(other, text)
}

// A fault is why a text is no value of a type: it fails a facet, or else is not of the type's form.
// It is put into words only if it becomes an error.
type fault struct {
	typ   *simpleType
	facet facet
}

func (f fault) failed() bool { return f.typ != nil }

func (f fault) expected(text string) string {
	if f.facet != nil {
		return f.facet.expected(text)
	}
	return f.typ.describe(2)
}

// describe says what a type takes, down to some depth of lists and unions.
func (t *simpleType) describe(depth int) string {
	switch {
	case len(t.facets) > 0 && (t.builtin == nil || t.valid == nil):
		return t.facets[len(t.facets)-1].expected("")
	case t.builtin != nil:
		return t.expected
	case depth == 0:
		return "another value"
	case t.item != nil:
		return "a list, of which each is " + t.item.describe(depth-1)
	}
	return oneOf(t.members, func(member *simpleType) string { return member.describe(depth - 1) })
}

// check returns a text normalised, and the atomic or list type that it has within t.
func (v *validator) check(t *simpleType, text string) (typ *simpleType, normal string, f fault) {
	if t.takesAnything() && t.space == preserved {
		return t, text, fault{}
	}
	if !v.spend((1 + len(t.facets)) * (4 + len(text)/2)) {
		return t, text, fault{typ: t}
	}
	typ = t
	normal = t.space.apply(text)
	switch {
	case t.members != nil:
		typ, normal = v.member(t, text)
		if typ == nil {
			return t, text, fault{typ: t}
		}
	case t.item != nil:
		for item := range items(normal) {
			if _, _, f := v.check(t.item, item); f.failed() {
				return t, item, f
			}
		}
	case t.valid != nil && !t.valid(normal):
		return t, normal, fault{typ: t}
	}
	for _, facet := range t.facets {
		if !facet.allows(v, typ, normal) {
			return typ, normal, fault{t, facet}
		}
	}
	return typ, normal, fault{}
}

// member is check for the first member of a union that takes the text.
func (v *validator) member(union *simpleType, text string) (*simpleType, string) {
	for _, member := range union.members {
		if typ, normal, f := v.check(member, text); !f.failed() {
			return typ, normal
		} else if v.stopped() {
			break
		}
	}
	return nil, ""
}

// canonical returns one spelling for all those of a valid value.
func (v *validator) canonical(t *simpleType, normal string) string {
	switch {
	case t.item != nil:
		var all []string
		for item := range items(normal) {
			if typ, item, f := v.check(t.item, item); !f.failed() {
				all = append(all, v.canonical(typ, item))
			}
		}
		return strings.Join(all, " ")
	case t.builtin != nil && t.family.canonical != nil:
		return t.family.canonical(normal)
	}
	return normal
}

// A key is equal for equal values, of whatever types.
type key struct {
	family    *family // nil for a list
	canonical string
}

func (v *validator) key(t *simpleType, normal string) key {
	k := key{canonical: v.canonical(t, normal)}
	if t.builtin != nil {
		k.family = t.family
	}
	if k.family == durations {
		v.notJudged("the equality of durations is not supported")
	}
	return k
}
