// Package live evaluates queries against a store that cannot compare text as LexCQL does.
//
// For each clause, the store returns the values that pass a [Prefilter], which has no false negatives.
// They are graded here by [lexcql], so the entries matching a clause are known exactly, and AND, OR
// and NOT are operations on sets of IDs. Complete entries are fetched for one page only.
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

// A Store holds entries by ID.
type Store interface {
	// FindCandidates adds the values of c's field to c. It may omit those that cannot match.
	FindCandidates(ctx context.Context, c *Clause) error
	// Items returns entries by ID, not yet normalised. It may omit unknown IDs.
	Items(ctx context.Context, ids []string) (map[string]format.Item, error)
	// IDs returns up to limit entry IDs, or all if limit is 0.
	IDs(ctx context.Context, limit int) ([]string, error)
	io.Closer
}

// A StoreInfo is the metadata that a store determines at startup.
type StoreInfo struct {
	format.Info // Langs holds the entries' language labels, not yet normalised
	Format      string
	Entries     int
	Fields      []dataview.Field
}

// A Dictionary is a [backend.Backend] over a [Store].
type Dictionary struct {
	store          Store
	lang           string
	limits         Limits
	alphabet       *alphabet
	profile        backend.Profile
	fetchThreshold int // up to this many, fetching complete entries is faster than searching for another clause
}

const (
	defaultCandidates = 250_000
	batchSize         = 200 // entries that are fetched at once
)

// Open returns the dictionary in a store, and takes ownership of the store.
func Open(ctx context.Context, store Store, info StoreInfo, limits Limits, opts Options) (*Dictionary, error) {
	d := &Dictionary{store: store, lang: opts.Lang, limits: limits.WithDefaults(defaultCandidates), alphabet: newAlphabet(opts.Spelling), fetchThreshold: 5 * batchSize}
	if err := cmp.Or(limits.Validate(), opts.Validate(), d.describe(ctx, info)); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return d, nil
}

func (d *Dictionary) describe(ctx context.Context, info StoreInfo) error {
	ids, err := d.store.IDs(ctx, batchSize)
	if err != nil {
		return err
	}
	sample, err := d.load(ctx, ids)
	if err != nil {
		return err
	}
	var seen backend.Profile
	normaliser := format.NewNormaliser(d.lang)
	for _, label := range info.Langs {
		normaliser.Normalise(Candidate{Headword: placeholderHeadword, Lang: label}.item(dataview.Lang))
	}
	for _, id := range ids {
		if item, ok := sample[id]; ok && normaliser.Normalise(&item) {
			seen.Count(&item.Entry)
		}
	}
	info.Langs = normaliser.Info().Langs
	d.profile = info.Profile()
	d.profile.Example = seen.Example
	return nil
}

// Profile returns a profile that lists the fields, but has no counts for them.
func (o StoreInfo) Profile() backend.Profile {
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

// Items yields all entries. It stops after an error.
func (d *Dictionary) Items(ctx context.Context) iter.Seq2[format.Item, error] {
	return func(yield func(format.Item, error) bool) {
		ids, err := d.store.IDs(ctx, 0)
		if err != nil {
			yield(format.Item{}, err)
			return
		}
		slices.SortFunc(ids, CompareIDs)
		for chunk := range slices.Chunk(ids, batchSize) {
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

// page omits entries that were deleted after they were found.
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
	items := make(map[string]format.Item, len(ids))
	normaliser := format.NewNormaliser(d.lang)
	for chunk := range slices.Chunk(ids, batchSize) {
		found, err := d.store.Items(ctx, chunk)
		if err != nil {
			return nil, fmt.Errorf("reading entries: %w", err)
		}
		for _, id := range chunk {
			if item, ok := found[id]; ok && normaliser.Normalise(&item) {
				items[id] = item
			}
		}
	}
	return items, nil
}

// CompareIDs orders IDs independently of a store's collation, and numeric IDs by value.
func CompareIDs(a, b string) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return cmp.Compare(a, b)
}
