package concordance

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/adapter/corpus"
)

// readingCost is about how many bytes of postings can be intersected in the time that it takes to
// read the sentence which one byte leads to.
const readingCost = 100

// chain returns the conditions of a query of fixed length, such as an adjective and then a noun,
// if postings alone answer it, and sooner than reading the sentences of its anchor. Else it is nil.
func (s *search) chain(a *automaton) (chain []condition) {
	if a.whole.anchor == nil || len(a.whole.first) != 1 {
		return nil
	}
	size := 0
	for next := a.whole.last; len(next) > 0; next = a.states[next[0]].before {
		c := a.states[next[0]].condition
		if len(next) > 1 || len(chain) == len(a.states) || !c.exact {
			return nil
		}
		chain, size = append(chain, c), size+c.anchor.size()
	}
	// The starts of sentences are postings too.
	if len(chain) > 1 && size+s.profile.Sentences > readingCost*a.whole.anchor.size() {
		return nil
	}
	slices.Reverse(chain)
	return chain
}

// intersect finds the hits of a chain by shifting the positions of each link to that of the first.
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
		link.AndNot(s.openings[unit])
		hits.And(roaring.AddOffset64(link, -int64(i)))
		if err := s.budget.spend(s.profile.Tokens / 16); err != nil {
			return err
		}
	}
	for start := range s.onPage(hits) {
		s.page.Records = append(s.page.Records, s.record(span{int(start), int(start) + len(chain)}))
	}
	return nil
}
