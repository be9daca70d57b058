package xsd

import (
	"iter"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// validateValue validates the text of an element, or of its attribute if one is named. It returns the
// value's atomic or list type, which is nil unless the value is valid, and the normalised text.
func (v *validator) validateValue(x *xmltree.Node, attribute *name, t *simpleType, p *valueConstraint, text string) (*simpleType, string) {
	if t.unsupported != "" {
		v.notValidated(t.unsupported)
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
	case typ.builtin != nil && typ.noPadding && len(normal) != len(text) && len(typ.facets) == 0:
		v.warnf(x, "%s; remove the space around it, which some validators reject", found(attribute, text))
	}
	v.recordID(x, attribute, typ, normal)
	return typ, normal
}

func found(attribute *name, text string) string {
	switch {
	case attribute != nil:
		return "the attribute " + attributeName(*attribute) + " is " + quote(text)
	case text == "":
		return "the element is empty"
	}
	return "found " + quote(text)
}

// equals reports whether a valid value is the one that a text of the declared type stands for.
func (v *validator) equals(typ *simpleType, normal string, declared *simpleType, text string) bool {
	other, text, f := v.check(declared, text)
	return !f.failed() && v.key(typ, normal) == v.key(other, text)
}

// A mismatch is why a text is not a value of a type: it violates a facet, or else the type's syntax.
// Its message is built only if it becomes an error.
type mismatch struct {
	typ   *simpleType
	facet facet
}

func (f mismatch) failed() bool { return f.typ != nil }

func (f mismatch) expected(text string) string {
	if f.facet != nil {
		return f.facet.expected(text)
	}
	return f.typ.describe(2)
}

// describe describes the values of a type, down to some depth of lists and unions.
func (t *simpleType) describe(depth int) string {
	switch {
	case len(t.facets) > 0 && (t.builtin == nil || t.valid == nil):
		return t.facets[len(t.facets)-1].expected("")
	case t.builtin != nil:
		return t.expected
	case depth == 0:
		return "another value"
	case t.item != nil:
		return "a list in which each item is " + t.item.describe(depth-1)
	}
	return oneOf(t.members, func(member *simpleType) string { return member.describe(depth - 1) })
}

// check returns a text normalised, and the atomic or list type that it has within t.
func (v *validator) check(t *simpleType, text string) (typ *simpleType, normal string, f mismatch) {
	if t.acceptsAnything() && t.space == preserved {
		return t, text, mismatch{}
	}
	if !v.charge((1 + len(t.facets)) * (4 + len(text)/2)) {
		return t, text, mismatch{typ: t}
	}
	typ = t
	normal = t.space.apply(text)
	switch {
	case t.members != nil:
		typ, normal = v.member(t, text)
		if typ == nil {
			return t, text, mismatch{typ: t}
		}
	case t.item != nil:
		for item := range items(normal) {
			if _, _, f := v.check(t.item, item); f.failed() {
				return t, item, f
			}
		}
	case t.valid != nil && !t.valid(normal):
		return t, normal, mismatch{typ: t}
	}
	for _, facet := range t.facets {
		if !facet.allows(v, typ, normal) {
			return typ, normal, mismatch{t, facet}
		}
	}
	return typ, normal, mismatch{}
}

// member is check for the first member of a union that accepts the text.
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
	case t.builtin != nil && t.primitive.canonical != nil:
		return t.primitive.canonical(normal)
	}
	return normal
}

// A key is equal for equal values, even if their types differ.
type key struct {
	primitive *primitive // nil for a list
	canonical string
}

func (v *validator) key(t *simpleType, normal string) key {
	k := key{canonical: v.canonical(t, normal)}
	if t.builtin != nil {
		k.primitive = t.primitive
	}
	if k.primitive == durations {
		v.notValidated("the equality of durations is not supported")
	}
	return k
}

// whitespace is the whiteSpace facet: how a text is normalised before it is validated.
type whitespace int

const (
	preserved whitespace = iota
	replaced             // tabs and line ends become spaces
	collapsed            // as replaced; then runs of spaces become one, and the ends are trimmed
)

func (w whitespace) apply(text string) string {
	if w == preserved {
		return text
	}
	if w == collapsed {
		text = trim(text)
	}
	for i := range len(text) {
		switch c := text[i]; {
		case c > ' ':
		case w == replaced && c != ' ':
			return blanks.Replace(text)
		case w == collapsed && (c != ' ' || text[i+1] == ' '):
			return strings.Join(strings.FieldsFunc(text, isSpace), " ")
		}
	}
	return text
}

var blanks = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// isSpace is narrower than Unicode's notion: a no-break space is text.
func isSpace(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || r == '\r' }

func isBlank(text string) bool {
	for i := range len(text) {
		if text[i] > ' ' {
			return false
		}
	}
	return true
}

func trim(text string) string {
	for text != "" && isSpace(rune(text[0])) {
		text = text[1:]
	}
	for text != "" && isSpace(rune(text[len(text)-1])) {
		text = text[:len(text)-1]
	}
	return text
}

func items(text string) iter.Seq[string] { return strings.FieldsFuncSeq(text, isSpace) }
