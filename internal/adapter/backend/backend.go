// Package backend is the contract between the adapter and whatever answers its queries.
package backend

import (
	"context"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// A Backend searches one dictionary. It finds exactly the entries that [lexcql.Matcher.Match]
// accepts, or else refuses with an SRU diagnostic.
type Backend interface {
	Profile() *Profile
	// Search returns the hits in tiers, best first. Their order is the same each time.
	Search(ctx context.Context, m *lexcql.Matcher) ([]Tier, error)
}

// A Tier is the hits that have one grade.
type Tier struct {
	Grade lexcql.Grade
	Count int
	Items func(ctx context.Context, offset, limit int) ([]format.Item, error)
}
