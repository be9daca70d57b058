package ui

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
)

// A view is what the page shows: the start, a fault in the query, or a result.
type view struct {
	Query     string
	Examples  []string
	Resources []*federation.Resource
	Fault     *fault
	Result    *federation.Result
	Words     []word
	Others    []source // the hits that are no entries
}

type fault struct{ Message, Before, At, After string }

type word struct {
	ranking.Word
	Sources []source
}

type source struct {
	ranking.Hit
	Title string
}

func (s source) Field(name string) []dataview.Value { return s.Entry.Fields[dataview.Field(name)] }

func faultIn(query string, e *lexcql.Error) *fault {
	text := []rune(query + " ")
	at := min(e.Pos, len(text)) - 1
	return &fault{e.Message, string(text[max(at-80, 0):at]), string(text[at]), string(text[at+1 : min(at+80, len(text))])}
}

func (v *view) show(result *federation.Result) {
	v.Result = result
	titles := map[string]string{}
	for _, a := range result.Resources {
		titles[a.ID] = a.Title
	}
	for _, w := range result.Words {
		card := word{Word: w}
		for _, i := range w.Hits {
			card.Sources = append(card.Sources, source{result.Hits[i], titles[result.Hits[i].Resource]})
		}
		v.Words = append(v.Words, card)
	}
	for _, hit := range result.Hits {
		if hit.Entry == nil {
			v.Others = append(v.Others, source{hit, titles[hit.Resource]})
		}
	}
}

func (p portal) examples(resources []*federation.Resource) []string {
	examples := slices.Clone(p.Examples)
	for r := range federation.All(resources) {
		for _, e := range r.Examples {
			if p.Examples == nil && e.Type == sru.LexCQL && r.Restriction == "" && len(examples) < 8 && !slices.Contains(examples, e.Query) {
				examples = append(examples, e.Query)
			}
		}
	}
	return examples
}
