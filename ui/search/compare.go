package search

import (
	"slices"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

const maxCompared, maxComparedWords = 4, 6

type comparison struct {
	Hidden  []ui.Parameter
	Offered []comparisonChoice
	Columns []*resource
	Words   []comparedWord
}

type comparisonChoice struct {
	*resource
	Chosen bool
}

// A comparedWord has a row for each of its senses, and one for its other fields.
type comparedWord struct {
	card
	Senses []comparedSense
	Rest   []card
}

type comparedSense struct {
	Suggested bool
	Cells     []*sense // nil where a dictionary lacks it
}

func (v *results) compare() comparison {
	c := comparison{Hidden: ui.ParametersOf(v.Params, "compare")}
	var answers []federation.Answer
	var byWord []hit // so that the dictionaries of the best word are selected by default
	for _, w := range v.Result.Words {
		for _, i := range w.Hits {
			byWord = append(byWord, v.Hits[i])
		}
	}
	for _, h := range byWord {
		if slices.ContainsFunc(c.Offered, func(o comparisonChoice) bool { return o.resource == h.resource }) {
			continue
		}
		chosen := slices.Contains(v.Params["compare"], h.ID) && len(c.Columns) < maxCompared || !v.Params.Has("compare") && len(c.Columns) < maxCompared-1
		c.Offered = append(c.Offered, comparisonChoice{h.resource, chosen})
		if chosen {
			c.Columns = append(c.Columns, h.resource)
			answers = append(answers, h.Answer)
		}
	}
	chosen := *v
	chosen.layOut(v.search.Merge(answers))
	for _, w := range chosen.Result.Words[:min(len(chosen.Result.Words), maxComparedWords)] {
		c.Words = append(c.Words, chosen.compareWord(w, c.Columns))
	}
	return c
}

func (v *results) compareWord(w ranking.Word, columns []*resource) comparedWord {
	compared := comparedWord{card: card{Lemma: w.Lemma, Lang: w.Lang, POS: w.POS}}
	for _, s := range w.Senses {
		compared.Senses = append(compared.Senses, comparedSense{Suggested: s.LinkedBy == "text"})
	}
	for _, column := range columns {
		own := func(hit int) bool { return v.Hits[hit].ID == column.ID }
		part := ranking.Word{Lemma: w.Lemma, Lang: w.Lang, Fields: onlyOf(w.Fields, own)}
		for _, s := range w.Senses {
			definitions := slices.DeleteFunc(slices.Clone(s.Definitions), func(d ranking.Definition) bool { return !own(d.Hit) })
			part.Senses = append(part.Senses, ranking.Sense{Definitions: definitions, Fields: onlyOf(s.Fields, own)})
		}
		for i, s := range (cardBuilder{v, part, v.Hits}).senses() {
			cell := &s
			if !slices.ContainsFunc(w.Senses[i].Hits, own) {
				cell = nil
			}
			compared.Senses[i].Cells = append(compared.Senses[i].Cells, cell)
		}
		part.Senses = nil
		compared.Rest = append(compared.Rest, v.cardOf(part, v.Hits))
	}
	// Senses that more dictionaries share come first.
	lacking := func(s comparedSense) int {
		return len(slices.DeleteFunc(slices.Clone(s.Cells), func(c *sense) bool { return c != nil }))
	}
	slices.SortStableFunc(compared.Senses, func(a, b comparedSense) int { return lacking(a) - lacking(b) })
	return compared
}

func onlyOf(fields ranking.Fields, own func(hit int) bool) ranking.Fields {
	kept := ranking.Fields{}
	for f, statements := range fields {
		for _, s := range statements {
			if i := slices.IndexFunc(s.Hits, own); i >= 0 {
				kept[f] = append(kept[f], ranking.Statement{Value: s.Value, Hits: s.Hits[i : i+1]})
			}
		}
	}
	return kept
}
