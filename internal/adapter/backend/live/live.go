// Package live answers queries from a store that cannot compare text as LexCQL does.
//
// For each clause the store is asked for the values that pass a [Sieve], which lets through all
// that could match. They are graded here by [lexcql], so the entries of a clause are known exactly,
// and AND, OR and NOT are operations on sets of ids. Whole entries are fetched for one page only.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
)

// A Store holds entries, each under an id.
type Store interface {
	// Offer offers c the values of its field, of which it may leave out those that cannot match.
	Offer(ctx context.Context, c *Clause) error
	// Items returns entries by their ids, untidied. It may leave out ids that it does not know.
	Items(ctx context.Context, ids []string) (map[string]format.Item, error)
	// IDs returns the ids of as many entries as limit says, or of all if it is 0.
	IDs(ctx context.Context, limit int) ([]string, error)
	io.Closer
}

// An Outline is what a store finds out about itself at the start.
type Outline struct {
	format.Info // its Langs are the labels that entries have, in any form
	Format      string
	Entries     int
	Fields      []dataview.Field
}

// A Dictionary is a [backend.Backend] over a [Store].
type Dictionary struct {
	store    Store
	lang     string
	limits   Limits
	alphabet *alphabet
	profile  backend.Profile
	few      int // how many entries are sooner fetched whole than a further clause is looked up
}

const (
	defaultCandidates = 250_000
	batch             = 200 // entries that are fetched at once
)

// Open returns the dictionary in a store, which it takes over.
func Open(ctx context.Context, store Store, outline Outline, limits Limits, opts Options) (*Dictionary, error) {
	d := &Dictionary{store: store, lang: opts.Lang, limits: limits.Or(defaultCandidates), alphabet: newAlphabet(opts.Spelling), few: 5 * batch}
	if err := cmp.Or(limits.Check(), opts.Check(), d.describe(ctx, outline)); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return d, nil
}

func (d *Dictionary) describe(ctx context.Context, outline Outline) error {
	ids, err := d.store.IDs(ctx, batch)
	if err != nil {
		return err
	}
	sample, err := d.load(ctx, ids)
	if err != nil {
		return err
	}
	var seen backend.Profile
	tidier := format.NewNormaliser(d.lang)
	for _, label := range outline.Langs {
		tidier.Normalise(Candidate{Headword: anyWord, Lang: label}.item(dataview.Lang))
	}
	for _, id := range ids {
		if item, ok := sample[id]; ok && tidier.Normalise(&item) {
			seen.Count(&item.Entry)
		}
	}
	outline.Langs = tidier.Info().Langs
	d.profile = outline.Profile()
	d.profile.Example = seen.Example
	return nil
}

// Profile returns the outline as a profile. It says which fields there are, but not how full.
func (o Outline) Profile() backend.Profile {
	p := backend.Profile{Info: o.Info, Format: o.Format, Entries: o.Entries, Filled: map[dataview.Field]int{}}
	for _, f := range o.Fields {
		p.Filled[f] = 0
	}
	if len(o.Langs) > 0 {
		p.Filled[dataview.Lang] = 0
	}
	return p
}

// Profile implements [backend.Backend].
func (d *Dictionary) Profile() *backend.Profile { return &d.profile }

// Close releases the store.
func (d *Dictionary) Close() error { return d.store.Close() }

// Items yields all entries. An error is the last thing it yields.
func (d *Dictionary) Items(ctx context.Context) iter.Seq2[format.Item, error] {
	return func(yield func(format.Item, error) bool) {
		ids, err := d.store.IDs(ctx, 0)
		if err != nil {
			yield(format.Item{}, err)
			return
		}
		slices.SortFunc(ids, CompareIDs)
		for chunk := range slices.Chunk(ids, batch) {
			items, err := d.page(ctx, chunk)
			if err != nil {
				yield(format.Item{}, err)
				return
			}
			for _, item := range items {
				if !yield(item, nil) {
					return
				}
			}
		}
	}
}

// page leaves out the entries that have gone since they were found.
func (d *Dictionary) page(ctx context.Context, ids []string) ([]format.Item, error) {
	ctx, cancel := context.WithTimeout(ctx, d.limits.Timeout)
	defer cancel()
	found, err := d.load(ctx, ids)
	if err != nil {
		return nil, Diagnose(ctx, err)
	}
	items := make([]format.Item, 0, len(ids))
	for _, id := range ids {
		if item, ok := found[id]; ok {
			items = append(items, item)
		}
	}
	return items, nil
}

func (d *Dictionary) load(ctx context.Context, ids []string) (map[string]format.Item, error) {
	items, tidier := make(map[string]format.Item, len(ids)), format.NewNormaliser(d.lang)
	for chunk := range slices.Chunk(ids, batch) {
		found, err := d.store.Items(ctx, chunk)
		if err != nil {
			return nil, fmt.Errorf("reading entries: %w", err)
		}
		for _, id := range chunk {
			if item, ok := found[id]; ok && tidier.Normalise(&item) {
				items[id] = item
			}
		}
	}
	return items, nil
}

// CompareIDs orders ids whatever a store's collation, and numbers among them by their value.
func CompareIDs(a, b string) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return cmp.Compare(a, b)
}
