package concordance

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
)

// A test is a comparison that has been made with each value of its layer.
type test struct {
	layer   corpus.Layer
	pattern pattern
	passed  *roaring.Bitmap // numbers of values
	size    int             // of their postings
}

// An anchor is tests of which every hit passes one, so that their postings lead to all hits.
// It is nil where there are no such tests.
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

// A condition is what a segment asks of a token.
type condition struct {
	holds  func(*token) bool
	steps  int
	anchor anchor
	exact  bool // it holds wherever the anchor does, or everywhere if there is none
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
	return condition{holds: func(*token) bool { return true }, steps: 1, exact: true}, nil
}

func negate(c condition) condition {
	return condition{holds: func(t *token) bool { return !c.holds(t) }, steps: c.steps}
}

func (s *search) junction(exprs []fcsql.Expr, or bool) (condition, error) {
	parts, anchors := make([]condition, len(exprs)), make([]anchor, len(exprs))
	all := condition{exact: or}
	for i, expr := range exprs {
		c, err := s.condition(expr)
		if err != nil {
			return c, err
		}
		parts[i], anchors[i], all.steps, all.exact = c, c.anchor, all.steps+c.steps, all.exact && c.exact
	}
	if all.anchor = rarest(anchors); or {
		all.anchor = either(anchors)
	}
	all.holds = func(t *token) bool {
		for i := range parts {
			if parts[i].holds(t) == or {
				return or
			}
		}
		return !or
	}
	return all, nil
}

func (s *search) test(c fcsql.Comparison) (t *test, err error) {
	t = &test{passed: roaring.New()}
	if t.layer, err = s.resolve(c.Layer); err != nil {
		return nil, err
	}
	if t.pattern, err = compilePattern(c.Pattern); err != nil {
		return nil, err
	}
	return t, s.find(t.layer.String(), t.pattern, s.budget, func(number uint32, _ string, postings index.Postings) {
		t.passed.Add(number)
		t.size += len(postings)
	})
}
