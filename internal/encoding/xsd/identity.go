package xsd

import (
	"fmt"
	"iter"
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// identities is a validator's state for keys and IDs. The first three fields are stacks that follow the open elements.
type identities struct {
	scopes  []scope
	targets []target
	cells   []cell

	ids        map[string]*xmltree.Node
	references []reference     // to IDs
	duplicated *xmltree.Node   // the last element that was reported as a duplicate
	unresolved []*xmltree.Node // the elements whose keyrefs were reported
}

// A scope is a constraint within one element.
type scope struct {
	*constraint
	depth      int
	rows       map[key]*xmltree.Node
	below      map[key]int // how many scopes of the same key, nested in this one, have each row
	references []row       // of a keyref
	partial    bool        // a row of the key is missing because of an error that has been reported
}

func (s *scope) lacks(k key) bool { return s.rows[k] == nil && s.below[k] != 1 && !s.partial }

// propagate passes the rows of a closing scope to the nearest enclosing scope of the same key.
func (v *validator) propagate(s *scope, open []scope) {
	for i := len(open) - 1; i >= 0; i-- {
		if outer := &open[i]; outer.constraint == s.constraint {
			if !v.charge(20 * (len(s.rows) + len(s.below))) {
				return
			}
			if outer.below == nil {
				outer.below = map[key]int{}
			}
			for k := range s.rows {
				outer.below[k]++
			}
			for k, count := range s.below {
				if count == 1 && s.rows[k] == nil {
					outer.below[k]++
				}
			}
			return
		}
	}
}

// A target is an element that the selector of a scope matches. It has a cell for each field.
type target struct{ scope, depth, cells int }

type cell struct {
	key
	text    string
	matches int
	valid   bool
}

type row struct {
	key
	text string
	at   *xmltree.Node
}

type reference struct {
	id string
	at *xmltree.Node
}

// A mark is the height of the stacks before an element.
type mark struct{ scopes, targets, cells int }

// enter opens the scopes of the innermost open element, and makes it a target of each selector that matches it.
func (v *validator) enter(e *element) mark {
	m := mark{len(v.scopes), len(v.targets), len(v.cells)}
	for _, k := range e.constraints {
		if v.charge(200) {
			v.scopes = append(v.scopes, scope{constraint: k, depth: len(v.path)})
		}
	}
	for i := range v.scopes {
		s := &v.scopes[i]
		if !v.charge(s.size) || !s.selector.matches(v.path[s.depth:], nil) {
			continue
		}
		if v.charge(20 * len(s.fields)) {
			v.targets = append(v.targets, target{i, len(v.path), len(v.cells)})
			for range s.fields {
				v.cells = append(v.cells, cell{})
			}
		}
	}
	if len(v.cells) > maxOpenFields {
		v.steps += maxSteps
	}
	return m
}

// fields yields the cells that take the value of the innermost open element, or of its attribute.
func (v *validator) fields(attribute *name) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for _, t := range v.targets {
			s := &v.scopes[t.scope]
			if !v.charge(s.size) {
				return
			}
			for i, field := range s.fields {
				if field.matches(v.path[t.depth:], attribute) && !yield(&v.cells[t.cells+i]) {
					return
				}
			}
		}
	}
}

func (v *validator) inField(attribute *name) bool {
	for range v.fields(attribute) {
		return true
	}
	return false
}

// fillFields fills the cells of [validator.fields]. The type is nil for a value that is not known to be valid.
func (v *validator) fillFields(attribute *name, t *simpleType, text string) {
	for c := range v.fields(attribute) {
		c.matches++
		if t == nil {
			continue
		}
		if v.charge(100 + len(text)) {
			c.key = v.key(t, text)
			c.text = text
			c.valid = true
		}
	}
}

// noValue replaces fillFields for a node that has no value of a known type.
func (v *validator) noValue(attribute *name) {
	for range v.fields(attribute) {
		v.notValidated("a key whose field is nil or has no simple type is not supported")
	}
}

