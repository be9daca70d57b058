package live

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

type graded map[string]lexcql.Grade

// Search implements [backend.Backend]. Within a tier, entries are sorted by ID.
func (d *Dictionary) Search(ctx context.Context, m *lexcql.Matcher) ([]backend.Tier, error) {
	ctx, cancel := context.WithTimeout(ctx, d.limits.Timeout)
	defer cancel()
	found, err := d.find(ctx, m)
	if err != nil {
		return nil, Diagnose(ctx, err)
	}
	byGrade := map[lexcql.Grade][]string{}
	for id, grade := range found {
		byGrade[grade] = append(byGrade[grade], id)
	}
	for _, ids := range byGrade {
		slices.SortFunc(ids, CompareIDs)
	}
	return Tiers(byGrade, d.page), nil
}

// Tiers returns hits as tiers, best first. It calls fetch only when a page is requested.
func Tiers[Hit any](byGrade map[lexcql.Grade][]Hit, fetch func(context.Context, []Hit) ([]format.Item, error)) []backend.Tier {
	var tiers []backend.Tier
	for grade := lexcql.Exact; grade > lexcql.NoMatch; grade-- {
		if hits := byGrade[grade]; len(hits) > 0 {
			tiers = append(tiers, backend.Tier{Grade: grade, Count: len(hits), Items: func(ctx context.Context, offset, limit int) ([]format.Item, error) {
				rest := hits[min(offset, len(hits)):]
				return fetch(ctx, rest[:min(limit, len(rest))])
			}})
		}
	}
	return tiers
}

func (d *Dictionary) find(ctx context.Context, m *lexcql.Matcher) (graded, error) {
	if m.Condition != nil {
		c := &Clause{
			Field: m.Condition.Field(), condition: m.Condition, alphabet: d.alphabet, normaliser: format.NewNormaliser(d.lang),
			Limit: d.limits.MaxCandidates, found: graded{}, tags: map[tag]lexcql.Grade{},
		}
		return c.found, d.store.FindCandidates(ctx, c)
	}
	first, second := m.Left, m.Right
	if m.Op == lexcql.And && isBroad(first) && !isBroad(second) {
		first, second = second, first
	}
	left, err := d.find(ctx, first)
	if m.Op == lexcql.And && errors.Is(err, sru.TooManyHits) {
		if right, rightErr := d.find(ctx, second); rightErr == nil && len(right) <= d.fetchThreshold {
			left, err = right, nil
		}
	}
	if err != nil {
		return nil, err
	}
	if m.Op != lexcql.Or && len(left) <= d.fetchThreshold {
		return d.gradeEntries(ctx, m, left)
	}
	right, err := d.find(ctx, second)
	if err != nil {
		return nil, err
	}
	return join(m.Op, left, right), nil
}

// isBroad guesses whether m matches a large part of the dictionary.
func isBroad(m *lexcql.Matcher) bool {
	switch m.Op {
	case lexcql.And:
		return isBroad(m.Left) && isBroad(m.Right)
	case lexcql.Or:
		return isBroad(m.Left) || isBroad(m.Right)
	case lexcql.Not:
		return isBroad(m.Left)
	}
	return IsTag(m.Condition.Field())
}

func (d *Dictionary) gradeEntries(ctx context.Context, m *lexcql.Matcher, candidates graded) (graded, error) {
	items, err := d.load(ctx, slices.Collect(maps.Keys(candidates)))
	found := graded{}
	for id, item := range items {
		if grade := m.Grade(&item.Entry); grade != lexcql.NoMatch {
			found[id] = grade
		}
	}
	return found, err
}

func join(op lexcql.Op, left, right graded) graded {
	joined := graded{}
	if op == lexcql.Or {
		maps.Copy(joined, right)
	}
	for id, grade := range left {
		grade = op.Grade(grade, right[id])
		if grade != lexcql.NoMatch {
			joined[id] = grade
		}
	}
	return joined
}
