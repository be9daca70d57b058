package islrn

import (
	"context"
	"iter"
)

// MaxChanges is the size of a page of the feed.
const MaxChanges = 500

// A Feed is some changes in their order. A mirror has the same as its primary.
type Feed struct {
	Issuer  Issuer   `json:"issuer"`
	Latest  int      `json:"latest" doc:"The position of the last change that there is."`
	Changes []Change `json:"changes"`
}

// Changes returns those after a position.
func (r *Registry) Changes(ctx context.Context, after, limit int) (*Feed, error) {
	return read(ctx, r, Anyone, func(t *tx) (*Feed, error) {
		return &Feed{t.Issuer, t.nextID("changes") - 1,
			all[Change](t, "SELECT content FROM catalog_islrn_changes WHERE id > $1 ORDER BY id LIMIT $2", after, limit)}, nil
	})
}

// All yields the assignments, the oldest first. It holds no connection while its caller works.
func (r *Registry) All(ctx context.Context) iter.Seq2[Assignment, error] {
	return func(yield func(Assignment, error) bool) {
		for last := 0; ; {
			page, err := read(ctx, r, Anyone, func(t *tx) (page []Assignment, _ error) {
				var a Assignment
				t.each("SELECT id, content FROM catalog_islrn_numbers WHERE id > $1 ORDER BY id LIMIT 1000", []any{last}, []any{&last, fromJSON{&a}},
					func() { page, a = append(page, a), Assignment{} })
				return page, nil
			})
			if err != nil {
				yield(Assignment{}, err)
			}
			for _, a := range page {
				if !yield(a, nil) {
					return
				}
			}
			if page == nil {
				return
			}
		}
	}
}
