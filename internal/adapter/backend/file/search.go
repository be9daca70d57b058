package file

import (
	"context"
	"iter"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// Search implements [backend.Backend]. Within a tier, entries are in file order, unless the query
// searches a prose field or has a mask.
func (d *Dictionary) Search(ctx context.Context, m *lexcql.Matcher) ([]backend.Tier, error) {
	s := &search{Dictionary: d}
	if m.Expansions() != nil {
		s.expansion = &expansion{typed: roaring.New()}
	}
	found := s.find(ctx, m, nil)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if s.expansion != nil {
		return s.expandedTiers(found), nil
	}
	var tiers []backend.Tier
	for grade := lexcql.Exact; grade > lexcql.NoMatch; grade-- {
		if set := found[grade]; set != nil {
			tiers = append(tiers, s.tier(grade, set))
		}
	}
	return tiers, nil
}

func (s *search) tier(grade lexcql.Grade, set *roaring.Bitmap) backend.Tier {
	return backend.Tier{
		Grade: grade,
		Count: int(set.GetCardinality()),
		Items: func(_ context.Context, offset, limit int) ([]format.Item, error) {
			return s.page(s.inOrder(set), offset, limit), nil
		},
		CountBy: func(field dataview.Field, counts map[string]int) { s.facets.count(set, field, counts) },
	}
}

// inOrder does not go by a tier's grade, since a filter such as AND pos = VERB raises that of a mask's hits.
func (s *search) inOrder(set *roaring.Bitmap) iter.Seq[*roaring.Bitmap] {
	if s.fullText == nil && slices.ContainsFunc(s.masked, set.Intersects) {
		return s.prominentFirst(set)
	}
	return s.bestFirst(set, s.fullText)
}

func (d *Dictionary) page(parts iter.Seq[*roaring.Bitmap], offset, limit int) []format.Item {
	items := make([]format.Item, 0, limit)
	for part := range parts {
		size := int(part.GetCardinality())
		if offset >= size {
			offset -= size
			continue
		}
		first, _ := part.Select(uint32(offset))
		ids := part.Iterator()
		for ids.AdvanceIfNeeded(first); ids.HasNext() && len(items) < limit; {
			items = append(items, d.item(ids.Next()))
		}
		offset = 0
		if len(items) == limit {
			break
		}
	}
	return items
}

func (d *Dictionary) item(id uint32) format.Item { return readItem(index.Reader(d.index.Doc(id))) }

// A search collects the full-text conditions of a query while it evaluates them.
type search struct {
	*Dictionary
	fullText  []matchedCondition
	masked    []*roaring.Bitmap // the partial matches of each other condition
	byVariant *roaring.Bitmap   // the entries in which a mask matches only a variant of the headword; nil if there are none
	expansion *expansion        // nil unless the query asks for one
}

// find grades the matching entries. Unless candidates is nil, it may omit entries outside that set.
// If ctx is done, it returns early with an incomplete result.
func (s *search) find(ctx context.Context, m *lexcql.Matcher, candidates *roaring.Bitmap) graded {
	if m.Condition != nil {
		found := s.evaluate(ctx, m.Condition, candidates)
		if m.Condition.Field().IsProse() {
			s.fullText = append(s.fullText, matchedCondition{m.Condition.Field(), found.all()})
		} else if found[lexcql.Partial] != nil {
			s.masked = append(s.masked, found[lexcql.Partial])
		}
		if s.expansion != nil {
			s.expand(m.Condition, &found)
		}
		return found
	}
	first, second := m.Left, m.Right
	if m.Op == lexcql.And && readsEntries(first) {
		first, second = second, first
	}
	left := s.find(ctx, first, candidates)
	if m.Op != lexcql.Or {
		candidates = left.all()
		if candidates.IsEmpty() {
			return left
		}
	}
	masked := s.masked
	right := s.find(ctx, second, candidates)
	if m.Op == lexcql.Not {
		s.masked = masked // a mask that only excludes does not change the order
	}
	return left.join(m.Op, right)
}

// readsEntries reports whether the index alone cannot evaluate m, which should then be evaluated last.
func readsEntries(m *lexcql.Matcher) bool {
	if m.Condition == nil {
		return readsEntries(m.Left) || readsEntries(m.Right)
	}
	_, decisive := m.Condition.Probes()
	return !decisive
}

func (s *search) evaluate(ctx context.Context, c *lexcql.Condition, candidates *roaring.Bitmap) graded {
	probes, decisive := c.Probes()
	for _, probe := range probes {
		found := s.probe(ctx, indexField(c.Field(), probe.Edge), probe)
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
		candidates = roaring.Flip(roaring.New(), 0, uint64(s.index.Len()))
	}
	var found graded
	for id := range roaring.Values(candidates) {
		if ctx.Err() != nil {
			break
		}
		item := s.item(id)
		if grade := c.Grade(&item.Entry); grade != lexcql.NoMatch {
			found.add(grade, roaring.BitmapOf(id))
		}
	}
	return found
}

func (s *search) probe(ctx context.Context, field string, probe lexcql.Probe) graded {
	var unions [lexcql.Exact + 1]index.Union
	var variants index.Union
	seen := 0
	for _, r := range probe.Ranges {
		for term := range s.index.Terms(field, index.Range(r)) {
			seen++
			if seen%1024 == 0 && ctx.Err() != nil {
				break
			}
			t := readTerm(term)
			switch grade := probe.Grade(t); {
			case grade == lexcql.Partial && t.Type == dataview.Variant:
				variants.Add(term.Postings)
			case grade != lexcql.NoMatch:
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
	s.addVariants(&found, variants.Bitmap())
	return found
}

// addVariants adds the entries that have a variant which matches partially, and remembers those that have no other match.
func (s *search) addVariants(found *graded, entries *roaring.Bitmap) {
	if entries == nil {
		return
	}
	entries.AndNot(found.all())
	if s.byVariant == nil {
		s.byVariant = roaring.New()
	}
	s.byVariant.Or(entries)
	found.add(lexcql.Partial, entries)
}
