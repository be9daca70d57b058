package catalog

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// maxCandidates is how many of the most frequent words with a prefix are checked against the hits.
const maxCandidates = 500

// A Completion is a query text with its last word completed, and its number of hits.
type Completion struct {
	Text  string `json:"text"`
	Count int    `json:"count"`
}

// Complete returns the best completions of a text that is being added to a query, optionally in one field.
func (c *Catalog) Complete(ctx context.Context, q Query, f record.Field, text string, limit int) ([]Completion, error) {
	completions := []Completion{}
	tokens := token.FindAllStringSubmatchIndex(text, -1)
	if len(tokens) == 0 {
		return completions, nil
	}
	last := tokens[len(tokens)-1]
	if last[8] < 0 || last[9] != len(text) || last[3] > last[2] { // quoted, already finished, or negated
		return completions, nil
	}
	q.Texts = append(slices.Clip(q.Texts), InField(f, text[:last[0]]))
	if last[4] >= 0 {
		f = FieldNamed(text[last[4]:last[5]])
	}
	s, err := c.selectBy(ctx, q)
	if err != nil {
		return nil, err
	}
	var stems []string
	for _, spelling := range s.wordsWithPrefix(term{field: f}.indexField(), lexcql.Key(text[last[8]:]), 3*limit) {
		t := newTerm(f, spelling, false)
		if len(t.words) == 1 && !slices.Contains(stems, t.words[0].stem) {
			stems = append(stems, t.words[0].stem)
			completions = append(completions, Completion{text[:last[8]] + spelling, int(s.withWord(t.indexField(), t.words[0]).AndCardinality(s.hits))})
		}
	}
	slices.SortStableFunc(completions, func(a, b Completion) int { return b.Count - a.Count })
	return completions[:min(len(completions), limit)], nil
}

func (s *selection) wordsWithPrefix(field, prefix string, limit int) (spellings []string) {
	if len(prefix) < 2 {
		return nil
	}
	type candidate struct {
		key, spelling string
		count         int
	}
	commonFirst := func(a, b candidate) int { return cmp.Or(b.count-a.count, strings.Compare(a.key, b.key)) }
	common, best := newTopK(maxCandidates, commonFirst), newTopK(limit, commonFirst)
	for t := range s.Terms(field, index.Range{Prefix: prefix}) {
		common.add(candidate{strings.Clone(t.Key), strings.Clone(t.Detail), t.Postings.Weight()})
	}
	for _, c := range common.sorted() {
		having := s.lookUp(field, index.Range{Prefix: c.key, Whole: true}, func(t index.Term) bool { return t.Detail == c.spelling })
		c.count = int(having.AndCardinality(s.hits))
		if c.count > 0 {
			best.add(c)
		}
	}
	for _, c := range best.sorted() {
		spellings = append(spellings, cmp.Or(c.spelling, c.key))
	}
	return spellings
}
