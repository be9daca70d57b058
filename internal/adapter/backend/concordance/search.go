package concordance

import (
	"context"
	"iter"

	"github.com/RoaringBitmap/roaring/v2"
)

// A search is the work on one query.
type search struct {
	*Corpus
	budget        *budget
	offset, limit int
	page          Page
}

func (c *Corpus) search(ctx context.Context, offset, limit int) *search {
	return &search{Corpus: c, budget: c.budget(ctx), offset: max(offset, 0), limit: limit}
}

// count adds a hit to the total, and reports whether it is on the page.
func (s *search) count() bool {
	s.page.Total++
	return s.page.Total > s.offset && len(s.page.Records) < s.limit
}

// onPage counts a set whose every member is a hit, and yields those on the page.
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