// leave closes what was opened since a mark.
func (v *validator) leave(m mark) {
	x := v.path[len(v.path)-1]
	for _, t := range v.targets[m.targets:] {
		s := &v.scopes[t.scope]
		v.addRow(x, s, v.cells[t.cells:][:len(s.fields)])
	}
	own := v.scopes[m.scopes:]
	for i := range own {
		v.propagate(&own[i], v.scopes[:m.scopes])
		for _, r := range own[i].references {
			// The key may be in a part that was not validated.
			if !v.stopped() && len(v.result.NotValidated) == 0 && own[own[i].refer].lacks(r.key) {
				keys := &own[own[i].refer]
				v.unresolved = append(v.unresolved, r.at)
				v.errorf(r.at, "%s refers to nothing; expected the %s of a %s", quote(r.text), keys.fieldsText, keys.selectorText)
			}
		}
	}
	v.scopes, v.targets, v.cells = v.scopes[:m.scopes], v.targets[:m.targets], v.cells[:m.cells]
}

func (v *validator) addRow(x *xmltree.Node, s *scope, cells []cell) {
	for _, c := range cells {
		switch {
		case c.matches == 1 && c.valid:
			continue
		case c.matches > 1:
			v.errorf(x, "the element has several values for %s; expected one", s.fieldsText)
		case c.matches == 0 && s.kind == "key" && len(v.result.NotValidated) == 0 && len(v.result.Errors) == 0:
			v.errorf(x, "the element has no value for %s; expected one, since that is its key", s.fieldsText)
		}
		s.partial = s.partial || c.matches > 0
		return
	}
	r := row{cells[0].key, cells[0].text, x}
	for _, c := range cells[1:] {
		v.steps += len(r.canonical) + len(r.text)
		r.canonical += fmt.Sprintf("\x00%p%s", c.primitive, c.canonical)
		r.text += ", " + c.text
		if v.stopped() {
			return
		}
	}
	switch first := s.rows[r.key]; {
	case s.kind == "keyref":
		s.references = append(s.references, r)
	case first == nil && s.rows == nil:
		s.rows = map[key]*xmltree.Node{r.key: x}
	case first == nil:
		s.rows[r.key] = x
	default:
		v.reportDuplicate(x, first, r.text)
	}
}

// reportDuplicate reports a value once, even if it is both an ID and a key.
func (v *validator) reportDuplicate(x, first *xmltree.Node, text string) {
	if v.duplicated != x && !v.stopped() {
		v.duplicated = x
		v.errorf(x, "%s already identifies the %s in line %d; expected a unique value", quote(text), tag(first.Name), v.lines.Of(first))
	}
}

var idType, referenceType = builtins["ID"].builtin, builtins["IDREF"].builtin

func (v *validator) recordID(x *xmltree.Node, attribute *name, t *simpleType, text string) {
	switch {
	case t.builtin == referenceType || t.item != nil && t.item.builtin == referenceType:
		for id := range items(text) {
			if v.ids[id] != nil {
				continue
			}
			if v.charge(100) {
				v.references = append(v.references, reference{id, x})
			}
		}
	case t.builtin != idType:
	case v.ids == nil:
		v.ids = map[string]*xmltree.Node{text: x}
	case v.ids[text] == nil:
		v.ids[text] = x
	case attribute != nil:
		v.reportDuplicate(x, v.ids[text], text)
	default: // libxml2 looks only at attributes
		v.warnf(x, "the ID %s is used more than once; expected a unique value", quote(text))
	}
}

// warnDanglingReferences warns about those that a keyref has not already reported as errors.
func (v *validator) warnDanglingReferences() {
	for _, r := range v.references {
		if v.ids[r.id] == nil && !slices.Contains(v.unresolved, r.at) && len(v.result.NotValidated) == 0 {
			v.warnf(r.at, "%s refers to nothing; expected the ID of an element, such as a <ResourceProxy>", quote(r.id))
		}
	}
}
