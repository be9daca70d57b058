package concordance

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
)

// A test is a comparison that has been evaluated for every value of its layer.
type test struct {
	layer   corpus.Layer
	pattern pattern
	passed  *roaring.Bitmap // numbers of values
	size    int             // of their postings
}

// An anchor is a set of tests of which every hit passes at least one, so that their postings lead
// to all hits. It is nil if there is no such set.
type anchor []*test

func (a anchor) size() (n int) {
	for _, t := range a {
		n += t.size
	}
	return n
}

// either is the anchor of alternatives.
func either(anchors []anchor) anchor {
	if slices.ContainsFunc(anchors, func(a anchor) bool { return a == nil }) {
		return nil
	}
	return slices.Concat(anchors...)
}

// rarest is the anchor of parts that must all match.
func rarest(anchors []anchor) (best anchor) {
	for _, a := range anchors {
		if a != nil && (best == nil || a.size() < best.size()) {
			best = a
		}
	}
	return best
}

type condition struct {
	matches func(*token) bool
	steps   int
	anchor  anchor
	exact   bool // holds exactly at the anchor's positions, or everywhere if the anchor is nil
}

func (s *search) condition(expr fcsql.Expr) (condition, error) {
	switch e := expr.(type) {
	case fcsql.Comparison:
		t, err := s.test(e)
		c := condition{func(values *token) bool { return t.passed.Contains(values[t.layer]) }, 1, anchor{t}, true}
		if e.Negated {
			c = negate(c)
		}
		return c, err
	case fcsql.Not:
		c, err := s.condition(e.Expr)
		return negate(c), err
	case fcsql.And:
		return s.junction(e, false)
	case fcsql.Or:
		return s.junction(e, true)
	}
	return condition{matches: func(*token) bool { return true }, steps: 1, exact: true}, nil
}

func negate(c condition) condition {
	return condition{matches: func(t *token) bool { return !c.matches(t) }, steps: c.steps}
}

func (s *search) junction(exprs []fcsql.Expr, or bool) (condition, error) {
	parts, anchors := make([]condition, len(exprs)), make([]anchor, len(exprs))
	all := condition{exact: or}
	for i, expr := range exprs {
		c, err := s.condition(expr)
		if err != nil {
			return c, err
		}
		parts[i] = c
		anchors[i] = c.anchor
		all.steps += c.steps
		all.exact = all.exact && c.exact
	}
	all.anchor = rarest(anchors)
	if or {
		all.anchor = either(anchors)
	}
	all.matches = func(t *token) bool {
		for i := range parts {
			if parts[i].matches(t) == or {
				return or
			}
		}
		return !or
	}
	return all, nil
}

func (s *search) test(c fcsql.Comparison) (t *test, err error) {
	t = &test{passed: roaring.New()}
	t.layer, err = s.resolve(c.Layer)
	if err != nil {
		return nil, err
	}
	t.pattern, err = compilePattern(c.Pattern)
	if err != nil {
		return nil, err
	}
	return t, s.find(t.layer.String(), t.pattern, func(number uint32, _ string, postings index.Postings) {
		t.passed.Add(number)
		t.size += len(postings)
	})
}
