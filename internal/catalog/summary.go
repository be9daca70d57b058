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

// A Summary is the short form of a record in a list.
type Summary struct {
	Key          string   `json:"key"`
	Title        string   `json:"title" doc:"The record's ID if it has no title."`
	TitleLang    string   `json:"titleLang,omitempty"`
	Source       string   `json:"source"`
	Languages    []string `json:"languages,omitempty"`
	Types        []string `json:"types,omitempty"`
	Licences     []string `json:"licences,omitempty"`
	Availability []string `json:"availability,omitempty"`
	Years        []string `json:"years,omitempty"`
	ISLRNs       []string `json:"islrns,omitempty" doc:"As the record states them."`

	Quality *store.Score `json:"quality,omitempty" doc:"The curation score of a hit or an entry, if it has been curated."`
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

const maxMerged = 20

// recordsOf returns a record and its duplicates, without those that a harvest has just removed.
func (c *Catalog) recordsOf(ctx context.Context, snap *snapshot, n uint32) (records []*record.Record, err error) {
	group := snap.duplicates.groupOf(n)
	for _, member := range group[:min(len(group), maxMerged)] {
		r, err := c.Store.Record(ctx, snap.key(member))
		if errors.Is(err, ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		records = append(records, r)
	}
	return records, nil
}

// mergedRecord returns a record merged with its duplicates, or nil if it has been deleted.
func (c *Catalog) mergedRecord(ctx context.Context, snap *snapshot, n uint32) (*record.Record, error) {
	records, err := c.recordsOf(ctx, snap, n)
	if len(records) == 1 {
		return records[0], err
	}
	return match.Merge(records), err
}

func (c *Catalog) summaries(ctx context.Context, snap *snapshot, numbers []uint32, locale string) ([]Summary, error) {
	summaries := []Summary{}
	for _, n := range numbers {
		r, err := c.mergedRecord(ctx, snap, n)
		if err != nil {
			return nil, err
		} else if r != nil {
			summaries = append(summaries, summarise(r, locale))
		}
	}
	return summaries, nil
}
