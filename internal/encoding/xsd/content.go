package xsd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A position is a state of a model, and how often its term has been matched.
type position struct{ state, count int }

// validateChildren validates the content of x. After the first unexpected child, the others are validated
// independently of their order, so that one mistake causes one error.
func (v *validator) validateChildren(x *xmltree.Node, t *complexType) {
	var buffers [2][2]position
	at := append(buffers[0][:0], position{state: t.content.start})
	spare := buffers[1][:0]
	var outOfSync, hasText bool
	for child := range x.Nodes() {
		switch {
		case v.stopped():
			return
		case child.Name == "":
			if !t.mixed && !hasText && !isBlank(child.Text()) {
				hasText = true
				v.errorf(x, "found the text %s; expected only elements", quote(trim(child.Text())))
			}
		case outOfSync:
			v.validateUnexpected(x, child, t.content, nil)
		default:
			next := v.step(t.content, at, child, spare[:0])
			outOfSync = len(next) == 0
			if outOfSync {
				v.validateUnexpected(x, child, t.content, at)
			} else {
				at, spare = next, at
				v.validateMatched(child, t.content, at)
			}
		}
	}
	if !outOfSync && !v.follow(t.content, at, func(position) bool { return true }) {
		v.errorf(x, "a child element is missing at the end; expected %s", v.expected(t.content, at, x))
	}
}

// step appends the positions that a child leads to.
func (v *validator) step(m *model, at []position, child *xmltree.Node, next []position) []position {
	v.follow(m, at, func(p position) bool {
		if !m.states[p.state].matches(child.Space(), child.Name) {
			return true
		}
		if v.charge(len(next)) && !slices.Contains(next, p) {
			next = append(next, p)
		}
		return !m.distinct && !v.stopped()
	})
	return next
}

// follow visits each position that one more child could lead to, until visit returns false.
// It reports whether the content may end instead.
func (v *validator) follow(m *model, at []position, visit func(position) bool) (mayEnd bool) {
	v.todo = v.todo[:0]
	for _, p := range at {
		s := &m.states[p.state]
		if p.count == 0 {
			v.todo = append(v.todo, p.state)
			continue
		}
		again := position{p.state, p.count + 1}
		if s.max == unbounded && p.count >= s.min { // further counts are equivalent
			again = p
		}
		if p.count < s.max && !visit(again) {
			return false
		}
		if p.count >= s.min {
			v.todo = append(v.todo, s.next)
		}
	}
	v.steps += len(at)
	return v.explore(m, visit)
}

// explore continues from the states in v.todo, across forks and optional terms.
func (v *validator) explore(m *model, visit func(position) bool) (mayEnd bool) {
	if len(v.seen) < len(m.states) {
		v.seen = make([]uint64, len(m.states))
	}
	v.round++
	for len(v.todo) > 0 {
		i := v.todo[len(v.todo)-1]
		v.todo = v.todo[:len(v.todo)-1]
		for ; i != 0 && v.seen[i] != v.round; i = m.states[i].next {
			v.seen[i] = v.round
			v.steps++
			s := &m.states[i]
			if s.term == (term{}) {
				v.todo = append(v.todo, s.alternative)
				continue
			}
			if !visit(position{i, 1}) {
				return false
			}
			if s.min > 0 {
				break
			}
		}
		mayEnd = mayEnd || i == 0
	}
	return mayEnd
}

func (v *validator) validateMatched(child *xmltree.Node, m *model, at []position) {
	t := m.states[at[0].state].term
	for _, p := range at[1:] {
		if m.states[p.state].term != t {
			v.notValidated("the schema is ambiguous: two of its declarations match " + tag(child.Name))
			return
		}
	}
	v.validateTerm(child, t)
}

func (v *validator) validateTerm(x *xmltree.Node, t term) {
	if t.element != nil {
		v.validateElement(x, t.element)
		return
	}
	switch declared := v.schema.elements[name{x.Space(), x.Name}]; {
	case t.wildcard.process == "skip":
	case declared != nil:
		v.validateElement(x, declared)
	case t.wildcard.process == "lax":
		v.validateElement(x, undeclared)
	default:
		v.reportUndeclared(x, t.wildcard)
	}
}

// undeclared stands for the declaration of an element that needs none.
var undeclared = &element{typ: anyType}

// validateUnexpected reports a child that is not allowed at these positions. at is nil after the first such child.
func (v *validator) validateUnexpected(parent, child *xmltree.Node, m *model, at []position) {
	var own, sameLocalName *state
	v.steps += len(m.states)
	for i := range m.states {
		if s := &m.states[i]; s.matches(child.Space(), child.Name) {
			own = s
		} else if s.element != nil && s.element.local == child.Name {
			sameLocalName = s
		}
	}
	switch {
	case own == nil && sameLocalName != nil:
		v.errorf(child, "the element is %s; expected it %s", inNamespace(child.Space()), inNamespace(sameLocalName.element.space))
	case own == nil && at == nil:
		v.errorf(child, "%s does not allow this element; remove or rename it", tag(parent.Name))
	case own == nil:
		v.errorf(child, "%s does not allow this element; expected %s", tag(parent.Name), v.expected(m, at, parent))
	case at == nil:
	case &m.states[at[0].state] == own && at[0].count == own.max:
		v.errorf(child, "the element may occur only %s here; expected %s", times(own.max), v.expected(m, at, parent))
	default:
		v.errorf(child, "the element is out of order, or another is missing before it; expected %s", v.expected(m, at, parent))
	}
	if own != nil && m.distinct {
		v.validateTerm(child, own.term)
	}
}

func times(count int) string {
	if count == 1 {
		return "once"
	}
	return fmt.Sprint(count, " times")
}

// expected describes what may come next in parent, with required elements first.
func (v *validator) expected(m *model, at []position, parent *xmltree.Node) string {
	var required, optional []string
	listed := map[term]bool{}
	mayEnd := v.follow(m, at, func(p position) bool {
		s := &m.states[p.state]
		switch {
		case listed[s.term]:
		case p.count <= s.min && (p.count > 1 || s.max != unbounded || !slices.Contains(at, p)):
			required = append(required, s.String())
		default:
			optional = append(optional, s.String())
		}
		listed[s.term] = true
		return true
	})
	switch {
	case mayEnd:
		return oneOf(slices.Concat(optional, required, []string{"the end of " + tag(parent.Name)}), strings.Clone)
	case len(required) > 0 && len(optional) > 0:
		return oneOf(required, strings.Clone) + ", which " + oneOf(optional, strings.Clone) + " may precede"
	}
	return cmp.Or(oneOf(append(required, optional...), strings.Clone), "a choice that the schema leaves empty")
}
