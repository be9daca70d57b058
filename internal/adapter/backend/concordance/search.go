package concordance

import (
	"context"
	"iter"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/sru"
)

type search struct {
	*Corpus
	ctx             context.Context
	left, unchecked int // steps that remain in the budget, and steps spent since the last check
	offset, limit   int
	page            Page
}

func (c *Corpus) search(ctx context.Context, offset, limit int) *search {
	return &search{Corpus: c, ctx: ctx, left: baseSteps + stepsPerToken*c.profile.Tokens, unchecked: checkInterval, offset: max(offset, 0), limit: limit}
}

// onPage sets the total to the number of hits, and yields those on the requested page.
func (s *search) onPage(hits *roaring.Bitmap) iter.Seq[uint32] {
	s.page.Total = int(hits.GetCardinality())
	return func(yield func(uint32) bool) {
		for i := s.offset; i < s.page.Total && i-s.offset < s.limit; i++ {
			if hit, _ := hits.Select(uint32(i)); !yield(hit) {
				return
			}
		}
	}
}

// A step is roughly the work of testing one token. The budget of a query is a few seconds of work,
// plus enough to read the whole corpus.
const (
	baseSteps        = 200_000_000
	stepsPerToken    = 20
	stepsPerValue    = 20      // to match a value against a pattern
	stepsPerSpelling = 100     // to store a spelling, so that the budget also limits memory
	checkInterval    = 1 << 14 // steps between checks of the budget and the context
)

func (s *search) spend(steps int) error {
	s.left -= steps
	s.unchecked += steps
	if s.unchecked < checkInterval {
		return nil
	}
	s.unchecked = 0
	if s.left < 0 {
		return tooComplex("the query is too complex for a corpus of this size; include a specific word, or use fewer repetitions")
	}
	return s.ctx.Err()
}

func tooComplex(message string) error { return &sru.Diagnostic{Code: sru.TooComplex, Message: message} }
