package file

import (
	"context"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// Search implements [backend.Backend]. Within a tier, entries keep the order of their file.
func (d *Dictionary) Search(ctx context.Context, m *lexcql.Matcher) ([]backend.Tier, error) {
	found := d.find(ctx, m, nil)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var tiers []backend.Tier
	for grade := lexcql.Exact; grade > lexcql.NoMatch; grade-- {
		if set := found[grade]; set != nil {
			tiers = append(tiers, backend.Tier{Grade: grade, Count: int(set.GetCardinality()), Items: func(_ context.Context, offset, limit int) ([]format.Item, error) {
				return d.page(set, offset, limit)
			}})
		}
	}
	return tiers, nil
}

func (d *Dictionary) page(set *roaring.Bitmap, offset, limit int) ([]format.Item, error) {
	first, err := set.Select(uint32(offset))
	if err != nil {
		return nil, err
	}
	items, ids := make([]format.Item, 0, limit), set.Iterator()
	for ids.AdvanceIfNeeded(first); ids.HasNext() && len(items) < limit; {
		items = append(items, d.item(ids.Next()))
	}
	return items, nil
}

func (d *Dictionary) item(id uint32) format.Item { return readItem(index.Reader(d.index.Doc(id))) }

// find grades the entries that match. It may leave out those that are not among the candidates,
// unless these are nil. Once ctx is done, it returns early with a wrong result.
func (d *Dictionary) find(ctx context.Context, m *lexcql.Matcher, candidates *roaring.Bitmap) graded {
	if m.Condition != nil {
		return d.meet(ctx, m.Condition, candidates)
	}
	first, second := m.Left, m.Right
	if m.Op == lexcql.And && readsEntries(first) {
		first, second = second, first
	}
	left := d.find(ctx, first, candidates)
	if m.Op != lexcql.Or {
		if candidates = left.all(); candidates.IsEmpty() {
			return left
		}
	}
	return left.join(m.Op, d.find(ctx, second, candidates))
}

// readsEntries reports whether the index alone cannot answer m, which is then best asked last.
func readsEntries(m *lexcql.Matcher) bool {
	if m.Condition == nil {
		return readsEntries(m.Left) || readsEntries(m.Right)
	}
	_, decisive := m.Condition.Probes()
	return !decisive
}

func (d *Dictionary) meet(ctx context.Context, c *lexcql.Condition, candidates *roaring.Bitmap) graded {
	probes, decisive := c.Probes()
	for _, probe := range probes {
		found := d.probe(ctx, string(c.Field()), probe)
		switch {
		case decisive && len(probes) == 1:
			return found
		case candidates == nil:
			candidates = found.all()
		default:
			candidates = roaring.And(candidates, found.all())
		}
	}
	if candidates == nil {
		candidates = roaring.Flip(roaring.New(), 0, uint64(d.index.Len()))
	}
	var found graded
	for id := range roaring.Values(candidates) {
		if ctx.Err() != nil {
			break
		}
		item := d.item(id)
		if grade := c.Grade(&item.Entry); grade != lexcql.NoMatch {
			found.add(grade, roaring.BitmapOf(id))
		}
	}
	return found
}

func (d *Dictionary) probe(ctx context.Context, field string, probe lexcql.Probe) graded {
	var unions [lexcql.Exact + 1]index.Union
	for _, r := range probe.Ranges {
		for term := range d.index.Terms(field, index.Range(r)) {
			if ctx.Err() != nil {
				break
			}
			if grade := probe.Grade(readTerm(term)); grade != lexcql.NoMatch {
				unions[grade].Add(term.Postings)
			}
		}
	}
	var found graded
	for grade := lexcql.Exact; grade > lexcql.NoMatch; grade-- {
		if set := unions[grade].Bitmap(); set != nil {
			for _, better := range found.sets() {
				set.AndNot(better)
			}
			found.add(grade, set)
		}
	}
	return found
}
