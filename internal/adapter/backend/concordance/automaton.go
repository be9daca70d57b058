package concordance

import (
	"fmt"
	"slices"

	"github.com/lexfed/lexfed/fcsql"
)

// maxStates limits the segments of a query once its counted repetitions are expanded.
const maxStates = 512

// An automaton is a Glushkov automaton: one state per segment, and no epsilon transitions. It reads
// backwards, so that one pass finds the longest match from every start, in linear time.
type automaton struct {
	states []state
	whole  fragment
}

type state struct {
	condition
	predecessors []int // the states that may match the preceding token
	first        bool  // a match may start here
}

// A fragment is the part of an automaton that matches one node.
type fragment struct {
	first, last []int
	optional    bool // matches the empty sequence
	anchor      anchor
}

// A fragmentBuilder adds a new copy of a fragment to an automaton on each call.
type fragmentBuilder func(*automaton) fragment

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
		slices.Sort(a.states[i].predecessors)
		a.states[i].predecessors = slices.Compact(a.states[i].predecessors)
	}
	return a, nil
}

// plan returns the builder for a node and its number of states, without creating any.
func (s *search) plan(node fcsql.Node) (p fragmentBuilder, size int, err error) {
	switch n := node.(type) {
	case fcsql.Segment:
		var c condition
		c, err = s.condition(n.Expr)
		p = func(a *automaton) fragment { return a.segment(c) }
		size = 1
	case fcsql.Repeat:
		var inner fragmentBuilder
		inner, size, err = s.plan(n.Node)
		p = func(a *automaton) fragment { return a.repeat(inner, n.Min, n.Max) }
		size *= max(n.Min, n.Max, 1)
	case fcsql.Sequence:
		p, size, err = s.planAll(n, (*automaton).sequence)
	case fcsql.Alternatives:
		p, size, err = s.planAll(n, (*automaton).alternative)
	}
	if err == nil && size > maxStates {
		err = tooComplex(fmt.Sprintf("the query has more than %d segments when its repetitions are expanded; use smaller counts, or * and +", maxStates))
	}
	return p, size, err
}

func (s *search) planAll(nodes []fcsql.Node, join func(*automaton, fragment, fragment) fragment) (fragmentBuilder, int, error) {
	var plans []fragmentBuilder
	total := 0
	for _, node := range nodes {
		p, size, err := s.plan(node)
		total += size
		if err != nil || total > maxStates {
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
		a.states[i].predecessors = append(a.states[i].predecessors, left.last...)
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

// repeat expands x{1,3} to x(x(x)?)?, which has fewer transitions than x x? x?.
func (a *automaton) repeat(p fragmentBuilder, minCount, maxCount int) fragment {
	copies := maxCount
	rest := fragment{optional: true}
	if maxCount == fcsql.Unbounded {
		copies = max(minCount, 1)
	}
	for n := copies; n > 0; n-- {
		f := p(a)
		if maxCount == fcsql.Unbounded && n == copies {
			a.link(f, f)
		}
		rest = a.sequence(f, rest)
		if n > minCount {
			rest.optional, rest.anchor = true, nil
		}
	}
	return rest
}

// A run is the state of an automaton while it reads a text backwards.
type run struct {
	*automaton
	// For each state that may match the next token, the furthest end of a match; otherwise 0.
	furthest, spare     []int
	active, spareActive []int // the states whose end is not 0, and a spare buffer for that list
}

func (a *automaton) start() *run {
	return &run{automaton: a, furthest: make([]int, len(a.states)), spare: make([]int, len(a.states))}
}

// reset prevents matches from extending into the tokens read so far.
func (r *run) reset() {
	clear(r.furthest)
	r.active = r.active[:0]
}

// step reads the token at a position. It returns the end of the longest match that starts there,
// or 0, and the number of steps spent.
func (r *run) step(t *token, position int) (end, steps int) {
	r.activate(r.whole.last, position+1)
	states, furthest := r.active, r.furthest
	r.active, r.spareActive = r.spareActive[:0], states
	r.furthest, r.spare = r.spare, furthest
	for _, i := range states {
		s := &r.states[i]
		steps += s.steps
		if s.matches(t) {
			r.activate(s.predecessors, furthest[i])
			steps += len(s.predecessors)
			if s.first {
				end = max(end, furthest[i])
			}
		}
		furthest[i] = 0
	}
	return end, steps
}

func (r *run) activate(states []int, furthest int) {
	for _, i := range states {
		if r.furthest[i] == 0 {
			r.active = append(r.active, i)
		}
		r.furthest[i] = max(r.furthest[i], furthest)
	}
}
