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

// children judges the elements and the text in x. After the first that is out of place, the others
// are judged each on its own, so that one fault gives one error.
func (v *validator) children(x *xmltree.Node, t *complexType) {
	var room [2][2]position
	at := append(room[0][:0], position{state: t.content.start})
	spare := room[1][:0]
	var lost, hasText bool
	for child := range x.Nodes() {
		switch {
		case v.stopped():
			return
		case child.Name == "":
			if !t.mixed && !hasText && !isBlank(child.Text()) {
				hasText = true
				v.errorf(x, "found the text %s; expected only elements", quote(trim(child.Text())))
			}
		case lost:
			v.stray(x, child, t.content, nil)
		default:
			next := v.step(t.content, at, child, spare[:0])
			lost = len(next) == 0
			if lost {
				v.stray(x, child, t.content, at)
			} else {
				at, spare = next, at
				v.matched(child, t.content, at)
			}
		}
	}
	if !lost && !v.follow(t.content, at, func(position) bool { return true }) {
		v.errorf(x, "an element is missing at its end; expected %s", v.expected(t.content, at, x))
	}
}

// step appends the positions that a child leads to.
func (v *validator) step(m *model, at []position, child *xmltree.Node, next []position) []position {
	v.follow(m, at, func(p position) bool {
		if !m.states[p.state].matches(child.Space(), child.Name) {
			return true
		}
		if v.spend(len(next)) && !slices.Contains(next, p) {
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
		if s.max == unbounded && p.count >= s.min { // further counts are all alike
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

// explore goes on from the states in v.todo, across forks and optional terms.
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
				v.todo = append(v.todo, s.also)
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

// matched judges a child by the term that has matched it.
func (v *validator) matched(child *xmltree.Node, m *model, at []position) {
	t := m.states[at[0].state].term
	for _, p := range at[1:] {
		if m.states[p.state].term != t {
			v.notJudged("the schema is ambiguous: two of its declarations match " + tag(child.Name))
			return
		}
	}
	v.term(child, t)
}

func (v *validator) term(x *xmltree.Node, t term) {
	if t.element != nil {
		v.element(x, t.element)
		return
	}
	switch declared := v.schema.elements[name{x.Space(), x.Name}]; {
	case t.wildcard.process == "skip":
	case declared != nil:
		v.element(x, declared)
	case t.wildcard.process == "lax":
		v.element(x, undeclared)
	default:
		v.undeclared(x, t.wildcard)
	}
}

// undeclared stands for the declaration of an element that needs none.
var undeclared = &element{typ: anyType}

// stray judges a child that does not fit at some positions, or that comes after such a one.
func (v *validator) stray(parent, child *xmltree.Node, m *model, at []position) {
	var own, namesake *state
	v.steps += len(m.states)
	for i := range m.states {
		if s := &m.states[i]; s.matches(child.Space(), child.Name) {
			own = s
		} else if s.element != nil && s.element.local == child.Name {
			namesake = s
		}
	}
	switch {
	case own == nil && namesake != nil:
		v.errorf(child, "it is %s; expected it %s", inSpace(child.Space()), inSpace(namesake.element.space))
	case own == nil && at == nil:
		v.errorf(child, "%s has no such element; remove or rename it", tag(parent.Name))
	case own == nil:
		v.errorf(child, "%s has no such element; expected %s", tag(parent.Name), v.expected(m, at, parent))
	case at == nil:
	case &m.states[at[0].state] == own && at[0].count == own.max:
		v.errorf(child, "it may occur only %s here; expected %s", times(own.max), v.expected(m, at, parent))
	default:
		v.errorf(child, "it is out of order, or an element is missing before it; expected %s", v.expected(m, at, parent))
	}
	if own != nil && m.distinct {
		v.term(child, own.term)
	}
}

func times(count int) string {
	if count == 1 {
		return "once"
	}
	return fmt.Sprint(count, " times")
}

// expected says what may come next in parent. What must come stands first.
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
