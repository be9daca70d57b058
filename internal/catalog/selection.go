package catalog

import (
	"context"
	"errors"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

// mostRead is how many records one search reads to see whether the words of a phrase follow each other.
// The index holds no positions, which would be most of its size.
const mostRead = 1000

// A selection is the records that meet a query.
type selection struct {
	*edition
	catalog *Catalog
	clauses []clause
	hits    *roaring.Bitmap
	years   Period
	area    Area

	read  int
	loose bool // a phrase was taken for its words
}

func (c *Catalog) selectBy(ctx context.Context, q Query) (s *selection, err error) {
	s = &selection{catalog: c, years: Period{To: 9999}}
	if s.edition, err = c.edition(); err != nil {
		return nil, err
	}
	if s.clauses, err = parse(q.Texts); err != nil {
		return nil, err
	}
	s.hits = s.leaders.Clone()
	if err := s.filter(q); err != nil {
		return nil, err
	}
	// Phrases come last, so that there is least left to read.
	for _, phrases := range []bool{false, true} {
		for _, cl := range s.clauses {
			if phrases == slices.ContainsFunc(cl.terms, func(t term) bool { return len(t.words) > 1 }) {
				err = errors.Join(err, ctx.Err(), s.meet(ctx, cl))
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func (s *selection) filter(q Query) (err error) {
	for f, values := range q.Filters {
		if len(values) > maxFilters {
			return message.InvalidParameter(string(f), msgTooManyValues.With(maxFilters))
		}
		for _, value := range values {
			var found *roaring.Bitmap
			switch f {
			case Year:
				s.years, err = parsePeriod(value)
				found = s.dated(s.years)
			case Quality:
				found, err = s.withQuality(value)
			default:
				found = s.having(f, value)
			}
			if err != nil {
				return err
			}
			s.hits.And(found)
		}
	}
	if s.area, err = ParseArea(q.Area); err == nil && q.Area != "" {
		s.hits.And(s.within(s.area))
	}
	return err
}

func (s *selection) meet(ctx context.Context, cl clause) error {
	met := roaring.New()
	for _, t := range cl.terms {
		found := s.hits.Clone()
		for _, w := range t.words {
			found.And(s.withWord(t.indexField(), w))
		}
		if len(t.words) > 1 {
			if err := s.keepPhrase(ctx, t, found); err != nil {
				return err
			}
		}
		if met.Or(found); t.field == "" || t.field == record.Identifier {
			met.Or(s.exactly(byPID, match.Address(t.text)))
		}
	}
	if cl.negated {
		s.hits.AndNot(met)
	} else {
		s.hits.And(met)
	}
	return nil
}

func (t term) indexField() string {
	if t.field == "" {
		return allText
	}
	return string(t.field)
}

func (e *edition) withWord(field string, w word) *roaring.Bitmap {
	return e.lookUp(field, index.Range{Prefix: w.root(), Whole: !w.prefix && len(w.stem) < 3}, func(t index.Term) bool { return w.matches(t.Key) })
}

func (s *selection) keepPhrase(ctx context.Context, t term, found *roaring.Bitmap) error {
	if s.read+int(found.GetCardinality()) > mostRead {
		s.loose = true
		return nil
	}
	for _, n := range found.ToArray() {
		records, err := s.catalog.recordsOf(ctx, s.edition, n)
		if s.read++; err != nil {
			return err
		}
		if !slices.ContainsFunc(records, t.standsIn) {
			found.Remove(n)
		}
	}
	return nil
}

func (t term) standsIn(r *record.Record) bool {
	var keys []string
	for f, text := range textsOf(r) {
		if t.field != "" && f != t.field {
			continue
		}
		keys = keys[:0]
		for _, written := range lexcql.Words(text) {
			if keys = append(keys, lexcql.Key(written)); len(keys) >= len(t.words) && slices.EqualFunc(t.words, keys[len(keys)-len(t.words):], word.matches) {
				return true
			}
		}
	}
	return false
}
