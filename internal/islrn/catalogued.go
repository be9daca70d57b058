package islrn

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/lexcql"
)

// addCatalogued adds the harvested records that resemble a draft, except the one that it is from.
func (r *Registry) addCatalogued(ctx context.Context, d Draft, found []Likeness) ([]Likeness, error) {
	var keys []string
	for _, query := range queriesFor(d.Metadata) {
		result, err := r.Catalog.Search(ctx, catalog.Query{Texts: []string{query}, Limit: 2 * mostShown})
		if err != nil {
			return nil, err
		}
		for _, hit := range result.Hits {
			if hit.Key != d.Record && !slices.Contains(keys, hit.Key) {
				keys = append(keys, hit.Key)
			}
		}
	}
	s, records := newSieve(cluesOf(d.Metadata, "")), []Likeness{}
	for _, key := range keys {
		other, err := r.store.Record(ctx, key)
		if errors.Is(err, catalog.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		if m, same := metadataOf(other), isSame(d, other); same || s.score(cluesOf(m, ""))[0] >= alike {
			records = append(records, Likeness{Among: "catalogued", Same: same, Title: m.Title, Version: m.Version, Number: append(other.ISLRNs(), "")[0], Record: key})
		}
	}
	records = surestFirst(records)
	err := r.withIssuers(ctx, records)
	return append(found, records...), err
}

// withIssuers says which of the numbers that harvested records give are the registry's own.
func (r *Registry) withIssuers(ctx context.Context, found []Likeness) error {
	for i, l := range found {
		if l.Number == "" {
			continue
		}
		own, err := read(ctx, r, Anyone, func(t *tx) (*Assignment, error) { return t.assignment(l.Number), nil })
		if err != nil {
			return err
		} else if own != nil {
			found[i].Issuer, found[i].Notice = own.Issuer, own.Notice
		}
	}
	return nil
}

// queriesFor returns the searches of the catalogue for any word of a title, and for an identifier without its scheme.
func queriesFor(m Metadata) (queries []string) {
	words := func(text string) (words []string) {
		for _, word := range lexcql.Words(text) {
			words = append(words, word)
		}
		return words[:min(len(words), 24)]
	}
	if title := words(m.Title); len(title) > 0 {
		queries = append(queries, "title:"+strings.Join(title, " OR title:"))
	}
	if identifier := words(match.NormaliseLink(m.Identifier)); len(identifier) > 1 {
		queries = append(queries, `identifier:"`+strings.Join(identifier[1:], " ")+`"`)
	}
	return queries
}
