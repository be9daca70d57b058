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

// Advanced returns the longest match from each start token. A match stays within its sentence unless
// the query names a wider scope. An unsupported query yields an [*sru.Diagnostic].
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

// positions returns the token positions of an anchor, or all positions if it is nil.
func (s *search) positions(a anchor) (*roaring.Bitmap, error) {
	var found index.Union
	for _, t := range a {
		err := s.find(t.layer.String(), t.pattern, func(_ uint32, _ string, postings index.Postings) {
			s.left -= len(postings)
			found.Add(postings)
		})
		if err != nil {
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
				if err := s.spend(steps + 1); err != nil {
					return err
				}
				if end > 0 {
					hits = append(hits, span{position, end})
				}
			}
		}
		for _, hit := range slices.Backward(hits) {
			s.page.Total++
			if s.page.Total > s.offset && len(s.page.Records) < s.limit {
				s.page.Records = append(s.page.Records, s.record(hit))
			}
		}
	}
	return nil
}

// readingCost is roughly how many bytes of postings can be intersected in the time it takes to
// read the sentence that one byte of postings refers to.
const readingCost = 100

// chain returns the conditions of a fixed-length query, such as an adjective followed by a noun, if
// postings alone can answer it, and faster than reading the sentences of its anchor. Otherwise it returns nil.
func (s *search) chain(a *automaton) (chain []condition) {
	if a.whole.anchor == nil || len(a.whole.first) != 1 {
		return nil
	}
	size := 0
	for next := a.whole.last; len(next) > 0; next = a.states[next[0]].predecessors {
		c := a.states[next[0]].condition
		if len(next) > 1 || len(chain) == len(a.states) || !c.exact {
			return nil
		}
		chain = append(chain, c)
		size += c.anchor.size()
	}
	// The starts of sentences are postings too.
	if len(chain) > 1 && size+s.profile.Sentences > readingCost*a.whole.anchor.size() {
		return nil
	}
	slices.Reverse(chain)
	return chain
}

// intersect finds the hits of a chain by shifting the positions of each condition to that of the first.
func (s *search) intersect(chain []condition, unit corpus.Unit) error {
	hits, err := s.positions(chain[0].anchor)
	if err != nil {
		return err
	}
	for i := 1; i < len(chain); i++ {
		link, err := s.positions(chain[i].anchor)
		if err != nil {
			return err
		}
		// Only the first token of a hit may start a unit.
		link.AndNot(s.startSets[unit])
		hits.And(roaring.AddOffset64(link, -int64(i)))
		if err := s.spend(s.profile.Tokens / 16); err != nil {
			return err
		}
	}
	for start := range s.onPage(hits) {
		s.page.Records = append(s.page.Records, s.record(span{int(start), int(start) + len(chain)}))
	}
	return nil
}
