package file

import (
	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// An expansion is what a search with the modifier stem or fuzzy remembers, to sort its hits by word.
type expansion struct {
	typed   *roaring.Bitmap // the entries that have a term itself
	related []relatedWord   // in the order of the query
}

// expand adds the entries of a condition's related words to those that it has found. A word that the query
// names without a modifier counts as related, so that a client can add base forms of its own with OR.
func (s *search) expand(c *lexcql.Condition, found *graded) {
	if c.Word() == "" {
		return
	}
	typed := found.all().Clone()
	if c.Expansion() == "" {
		if !typed.IsEmpty() {
			first := s.item(typed.Minimum()).Entry
			s.expansion.related = append(s.expansion.related, asBaseForm(first.Headword().Text, typed))
		}
		return
	}
	s.expansion.typed.Or(typed)
	for _, word := range s.relatedWords(c, !typed.IsEmpty()) {
		found.add(lexcql.Loose, roaring.AndNot(word.entries, found.all()))
		s.expansion.related = append(s.expansion.related, word)
	}
}

// expandedTiers returns the hits of the terms themselves, then those of each related word, and then any others.
func (s *search) expandedTiers(found graded) (tiers []backend.Tier) {
	rest := found.all().Clone()
	take := func(grade lexcql.Grade, word sru.RelatedWord, entries *roaring.Bitmap) {
		if set := roaring.And(entries, rest); !set.IsEmpty() {
			rest.AndNot(set)
			tier := s.tier(grade, set)
			tier.Word = word
			tiers = append(tiers, tier)
		}
	}
	for grade := lexcql.Exact; grade > lexcql.NoMatch; grade-- {
		if found[grade] != nil {
			take(grade, sru.RelatedWord{}, roaring.And(found[grade], s.expansion.typed))
		}
	}
	typedTiers := len(tiers)
	for _, word := range s.expansion.related {
		word.Rank = len(tiers) - typedTiers + 1
		take(lexcql.Partial, word.RelatedWord, word.entries)
	}
	take(lexcql.Partial, sru.RelatedWord{}, rest)
	return tiers
}
