package xsd

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

const unbounded = math.MaxInt32

// A term is what one child is matched against. At most one of its fields is set.
type term struct {
	element  *element
	wildcard *wildcard
}

func (t term) matches(space, local string) bool {
	if t.element != nil {
		return t.element.is(space, local)
	}
	return t.wildcard.allows(space)
}

func (t term) String() string {
	if t.element != nil {
		return tag(t.element.local)
	}
	return "an element " + t.wildcard.String()
}

// A model is an automaton for the children of an element. Groups that repeat are expanded, but
// the repeats of a term are counted.
type model struct {
	states   []state // the first is the end
	start    int
	distinct bool // no child can be matched in two ways
}

// A state matches its term min to max times and leads to next. Without a term it is a fork to next and alternative.
type state struct {
	term
	min, max          int
	next, alternative int
}

// A particle is a term, or a sequence or choice of particles.
type particle struct {
	term
	min, max int
	choice   bool
	members  []particle
}

// model returns nil if the content must be empty or is unsupported. In the second case it also returns the reason.
func (c *compiler) model(group node) (_ *model, unsupported string) {
	p := c.particle(group, &unsupported)
	if unsupported != "" || p.max == 0 || len(p.members) == 0 && (!p.choice || p.min == 0) {
		return nil, unsupported
	}
	b := modelBuilder{model: model{states: []state{{}}, distinct: true}, names: map[name]bool{}}
	b.start = b.repeated(&p, 0)
	c.charge(group, 4*b.size)
	if b.size > maxParticles {
		return nil, c.unsupported(group, "content of more than "+strconv.Itoa(maxParticles)+" particles")
	}
	m := b.model
	m.distinct = m.distinct && (!b.wildcards || len(m.states) == 2)
	return &m, ""
}

func (c *compiler) particle(n node, unsupported *string) particle {
	p := particle{min: c.occurs(n, "minOccurs"), max: c.occurs(n, "maxOccurs"), choice: n.Name == "choice"}
	if p.min > p.max {
		c.fail(n, "minOccurs is greater than maxOccurs; lower it")
	}
	if n.Name == "element" {
		p.element = c.localElement(n)
		return p
	}
	*unsupported = cmp.Or(*unsupported, c.findUnsupported(n))
	if *unsupported != "" {
		return p
	}
	if n.Name == "any" {
		p.wildcard = c.wildcard(n)
	}
	for member := range n.parts() {
		p.members = append(p.members, c.particle(member, unsupported))
	}
	return p
}

func (c *compiler) occurs(n node, attribute string) int {
	text, given := n.rawAttr(attribute)
	text = trim(text)
	switch {
	case !given:
		return 1
	case text == "unbounded" && attribute == "maxOccurs":
		return unbounded
	}
	return c.count(n, text)
}

// count parses a non-negative integer. One that no document can reach is equivalent to unbounded.
func (c *compiler) count(n node, text string) int {
	if !isDigits(strings.TrimPrefix(text, "+")) {
		c.fail(n, "found %s; expected a non-negative integer", quote(text))
		return 0
	}
	count, _ := strconv.ParseInt(text, 10, 32) // returns the maximum if out of range
	return int(count)
}

// A modelBuilder works from the end: each method is given the state that follows, and returns the first.
type modelBuilder struct {
	model
	names     map[name]bool
	wildcards bool
	size      int
}

func (b *modelBuilder) add(s state) int {
	b.states = append(b.states, s)
	return len(b.states) - 1
}

func (b *modelBuilder) repeated(p *particle, next int) int {
	b.size++
	if p.max == 0 || b.size > maxParticles {
		return next
	}
	if p.term != (term{}) {
		b.wildcards = b.wildcards || p.wildcard != nil
		if p.element != nil {
			b.distinct = b.distinct && !b.names[p.element.name]
			b.names[p.element.name] = true
		}
		return b.add(state{term: p.term, min: p.min, max: p.max, next: next})
	}
	b.distinct = b.distinct && p.max == 1
	first := next
	copies := p.max
	if p.max == unbounded {
		first = b.add(state{alternative: next})
		copies = p.min
		body := b.group(p, first)
		b.states[first].next = body
	}
	for i := copies; i > 0 && b.size <= maxParticles; i-- {
		first = b.group(p, first)
		if i > p.min {
			first = b.add(state{next: first, alternative: next})
		}
	}
	return first
}

func (b *modelBuilder) group(p *particle, next int) int {
	b.size++
	first := next
	if p.choice { // start with an empty choice: a fork that leads only to itself
		first = b.add(state{next: len(b.states), alternative: len(b.states)})
	}
	for i := len(p.members) - 1; i >= 0 && b.size <= maxParticles; i-- {
		if member := &p.members[i]; !p.choice {
			first = b.repeated(member, first)
		} else if member.max > 0 {
			first = b.add(state{next: b.repeated(member, next), alternative: first})
		}
	}
	return first
}
