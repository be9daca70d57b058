package federation

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// maxUsageCorpora bounds the requests that one word's page causes.
const maxUsageCorpora = 12

// A UsageQuery asks how a headword is used.
type UsageQuery struct {
	Word       string
	Lang       string // ISO 639-3
	IgnoreCase bool   // for a headword whose capitals are typographic
}

// A Usage is a headword's first hits in the corpora of its language.
type Usage struct {
	Corpora []CorpusUsage
	Omitted int // the corpora that were not searched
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

// HasCorpora reports whether any corpus is in a language, given in ISO 639-3.
func (f *Federation) HasCorpora(lang string) bool { return corporaIn(f.Resources(), lang) != nil }

// byUsefulness puts first the corpora that are open, have no other language, have lemmas, and are large.
func byUsefulness(a, b *Resource) int {
	return cmp.Or(trueFirst(a.Restriction == "", b.Restriction == ""), len(a.Languages)-len(b.Languages),
		trueFirst(a.searchesLemmas(), b.searchesLemmas()), b.Size-a.Size)
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

var lemmaPattern, _ = fcsql.Parse(`[lemma = "word"]`)

// corporaIn lets a collection stand for its parts if it has no other language.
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

// Usage searches a headword in the most useful corpora of its language: by lemma where they have that layer, and
// otherwise, or if that finds nothing, as it is written. It does not count as a search in the statistics.
func (f *Federation) Usage(ctx context.Context, q UsageQuery) (Usage, error) {
	corpora := corporaIn(f.Resources(), q.Lang)
	slices.SortStableFunc(corpora, byUsefulness)
	usage := Usage{Omitted: max(len(corpora)-maxUsageCorpora, 0)}
	corpora = corpora[:len(corpora)-usage.Omitted]
	pattern := fcsql.Pattern{Text: regexp.QuoteMeta(q.Word), IgnoreCase: q.IgnoreCase}
	byLemma := Query{Text: "[lemma = " + pattern.String() + "]", Type: sru.FCSQL, Literal: true}
	asWritten := Query{Text: lexcql.Escape(q.Word).String(), Type: sru.CQL, Literal: true}
	usage.Corpora = make([]CorpusUsage, len(corpora))
	var all errgroup.Group
	for i, r := range corpora {
		all.Go(func() (err error) {
			u := &usage.Corpora[i]
			if r.searchesLemmas() && !strings.Contains(q.Word, " ") { // a corpus lemmatises the words of a phrase one by one
				*u, err = f.usageIn(ctx, r, byLemma)
				if err != nil || u.Status != OK || u.Total > 0 {
					return err
				}
			}
			*u, err = f.usageIn(ctx, r, asWritten) // a headword such as "was" is no lemma
			return err
		})
	}
	err := all.Wait()
	return usage, err
}

func (f *Federation) usageIn(ctx context.Context, corpus *Resource, query Query) (CorpusUsage, error) {
	query.Resources = []string{corpus.ID}
	s, err := f.prepare(ctx, query)
	if err != nil {
		return CorpusUsage{}, err
	}
	for _, a := range s.Finish(ctx) { // the restricted parts of a collection have answers too
		if a.ID == corpus.ID {
			return CorpusUsage{a, query}, nil
		}
	}
	return CorpusUsage{}, msgResourceGone
}

func (r *Resource) searchesLemmas() bool { return r.takesFCSQL() && r.Lacks(lemmaPattern) == "" }
