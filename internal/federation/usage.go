package federation

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// MaxUsageCorpora bounds the requests that one word's page causes.
const MaxUsageCorpora = 12

// A UsageQuery asks how a headword is used.
type UsageQuery struct {
	Word       string
	Lang       string // ISO 639-3
	IgnoreCase bool   // for a headword whose capitals are typographic
}

// A CorpusUsage is the first hits of a word in one corpus.
type CorpusUsage struct {
	Answer
	Query Query // FCS-QL if the corpus was searched by lemma
}

// PerMillion returns the hits per million tokens, or 0 if the size of the corpus or the number of hits is not known.
func (u CorpusUsage) PerMillion() float64 {
	if u.Resource == nil || u.Resource.Size == 0 || u.Next > 0 && u.Total <= len(u.Records) {
		return 0
	}
	return 1e6 * float64(u.Total) / float64(u.Resource.Size)
}

// Corpora returns the corpora in a language, the most useful first: those that are open, have no other language, have
// lemmas, and are large. A collection stands for its parts if it has no other language.
func (f *Federation) Corpora(lang string) []*Resource {
	corpora := corporaIn(f.Resources(), lang)
	merit := func(r *Resource) []int {
		return []int{-len(r.Restriction), -len(r.Languages), -len(r.Lacks(lemmaPattern)), r.Size}
	}
	slices.SortStableFunc(corpora, func(a, b *Resource) int { return slices.Compare(merit(b), merit(a)) })
	return corpora
}

var lemmaPattern, _ = fcsql.Parse(`[lemma = "word"]`)

func corporaIn(resources []*Resource, lang string) (corpora []*Resource) {
	for _, r := range resources {
		fits := slices.Contains(r.Languages, lang) && !r.Takes(sru.LexCQL)
		if parts := corporaIn(r.Children, lang); !fits || len(r.Languages) > 1 && parts != nil {
			corpora = append(corpora, parts...)
		} else {
			corpora = append(corpora, r)
		}
	}
	return corpora
}

// Usage searches a headword in the first [MaxUsageCorpora] of [Federation.Corpora]: by lemma where they have that layer, and
// otherwise as it is written. It does not count as a search in the statistics.
func (f *Federation) Usage(ctx context.Context, q UsageQuery) ([]CorpusUsage, error) {
	corpora := f.Corpora(q.Lang)
	corpora = corpora[:min(len(corpora), MaxUsageCorpora)]
	pattern := fcsql.Pattern{Text: regexp.QuoteMeta(q.Word), IgnoreCase: q.IgnoreCase}
	queries := []Query{
		{Text: "[lemma = " + pattern.String() + "]", Type: sru.FCSQL, Literal: true},
		{Text: lexcql.Escape(q.Word).String(), Type: sru.CQL, Literal: true},
	}
	for _, r := range corpora {
		query := &queries[1]
		if r.searchesLemmas() && !strings.Contains(q.Word, " ") { // a corpus lemmatises the words of a phrase one by one
			query = &queries[0]
		}
		query.Resources = append(query.Resources, r.ID)
	}
	answers, errs := make([][]Answer, len(queries)), make([]error, len(queries))
	var all sync.WaitGroup
	for i, query := range queries {
		all.Go(func() { answers[i], errs[i] = f.searchChosen(ctx, query) })
	}
	all.Wait()
	var usage []CorpusUsage
	for i, query := range queries {
		for _, a := range answers[i] {
			query.Resources = []string{a.ID}
			usage = append(usage, CorpusUsage{a, query})
		}
	}
	return usage, cmp.Or(errs...)
}

func (r *Resource) searchesLemmas() bool {
	return r.Takes(sru.FCSQL) && r.protocol.SRU == sru.Version20 && r.Lacks(lemmaPattern) == ""
}

// searchChosen searches nothing if the query names no resources.
func (f *Federation) searchChosen(ctx context.Context, query Query) ([]Answer, error) {
	if query.Resources == nil {
		return nil, nil
	}
	s, err := f.prepare(ctx, query)
	if err != nil {
		return nil, err
	}
	return s.Finish(ctx), nil
}
