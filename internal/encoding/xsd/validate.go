package xsd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

type validator struct {
	schema *Schema
	lines  xmltree.Lines
	exact  bool // the document was read by [xmltree.ParseExact]
	result Result
	steps  int
	path   []*xmltree.Node // the open elements

	// For content models: a state has been reached in this round if seen has that number for it.
	todo  []int
	seen  []uint64
	round uint64

	identities
}

var validators = sync.Pool{New: func() any { return new(validator) }}

func newValidator(s *Schema, text string) *validator {
	v := validators.Get().(*validator)
	v.schema = s
	v.lines = xmltree.Lines{Text: text}
	return v
}

// release keeps only the buffers that do not refer to the document.
func (v *validator) release() {
	*v = validator{todo: v.todo, seen: v.seen, round: v.round}
	validators.Put(v)
}

func (v *validator) stopped() bool { return v.steps > maxSteps || len(v.result.Errors) == MaxErrors }

// charge counts steps against the limit, and reports whether validation may continue.
func (v *validator) charge(steps int) bool {
	v.steps += steps
	return !v.stopped()
}

func (v *validator) errorf(x *xmltree.Node, format string, args ...any) {
	if !v.stopped() {
		v.result.Errors = append(v.result.Errors, errorAt(&v.lines, x, format, args...))
	}
}

func (v *validator) warnf(x *xmltree.Node, format string, args ...any) {
	if !v.stopped() && len(v.result.Warnings) < MaxErrors {
		v.result.Warnings = append(v.result.Warnings, errorAt(&v.lines, x, format, args...))
	}
}

func (v *validator) notValidated(reason string) {
	if list := v.result.NotValidated; len(list) < MaxErrors && !slices.Contains(list, reason) {
		v.result.NotValidated = append(v.result.NotValidated, reason)
	}
}

func (v *validator) validateDocument(root *xmltree.Node) Result {
	if declared := v.schema.elements[name{root.Space(), root.Name}]; declared != nil {
		v.validateElement(root, declared)
	} else {
		v.reportUndeclared(root, anyType.others)
	}
	v.warnDanglingReferences()
	if v.steps > maxSteps {
		v.notValidated(fmt.Sprintf("validation stopped at the limit of %d steps", maxSteps))
	} else if v.stopped() {
		v.notValidated(fmt.Sprintf("validation stopped after %d errors", MaxErrors))
	}
	byLine := func(a, b Error) int { return cmp.Compare(a.Line, b.Line) }
	slices.SortStableFunc(v.result.Errors, byLine)
	slices.SortStableFunc(v.result.Warnings, byLine)
	return v.result
}

// reportUndeclared reports an element that had to be one of the schema's global ones.
func (v *validator) reportUndeclared(x *xmltree.Node, w *wildcard) {
	var allowed []name
	for n := range v.schema.elements {
		if w.allows(n.space) {
			allowed = append(allowed, n)
		}
	}
	v.steps += 10 * len(v.schema.elements)
	slices.SortFunc(allowed, func(a, b name) int { return cmp.Or(cmp.Compare(a.local, b.local), cmp.Compare(a.space, b.space)) })
	expected := oneOf(allowed, func(n name) string { return tag(n.local) + " " + inNamespace(n.space) })
	v.errorf(x, "the schema does not declare this element %s; expected %s", inNamespace(x.Space()), cmp.Or(expected, "one that it declares"))
}

func (v *validator) validateElement(x *xmltree.Node, e *element) {
	t := e.typ
	if e.abstract {
		v.errorf(x, "the element is abstract; expected another element in its place")
		return
	}
	if t.unsupported != "" {
		v.notValidated(t.unsupported)
		return
	}
	isNil, ok := v.instanceAttrs(x, e)
	if !ok {
		return
	}
	v.path = append(v.path, x)
	mark := v.enter(e)
	v.validateAttributes(x, t)
	if isNil || t.value == nil && e.valueConstraint == nil {
		v.noValue(nil)
	}
	switch child := x.Child(""); {
	case isNil && (child != nil || x.Text() != ""):
		v.errorf(x, "the element has content; expected none, since xsi:nil is true")
	case isNil:
	case t.content != nil && (e.valueConstraint == nil || !e.valueConstraint.fixed):
		v.validateChildren(x, t)
	case child != nil:
		v.errorf(child, "%s does not allow child elements; expected %s", tag(x.Name), t.expectedText())
	default:
		v.validateText(x, e)
	}
	v.leave(mark)
	v.path = v.path[:len(v.path)-1]
}

func (t *complexType) expectedText() string {
	if t.value == nil && !t.mixed {
		return "it to be empty"
	}
	return "only text in it"
}

// validateText validates an element that has no children.
func (v *validator) validateText(x *xmltree.Node, e *element) {
	text := x.Text()
	typ := e.typ.value
	if text == "" && e.valueConstraint != nil {
		text = e.valueConstraint.text
	}
	switch {
	case typ == nil && e.typ.mixed:
		typ = builtins["string"]
	case typ == nil && text == "":
		return
	case typ == nil:
		v.errorf(x, "found the text %s; expected it to be empty, without even white space", quote(text))
		return
	}
	typ, text = v.validateValue(x, nil, typ, e.valueConstraint, text)
	v.fillFields(nil, typ, text)
}

// instanceAttrs reads xsi:nil and xsi:type. ok is false if the element cannot be validated further.
func (v *validator) instanceAttrs(x *xmltree.Node, e *element) (isNil, ok bool) {
	for _, a := range x.Attrs {
		switch {
		case a.Space != xmltree.SchemaInstance:
		case a.Name == "type":
			v.checkInstanceType(x, e.typ, trim(a.Value))
			return false, false
		case a.Name != "nil" || e == undeclared:
		case !isBoolean(trim(a.Value)):
			v.errorf(x, "xsi:nil is %s; expected true or false", quote(a.Value))
		case !e.nillable:
			v.errorf(x, "the element has xsi:nil, but is not nillable; expected no such attribute")
		case isTrue(a.Value) && e.valueConstraint != nil && e.valueConstraint.fixed:
			v.errorf(x, "xsi:nil is true; expected the fixed value %s", quote(e.valueConstraint.text))
		default:
			isNil = isTrue(a.Value)
		}
	}
	return isNil, true
}

// checkInstanceType rejects an xsi:type that cannot be derived from the declared type, whatever its namespace.
func (v *validator) checkInstanceType(x *xmltree.Node, declared *complexType, qualified string) {
	local := qualified[strings.IndexByte(qualified, ':')+1:]
	if declared.anonymous || builtins[local] == nil && local != "anyType" && !v.schema.typeNames[local] {
		v.errorf(x, "xsi:type is %s, which is not derived from the element's type; expected no such attribute", quote(qualified))
	} else {
		v.notValidated("xsi:type, on " + tag(x.Name) + ", is not supported")
	}
}
