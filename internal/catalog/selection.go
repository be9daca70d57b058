package catalog

import (
	"cmp"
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

// maxPhraseReads is how many records one search reads to verify that the words of a phrase are adjacent.
// The index has no word positions, which would make up most of its size.
const maxPhraseReads = 1000

type selection struct {
	*snapshot
	catalog *Catalog
	clauses []clause
	hits    *roaring.Bitmap
	years   Period
	area    Area

	read  int
	loose bool // a phrase was matched as separate words
}

func (c *Catalog) selectBy(ctx context.Context, q Query) (s *selection, err error) {
	s = &selection{catalog: c, years: Period{To: 9999}}
	s.snapshot, err = c.currentSnapshot()
	if err != nil {
		return nil, err
	}
	s.clauses, err = parse(q.Texts)
	if err != nil {
		return nil, err
	}
	s.hits = s.primaries.Clone()
	if err := s.filter(q); err != nil {
		return nil, err
	}
	// Phrases come last, so that the fewest records must be read.
	for _, phrases := range []bool{false, true} {
		for _, cl := range s.clauses {
			if phrases == slices.ContainsFunc(cl.terms, func(t term) bool { return len(t.words) > 1 }) {
				err = errors.Join(err, ctx.Err(), s.applyClause(ctx, cl))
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
				found = s.withValue(f, value)
			}
			if err != nil {
				return err
			}
			s.hits.And(found)
		}
	}
	s.area, err = ParseArea(q.Area)
	if err == nil && q.Area != "" {
		s.hits.And(s.within(s.area))
	}
	return err
}

func (s *selection) applyClause(ctx context.Context, cl clause) error {
	matched := roaring.New()
	for _, t := range cl.terms {
		found := s.hits.Clone()
		for _, w := range t.words {
			found.And(s.withWord(t.indexField(), w))
		}
		if len(t.words) > 1 {
			if err := s.verifyPhrase(ctx, t, found); err != nil {
				return err
			}
		}
		matched.Or(found)
		if t.field == "" || t.field == record.Identifier {
			matched.Or(s.withKey(byPID, match.NormaliseLink(t.text)))
		}
	}
	if cl.negated {
		s.hits.AndNot(matched)
	} else {
		s.hits.And(matched)
	}
	return nil
}

func (t term) indexField() string { return cmp.Or(string(t.field), allText) }

func (snap *snapshot) withWord(field string, w word) *roaring.Bitmap {
	return snap.lookUp(field, index.Range{Prefix: w.root(), Whole: !w.prefix && len(w.stem) < 3}, func(t index.Term) bool { return w.matches(t.Key) })
}

func (s *selection) verifyPhrase(ctx context.Context, t term, found *roaring.Bitmap) error {
	if s.read+int(found.GetCardinality()) > maxPhraseReads {
		s.loose = true
		return nil
	}
	for _, n := range found.ToArray() {
		records, err := s.catalog.recordsOf(ctx, s.snapshot, n)
		s.read++
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(records, t.occursIn) {
			found.Remove(n)
		}
	}
	return nil
}

func (t term) occursIn(r *record.Record) bool {
	var keys []string
	for f, text := range searchableTexts(r) {
		if t.field != "" && f != t.field {
			continue
		}
		keys = keys[:0]
		for _, written := range lexcql.Words(text) {
			keys = append(keys, lexcql.Key(written))
			if len(keys) >= len(t.words) && slices.EqualFunc(t.words, keys[len(keys)-len(t.words):], word.matches) {
				return true
			}
		}
	}
	return false
}
