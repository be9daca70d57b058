package islrn

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/fold"
)

const maxQueryWords = 32

// A Query selects the assignments that match all its fields.
type Query struct {
	Text           string // words or parts of them, or a number
	Type, Language string
	Status         string // valid, withdrawn or outside
	Offset, Limit  int
}

// A Listing is one page of assignments, latest first.
type Listing struct {
	Setup
	Total       int          `json:"total"`
	Assignments []Assignment `json:"assignments"`
}

// Search needs no login.
func (r *Registry) Search(ctx context.Context, q Query) (*Listing, error) {
	words := fold.Words(q.Text)
	if number, ok := record.ParseISLRN(q.Text); ok {
		words = []string{digits(number)}
	}
	if len(words) > maxQueryWords || len(q.Text+q.Type+q.Language+q.Status) > maxURLLength {
		return nil, userError(http.StatusBadRequest, msgQueryTooLong)
	}
	from := " FROM catalog_islrn_numbers WHERE true"
	args := []any{}
	like := func(column, pattern string) {
		args = append(args, pattern)
		from += fmt.Sprintf(" AND %s LIKE $%d", column, len(args))
	}
	for _, word := range words {
		like("words", "%"+word+"%")
	}
	kind, language := q.Type, append(harmonise.Values(record.Language, q.Language), q.Language)[0]
	if !isType(kind) {
		kind = cmp.Or(narrowest(harmonise.Values(record.Type, kind)), kind)
	}
	for name, value := range map[string]string{"type": kind, "language": language, "status": q.Status} {
		if value != "" {
			like("facets", likeFacet(name, value))
		}
	}
	return read(ctx, r, Anyone, func(t *tx) (*Listing, error) {
		page := fmt.Sprintf(" ORDER BY id DESC LIMIT %d OFFSET %d", max(q.Limit, 0), max(q.Offset, 0))
		return &Listing{t.Setup, t.integer("SELECT count(*)"+from, args...), all[Assignment](t, "SELECT content"+from+page, args...)}, nil
	})
}

// Status returns valid, withdrawn or outside.
func (a Assignment) Status() string {
	switch {
	case !a.Withdrawn.IsZero():
		return "withdrawn"
	case a.Issuer == "":
		return "outside"
	}
	return "valid"
}

func (a Assignment) words() string {
	texts := []string{a.Number, digits(a.Number), a.Title, a.Version, a.Description, a.Creator, a.Organisation, a.Centre, a.Identifier}
	for _, locale := range []string{"en", "de"} {
		texts = append(texts, harmonise.Label(record.Type, a.Type, locale))
		for _, code := range a.Languages {
			texts = append(texts, harmonise.Label(record.Language, code, locale))
		}
	}
	return fold.Text(strings.Join(texts, " "))
}

func (a Assignment) facets() string {
	facets := []string{facet("status", a.Status()), facet("type", a.Type)}
	if kinds := withBroader(a.Type); len(kinds) > 1 {
		facets = append(facets, facet("type", kinds[0]))
	}
	if a.Record != "" {
		facets = append(facets, facet("record", a.Record))
	}
	for _, code := range a.Languages {
		facets = append(facets, facet("language", code))
	}
	return strings.Join(facets, "")
}

// facet removes the characters that LIKE would treat as wildcards.
func facet(name, value string) string     { return "(" + name + " " + fold.Key(value) + ")" }
func likeFacet(name, value string) string { return "%" + facet(name, value) + "%" }
