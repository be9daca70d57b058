package catalog

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A Summary is enough of a record to tell it from others.
type Summary struct {
	Key          string   `json:"key"`
	Title        string   `json:"title" doc:"Or else its ID."`
	TitleLang    string   `json:"titleLang,omitempty"`
	Source       string   `json:"source"`
	Languages    []string `json:"languages,omitempty"`
	Types        []string `json:"types,omitempty"`
	Licences     []string `json:"licences,omitempty"`
	Availability []string `json:"availability,omitempty"`
	Years        []string `json:"years,omitempty"`
	ISLRNs       []string `json:"islrns,omitempty" doc:"As the record states them."`

	Quality *store.Score `json:"quality,omitempty" doc:"Of the metadata of a hit or an entry, if it has been curated."`
}

func summarise(r *record.Record, locale string) Summary {
	title := titleOf(r, locale)
	return Summary{r.Key(), title.Original, title.Lang, r.Source, r.Values(record.Language), r.Values(record.Type),
		r.Values(record.Licence), r.Values(record.Availability), slices.Sorted(slices.Values(r.Values(record.Year))), r.ISLRNs(), nil}
}

func titleOf(r *record.Record, locale string) record.Value {
	return cmp.Or(InLocale(r.Fields[record.Title], locale), record.Value{Original: r.ID})
}

// InLocale returns the first value, unless that is known to be in a language other than the
// reader's and there is one in theirs or in English.
func InLocale(values []record.Value, locale string) record.Value {
	if len(values) == 0 {
		return record.Value{}
	}
	for _, lang := range []string{locale, "en"} {
		if i := slices.IndexFunc(values, func(v record.Value) bool { return v.Lang != "" && langcode.Covers(lang, v.Lang) }); i >= 0 && values[0].Lang != "" {
			return values[i]
		}
	}
	return values[0]
}

// mostMerged bounds the reading for a record that a source has repeated very often.
const mostMerged = 20

// recordsOf returns a record and its duplicates, without those that a harvest has just removed.
func (c *Catalog) recordsOf(ctx context.Context, e *edition, n uint32) (records []*record.Record, err error) {
	group := e.duplicates.with(n)
	for _, member := range group[:min(len(group), mostMerged)] {
		r, err := c.Store.Record(ctx, e.key(member))
		if errors.Is(err, ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		records = append(records, r)
	}
	return records, nil
}

// merged returns nil for a record that has gone.
func (c *Catalog) merged(ctx context.Context, e *edition, n uint32) (*record.Record, error) {
	records, err := c.recordsOf(ctx, e, n)
	if len(records) == 1 {
		return records[0], err
	}
	return match.Merge(records), err
}

func (c *Catalog) summaries(ctx context.Context, e *edition, numbers []uint32, locale string) ([]Summary, error) {
	summaries := []Summary{}
	for _, n := range numbers {
		r, err := c.merged(ctx, e, n)
		if err != nil {
			return nil, err
		} else if r != nil {
			summaries = append(summaries, summarise(r, locale))
		}
	}
	return summaries, nil
}
