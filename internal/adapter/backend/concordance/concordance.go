// Package concordance is the backend for corpora in files. It indexes their sentences, and answers
// Basic Search in CQL and Advanced Search in FCS-QL.
//
// The index has a document for each sentence, and after those one for each distinct value, to which
// sentences refer by number. Each layer is a field whose postings are token positions. A further
// field has the words of the running text, and its postings are sentence numbers.
package concordance

import (
	"context"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A Corpus is safe for concurrent use.
type Corpus struct {
	index   *index.Index
	profile Profile
	layers  []layer
	// starts holds the position at which each sentence, paragraph and document starts,
	// and then the number of tokens.
	starts    [corpus.Document + 1][]uint32
	startSets [corpus.Document + 1]*roaring.Bitmap // the same positions
}

// A Profile holds the metadata and statistics of a corpus.
type Profile struct {
	corpus.Profile
	Sample corpus.Values // a frequent content word with its annotation, for example queries
}

// A Page is a range of a query's hits, in text order.
type Page struct {
	Total   int
	Records []dataview.Record // without a PID
}

// Open returns the corpus at path, and the state of its files.
func Open(ctx context.Context, path string, opts corpus.Options, indexes cache.Cache) (*Corpus, cache.State, error) {
	source, err := corpus.Open(path, opts)
	if err != nil {
		return nil, cache.State{}, err
	}
	ix, state, err := indexes.Open(ctx, cache.Source{Path: path, Files: source.Files(), Settings: opts,
		Suffixed: []string{wordField, corpus.Text.String(), corpus.Lemma.String()},
		Build:    func(b *index.Builder, step func() error) (any, error) { return build(b, step, source) }})
	if err != nil {
		return nil, state, err
	}
	c := &Corpus{index: ix}
	if err := ix.Meta(&c.profile); err != nil {
		return nil, state, err
	}
	c.layers = describeLayers(&c.profile.Profile)
	for unit, name := range unitNames {
		var starts index.Union
		for t := range ix.Terms(unitField, index.Range{Prefix: name, Whole: true}) {
			starts.Add(t.Postings)
		}
		c.startSets[unit] = starts.Bitmap()
		c.starts[unit] = append(c.startSets[unit].ToArray(), uint32(c.profile.Tokens))
	}
	return c, state, nil
}

// Profile describes the corpus.
func (c *Corpus) Profile() *Profile { return &c.profile }

// Examples returns queries that have hits.
func (c *Corpus) Examples() []sru.Example {
	word := c.profile.Sample[corpus.Text]
	if word == "" {
		return nil
	}
	example := func(t sru.QueryType, query, english, german string) sru.Example {
		return sru.Example{Query: query, Type: t, Description: sru.Names{"en": english, "de": german}}
	}
	segment := func(l corpus.Layer) string {
		return fcsql.Segment{Expr: fcsql.Comparison{Layer: fcsql.Layer{Identifier: l.String()}, Pattern: literal(c.profile.Sample[l])}}.String()
	}
	examples := []sru.Example{
		example(sru.CQL, lexcql.Escape(word).String(), "Sentences with a word", "Sätze mit einem Wort"),
		example(sru.FCSQL, segment(corpus.Text), "One form of a word", "Eine Wortform"),
	}
	if c.profile.Sample[corpus.Lemma] != "" {
		examples = append(examples, example(sru.FCSQL, segment(corpus.Lemma), "All forms of a word", "Alle Formen eines Wortes"))
	}
	if c.profile.Sample[corpus.POS] != "" {
		examples = append(examples, example(sru.FCSQL, segment(corpus.POS), "A part of speech", "Eine Wortart"))
	}
	return examples
}

// unitAt returns the number of the sentence, paragraph or document that holds a position.
func (c *Corpus) unitAt(unit corpus.Unit, position uint32) int {
	i, found := slices.BinarySearch(c.starts[unit], position)
	if found {
		return i
	}
	return i - 1
}
