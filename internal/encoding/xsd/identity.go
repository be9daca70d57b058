package xsd

import (
	"fmt"
	"iter"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// identities is what a validator keeps of keys and IDs. The first three are stacks that follow the open elements.
type identities struct {
	scopes  []scope
	targets []target
	cells   []cell

	ids        map[string]*xmltree.Node
	references []reference     // to IDs
	duplicated *xmltree.Node   // the last element that was reported for it
	unresolved []*xmltree.Node // the elements whose keyrefs were reported
}

// A scope is a constraint within one element.
type scope struct {
	*constraint
	depth      int
	rows       map[key]*xmltree.Node
	below      map[key]int // how many scopes of the same key, nested in this one, have each row
	references []row       // of a keyref
	partial    bool        // some row of a key is missing, for a fault that has been reported
}

func (s *scope) lacks(k key) bool { return s.rows[k] == nil && s.below[k] != 1 && !s.partial }

// raise hands the rows of a scope that ends to the nearest one of the same key around it.
func (v *validator) raise(s *scope, open []scope) {
	for i := len(open) - 1; i >= 0; i-- {
		if outer := &open[i]; outer.constraint == s.constraint && v.spend(20*(len(s.rows)+len(s.below))) {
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

// A target is an element that the selector of a scope has picked. It has a cell for each field.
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

// enter opens the scopes of the innermost open element, and makes it a target where it is picked.
func (v *validator) enter(e *element) mark {
	m := mark{len(v.scopes), len(v.targets), len(v.cells)}
	for _, k := range e.constraints {
		if v.spend(200) {
			v.scopes = append(v.scopes, scope{constraint: k, depth: len(v.path)})
		}
	}
	for i := range v.scopes {
		s := &v.scopes[i]
		if v.spend(s.size) && s.selector.leadsTo(v.path[s.depth:], nil) && v.spend(20*len(s.fields)) {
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

// fields yields the cells that want the value of the innermost open element, or of its attribute.
func (v *validator) fields(attribute *name) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for _, t := range v.targets {
			s := &v.scopes[t.scope]
			if !v.spend(s.size) {
				return
			}
			for i, field := range s.fields {
				if field.leadsTo(v.path[t.depth:], attribute) && !yield(&v.cells[t.cells+i]) {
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

// field fills those cells. The type is nil for a value that was not found valid.
func (v *validator) field(attribute *name, t *simpleType, text string) {
	for c := range v.fields(attribute) {
		c.matches++
		if t != nil && v.spend(100+len(text)) {
			c.key = v.key(t, text)
			c.text = text
			c.valid = true
		}
	}
}

// noValue is field for what has no value of a known type.
func (v *validator) noValue(attribute *name) {
	for range v.fields(attribute) {
		v.notJudged("a key whose field is nil or has no simple type is not supported")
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
		v.raise(&own[i], v.scopes[:m.scopes])
		for _, r := range own[i].references {
			// What was passed over may have held the key.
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
			v.errorf(x, "it has several values for %s; expected one", s.fieldsText)
		case c.matches == 0 && s.kind == "key" && len(v.result.NotValidated) == 0 && len(v.result.Errors) == 0:
			v.errorf(x, "it has no value for %s; expected one, since that identifies it", s.fieldsText)
		}
		s.partial = s.partial || c.matches > 0
		return
	}
	r := row{cells[0].key, cells[0].text, x}
	for _, c := range cells[1:] {
		v.steps += len(r.canonical) + len(r.text)
		r.canonical += fmt.Sprintf("\x00%p%s", c.family, c.canonical)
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
		v.duplicate(x, first, r.text)
	}
}

// duplicate reports a value once, even if it is both an ID and a key.
func (v *validator) duplicate(x, first *xmltree.Node, text string) {
	if v.duplicated != x && !v.stopped() {
		v.duplicated = x
		v.errorf(x, "%s identifies the %s in line %d already; expected a value of its own", quote(text), tag(first.Name), v.lines.Of(first))
	}
}
