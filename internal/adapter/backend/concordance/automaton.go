package concordance

import (
	"fmt"
	"slices"

	"github.com/lexfed/lexfed/fcsql"
)

// maxStates limits the segments of a query once its counted repetitions are written out.
const maxStates = 512

// An automaton is Glushkov's: a state for each segment, and no empty moves. It reads backwards, so
// that one pass finds the longest match from every start, in time linear in the text.
type automaton struct {
	states []state
	whole  fragment
}

type state struct {
	condition
	before []int // the states that may take the token before
	first  bool  // a match may start here
}

// A fragment is the part of an automaton that matches one node.
type fragment struct {
	first, last []int
	optional    bool // it also matches no token at all
	anchor      anchor
}

// A plan adds a fresh fragment to an automaton each time it is called.
type plan func(*automaton) fragment

// compile returns the automaton for a query.
func (s *search) compile(root fcsql.Node) (*automaton, error) {
	p, _, err := s.plan(root)
	if err != nil {
		return nil, err
	}
	a := &automaton{}
	a.whole = p(a)
	for _, i := range a.whole.first {
		a.states[i].first = true
	}
	for i := range a.states {
		slices.Sort(a.states[i].before)
		a.states[i].before = slices.Compact(a.states[i].before)
	}
	return a, nil
}

// plan also returns the number of states, before any is made.
func (s *search) plan(node fcsql.Node) (p plan, size int, err error) {
	switch n := node.(type) {
	case fcsql.Segment:
		var c condition
		c, err = s.condition(n.Expr)
		p, size = func(a *automaton) fragment { return a.segment(c) }, 1
	case fcsql.Repeat:
		var inner plan
		inner, size, err = s.plan(n.Node)
		p, size = func(a *automaton) fragment { return a.repeat(inner, n.Min, n.Max) }, size*max(n.Min, n.Max, 1)
	case fcsql.Sequence:
		p, size, err = s.planAll(n, (*automaton).sequence)
	case fcsql.Alternatives:
		p, size, err = s.planAll(n, (*automaton).alternative)
	}
	if err == nil && size > maxStates {
		err = tooComplex(fmt.Sprintf("written out, the query has more than %d segments; use smaller counts, or * and +", maxStates))
	}
	return p, size, err
}

func (s *search) planAll(nodes []fcsql.Node, join func(*automaton, fragment, fragment) fragment) (plan, int, error) {
	var plans []plan
	total := 0
	for _, node := range nodes {
		p, size, err := s.plan(node)
		if total += size; err != nil || total > maxStates {
			return nil, total, err
		}
		plans = append(plans, p)
	}
	return func(a *automaton) fragment {
		f := plans[0](a)
		for _, p := range plans[1:] {
			f = join(a, f, p(a))
		}
		return f
	}, total, nil
}

func (a *automaton) segment(c condition) fragment {
	only := []int{len(a.states)}
	a.states = append(a.states, state{condition: c})
	return fragment{first: only, last: only, anchor: c.anchor}
}

func (a *automaton) link(left, right fragment) {
	for _, i := range right.first {
		a.states[i].before = append(a.states[i].before, left.last...)
	}
}

func (a *automaton) sequence(left, right fragment) fragment {
	a.link(left, right)
	f := fragment{left.first, right.last, left.optional && right.optional, rarest([]anchor{left.anchor, right.anchor})}
	if left.optional {
		f.first = slices.Concat(left.first, right.first)
	}
	if right.optional {
		f.last = slices.Concat(left.last, right.last)
	}
	return f
}

func (*automaton) alternative(left, right fragment) fragment {
	return fragment{slices.Concat(left.first, right.first), slices.Concat(left.last, right.last),
		left.optional || right.optional, either([]anchor{left.anchor, right.anchor})}
}

// repeat writes x{1,3} as x(x(x)?)?, which has fewer moves than x x? x?.
func (a *automaton) repeat(p plan, least, most int) fragment {
	copies, rest := most, fragment{optional: true}
	if most == fcsql.Unbounded {
		copies = max(least, 1)
	}
	for n := copies; n > 0; n-- {
		f := p(a)
		if most == fcsql.Unbounded && n == copies {
			a.link(f, f)
		}
		if rest = a.sequence(f, rest); n > least {
			rest.optional, rest.anchor = true, nil
		}
	}
	return rest
}

// A run is an automaton on its way backwards through a text.
type run struct {
	*automaton
	// For each state that may take the next token, how far a match could then reach; else 0.
	reach, spare []int
	open, closed []int // the states with a reach, and spare room for that list
}

func (a *automaton) start() *run {
	return &run{automaton: a, reach: make([]int, len(a.states)), spare: make([]int, len(a.states))}
}

// reset keeps matches from reaching into what was read so far.
func (r *run) reset() {
	clear(r.reach)
	r.open = r.open[:0]
}

// step reads the token at a position. It returns the end of the longest match that starts there,
// or 0, and the work that this took.
func (r *run) step(t *token, position int) (end, steps int) {
	r.offer(r.whole.last, position+1)
	states, reach := r.open, r.reach
	r.open, r.closed, r.reach, r.spare = r.closed[:0], states, r.spare, reach
	for _, i := range states {
		s := &r.states[i]
		if steps += s.steps; s.holds(t) {
			r.offer(s.before, reach[i])
			if steps += len(s.before); s.first {
				end = max(end, reach[i])
			}
		}
		reach[i] = 0
	}
	return end, steps
}

func (r *run) offer(states []int, reach int) {
	for _, i := range states {
		if r.reach[i] == 0 {
			r.open = append(r.open, i)
		}
		r.reach[i] = max(r.reach[i], reach)
	}
}
