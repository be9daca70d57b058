// Package file is the backend for dictionaries in files. It searches an index of them.
package file

import (
	"cmp"
	"context"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/lexcql"
)

// Options say how a dictionary is read and indexed.
type Options struct {
	Format   format.Options
	Spelling map[string]string // as for [lexcql.NewLeniency]
}

// A Dictionary is a [backend.Backend].
type Dictionary struct {
	index      *index.Index
	profile    backend.Profile
	lengths    map[dataview.Field][]*roaring.Bitmap
	prominence []*roaring.Bitmap
	facets     facets
	languages  []string // see [Dictionary.readLanguages]
}

// suffixed are the fields that users commonly search by suffix.
var suffixed = []string{string(dataview.Lemma), indexField(dataview.Lemma, lexcql.Tail), string(dataview.Translation), string(dataview.Definition)}

func indexField(f dataview.Field, edge lexcql.Edge) string { return string(f) + string(edge) }

// Open returns the dictionary at path, and the state of its files.
func Open(ctx context.Context, path string, opts Options, indexes cache.Cache) (*Dictionary, cache.State, error) {
	source, err := format.Open(path, opts.Format)
	if err != nil {
		return nil, cache.State{}, err
	}
	leniency := lexcql.NewLeniency(false, opts.Spelling)
	ix, state, err := indexes.Open(ctx, cache.Source{Path: path, Files: source.Files(), Settings: opts, Suffixed: suffixed,
		Build: func(b *index.Builder, step func() error) (any, error) {
			return build(b, step, source, leniency)
		}})
	if err != nil {
		return nil, state, err
	}
	d := &Dictionary{index: ix, lengths: readLengths(ix), prominence: readProminence(ix)}
	if err := ix.Meta(&d.profile); err != nil {
		return nil, state, err
	}
	d.languages = d.readLanguages()
	d.facets, err = d.readFacets(ctx, leniency)
	if err != nil {
		return nil, state, err
	}
	return d, state, nil
}

// Profile implements [backend.Backend].
func (d *Dictionary) Profile() *backend.Profile { return &d.profile }

// Expansions implements [backend.Expander].
func (d *Dictionary) Expansions() []lexcql.Expansion {
	return []lexcql.Expansion{lexcql.Stem, lexcql.Fuzzy}
}

func build(b *index.Builder, step func() error, source *format.Source, leniency *lexcql.Leniency) (*backend.Profile, error) {
	profile := &backend.Profile{Format: source.Format()}
	headwords := headwordCounts{}
	var prominence prominences
	var buffer []byte
	for item, err := range source.Items() {
		if err := cmp.Or(err, step()); err != nil {
			return nil, err
		}
		profile.Count(&item.Entry)
		headwords.add(&item.Entry)
		prominence.add(&item.Entry)
		buffer = appendItem(buffer[:0], &item)
		id := b.Add(buffer)
		postLengths(b, &item.Entry, id)
		postPartsOfSpeech(b, &item.Entry, id)
		for term := range leniency.Terms(&item.Entry) {
			buffer = appendTerm(buffer[:0], term)
			b.Post(indexField(term.Field, term.Edge), term.Key, buffer, id)
		}
	}
	profile.Info = source.Info()
	headwords.store(b, profile)
	prominence.store(b)
	return profile, nil
}
