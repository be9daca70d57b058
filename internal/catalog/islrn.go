package catalog

import (
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// WithISLRN returns the records that give their resource a number, which may be in any spelling.
func (c *Catalog) WithISLRN(ctx context.Context, number, locale string) ([]Summary, error) {
	e, err := c.edition()
	if err != nil {
		return nil, err
	}
	number, _ = record.ParseISLRN(number)
	found := e.exactly(byISLRN, number).ToArray()
	return c.summaries(ctx, e, found[:min(len(found), mostTied)], locale)
}

// ISLRNOf returns the number on which the records about a resource agree, or "".
func (c *Catalog) ISLRNOf(ctx context.Context, resource Resource) string {
	about, _ := c.About(ctx, resource, "") // a citation is whole without the number
	var numbers []string
	for _, s := range about {
		numbers = append(numbers, s.ISLRNs...)
	}
	if numbers = slices.Compact(numbers); len(numbers) != 1 {
		return ""
	}
	return numbers[0]
}

// spellingsOf returns terms for a number wherever a record mentions it, with hyphens or without.
func spellingsOf(f record.Field, number string) []term {
	return []term{newTerm(f, number, true), newTerm(f, strings.ReplaceAll(number, "-", ""), true)}
}
