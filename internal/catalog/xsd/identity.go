package xsd

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/xmltext"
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
			if k.size += paths.size(); p.Name == "selector" {
				k.selector, k.selectorText = paths, short(p.get("xpath"))
			} else {
				k.fields, fields = append(k.fields, paths), append(fields, p.get("xpath"))
			}
		}
		if k.selector == nil || k.fields == nil {
			c.fail(n, "it is incomplete; expected a <selector> and a <field>")
		}
		if k.fieldsText = short(strings.Join(fields, ", ")); n.Name != "keyref" {
			places[name{n.source.target, n.get("name")}] = i
		}
		all = append(all, k)
	}
	for i, n := range nodes {
		if n.Name != "keyref" {
			continue
		}
		var found bool
		if all[i].refer, found = places[c.resolve(n, n.get("refer"))]; !found {
			c.unknown(n, "a <keyref> to a key that is not of the same element")
			c.schema.opaque = true
		} else if len(all[i].fields) != len(all[all[i].refer].fields) {
			c.fail(n, "it has %d fields; expected as many as its key", len(all[i].fields))
		}
	}
	return all
}

// identities is what a validator keeps of keys and IDs. The first three are stacks that follow the open elements.
type identities struct {
	scopes  []scope
	targets []target
	cells   []cell

	ids        map[string]*xmltext.Node
	references []reference     // to IDs
	duplicated *xmltext.Node   // the last element that was reported for it
	unresolved []*xmltext.Node // the elements whose keyrefs were reported
}

// A scope is a constraint within one element.
type scope struct {
	*constraint
	depth      int
	rows       map[key]*xmltext.Node
	references []row // of a keyref
	partial    bool  // some row of a key is missing, for a fault that has been reported
}

func (s *scope) lacks(k key) bool { return s.rows[k] == nil && !s.partial }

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
	at   *xmltext.Node
}

type reference struct {
	id string
	at *xmltext.Node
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
		if c.matches++; t != nil && v.spend(100+len(text)) {
			c.key, c.text, c.valid = v.key(t, text), text, true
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
		for _, r := range own[i].references {
			// What was passed over may have held the key.
			if !v.stopped() && len(v.result.NotJudged) == 0 && own[own[i].refer].lacks(r.key) {
				keys := &own[own[i].refer]
				v.unresolved = append(v.unresolved, r.at)
				v.errorf(r.at, "%s refers to nothing; expected the %s of a %s", quote(r.text), keys.fieldsText, keys.selectorText)
			}
		}
	}
	v.scopes, v.targets, v.cells = v.scopes[:m.scopes], v.targets[:m.targets], v.cells[:m.cells]
}

func (v *validator) addRow(x *xmltext.Node, s *scope, cells []cell) {
	for _, c := range cells {
		switch {
		case c.matches == 1 && c.valid:
			continue
		case c.matches > 1:
			v.errorf(x, "it has several values for %s; expected one", s.fieldsText)
		case c.matches == 0 && s.kind == "key" && len(v.result.NotJudged) == 0 && len(v.result.Errors) == 0:
			v.errorf(x, "it has no value for %s; expected one, since that identifies it", s.fieldsText)
		}
		s.partial = s.partial || c.matches > 0
		return
	}
	r := row{cells[0].key, cells[0].text, x}
	for _, c := range cells[1:] {
		v.steps += len(r.canonical) + len(r.text)
		r.canonical += fmt.Sprintf("\x00%p%s", c.family, c.canonical)
		if r.text += ", " + c.text; v.stopped() {
			return
		}
	}
	switch first := s.rows[r.key]; {
	case s.kind == "keyref":
		s.references = append(s.references, r)
	case first == nil && s.rows == nil:
		s.rows = map[key]*xmltext.Node{r.key: x}
	case first == nil:
		s.rows[r.key] = x
	default:
		v.duplicate(x, first, r.text)
	}
}

// duplicate reports a value once, even if it is both an ID and a key.
func (v *validator) duplicate(x, first *xmltext.Node, text string) {
	if v.duplicated != x && !v.stopped() {
		v.duplicated = x
		v.errorf(x, "%s identifies the %s in line %d already; expected a value of its own", quote(text), tag(first.Name), v.lines.of(first))
	}
}

var idType, referenceType = builtins["ID"].builtin, builtins["IDREF"].builtin

// identify notes a valid value if it is an ID, or refers to some.
func (v *validator) identify(x *xmltext.Node, attribute *name, t *simpleType, text string) {
	switch {
	case t.builtin == referenceType || t.item != nil && t.item.builtin == referenceType:
		for id := range items(text) {
			if v.ids[id] == nil && v.spend(100) {
				v.references = append(v.references, reference{id, x})
			}
		}
	case t.builtin != idType:
	case v.ids == nil:
		v.ids = map[string]*xmltext.Node{text: x}
	case v.ids[text] == nil:
		v.ids[text] = x
	case attribute != nil:
		v.duplicate(x, v.ids[text], text)
	default: // libxml2 looks only at attributes
		v.warnf(x, "the ID %s is not the only one of that value; expected a value of its own", quote(text))
	}
}

// danglingReferences warns of those that no keyref has made an error of.
func (v *validator) danglingReferences() {
	for _, r := range v.references {
		if v.ids[r.id] == nil && !slices.Contains(v.unresolved, r.at) && len(v.result.NotJudged) == 0 {
			v.warnf(r.at, "%s refers to nothing; expected the id of an element, such as a <ResourceProxy>", quote(r.id))
		}
	}
}
