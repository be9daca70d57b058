package concordance

import (
	"cmp"
	"context"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
)

var units = map[fcsql.Scope]corpus.Unit{
	fcsql.Paragraph: corpus.Paragraph, fcsql.Turn: corpus.Paragraph, fcsql.Text: corpus.Document, fcsql.Session: corpus.Document,
}

// Advanced has a hit for each token at which a match starts: the longest one. A match stays in its
// sentence unless the query names a wider scope. A refusal is an [*sru.Diagnostic].
func (c *Corpus) Advanced(ctx context.Context, q *fcsql.Query, offset, limit int) (Page, error) {
	s := c.search(ctx, offset, limit)
	a, err := s.compile(q.Root)
	if err != nil {
		return Page{}, err
	}
	if chain := s.chain(a); chain != nil {
		err = s.intersect(chain, units[q.Within])
	} else {
		err = s.match(a, units[q.Within])
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return Page{}, err
	}
	return s.page, nil
}

// positions returns those of an anchor, or all if there is none.
func (s *search) positions(a anchor) (*roaring.Bitmap, error) {
	var found index.Union
	for _, t := range a {
		if err := s.postings(t.layer.String(), t.pattern, s.budget, &found); err != nil {
			return nil, err
		}
	}
	positions := cmp.Or(found.Bitmap(), roaring.New())
	if a == nil {
		positions.AddRange(0, uint64(s.profile.Tokens))
	}
	return positions, nil
}

// match runs the automaton over each unit in which its anchor occurs.
func (s *search) match(a *automaton, unit corpus.Unit) error {
	positions, err := s.positions(a.whole.anchor)
	if err != nil {
		return err
	}
	r := a.start()
	var current sentence
	var hits []span
	for candidates := positions.Iterator(); candidates.HasNext(); {
		bounds := s.starts[unit][s.unitAt(unit, candidates.PeekNext()):]
		candidates.AdvanceIfNeeded(bounds[1])
		r.reset()
		hits = hits[:0]
		position := int(bounds[1])
		for number := s.unitAt(corpus.SentenceUnit, bounds[1]-1); position > int(bounds[0]); number-- {
			s.read(number, &current)
			for i := len(current.tokens) - 1; i >= 0; i-- {
				position--
				end, steps := r.step(&current.tokens[i], position)
				if err := s.budget.spend(steps + 1); err != nil {
					return err
				}
				if end > 0 {
					hits = append(hits, span{position, end})
				}
			}
		}
		for _, hit := range slices.Backward(hits) {
			if s.count() {
				s.page.Records = append(s.page.Records, s.record(hit))
			}
		}
	}
	return nil
}
