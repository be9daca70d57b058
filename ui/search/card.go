package search

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// How many items a card shows before it collapses the rest.
const openSenses, openValues, openExamples, openLanguages = 6, 10, 2, 4

// A card is one word: a headword in one language and part of speech.
type card struct {
	Anchor           string
	Lemma, Lang, POS string
	Grammar          []text
	Pronunciations   []text
	Senses           ui.Collapsible[sense]
	Rows             ui.Collapsible[row]
	Relations        []row
	Corpora          string
}

type sense struct {
	Number      string // empty for one that may only repeat a defined sense
	Introduced  bool   // it is the first of those
	Depth       int
	Suggested   bool
	Form        []text // its gender or pronunciation, if the word has several
	Definitions []text
	Examples    ui.Collapsible[text]
	Rows        ui.Collapsible[row]
	Relations   []row // hidden at first
}

type cardBuilder struct {
	*results
	word ranking.Word
	hits []hit
}

func (v *results) cardOf(w ranking.Word, hits []hit) card {
	s := cardBuilder{v, withHomographGenders(withHomographOrigins(w, hits)), hits}
	c := card{Lemma: w.Lemma, Lang: w.Lang, POS: w.POS, Pronunciations: s.texts(dataview.Phonetic, w.Fields),
		Corpora: v.lookUp(dataview.Lemma, w.Lemma) + "&kind=corpus"}
	c.Rows, c.Relations = s.rows(s.word.Fields, slices.Concat(grammarFields, []dataview.Field{dataview.Phonetic})...)
	for _, f := range grammarFields {
		c.Grammar = append(c.Grammar, s.texts(f, w.Fields)...)
	}
	c.Senses = ui.Collapse(withoutNumbersForUndefined(s.senses()), openSenses)
	return c
}

// withoutNumbersForUndefined sets off the senses that follow the defined ones. Most are translations of those, so a
// number of their own would claim another meaning.
func withoutNumbersForUndefined(senses []sense) []sense {
	first := slices.IndexFunc(senses, func(s sense) bool { return s.Depth == 0 && s.Definitions == nil })
	if first <= 0 {
		return senses
	}
	senses[first].Introduced = true
	for i := first; i < len(senses); i++ {
		senses[i].Number = ""
	}
	return senses
}

// SenseCount includes sub-senses.
func (c card) SenseCount() int { return len(c.Senses.Open) + len(c.Senses.Rest) }

// OnlyTranslates is true of a word that has senses, and no definition.
func (c card) OnlyTranslates() bool { return c.SenseCount() > 0 && c.Senses.Open[0].Definitions == nil }

func (s cardBuilder) senses() (senses []sense) {
	var counters []int
	for _, merged := range s.word.Senses {
		depth := min(merged.Depth, len(counters), 2)
		counters = append(counters, 0)[:depth+1]
		counters[depth]++
		one := sense{Number: strings.ReplaceAll(strings.Trim(fmt.Sprint(counters), "[]"), " ", "."), Depth: depth, Suggested: merged.LinkedBy == "text",
			Examples: runsOf(s.examples(merged.Fields[dataview.Citation]), openExamples)}
		one.Rows, one.Relations = s.rows(merged.Fields, dataview.Citation, dataview.Gender, dataview.Phonetic)
		one.Form = slices.Concat(s.texts(dataview.Gender, merged.Fields), s.texts(dataview.Phonetic, merged.Fields))
		for _, d := range distinct(conciseFirst(merged.Definitions)) {
			one.Definitions = append(one.Definitions, s.text(dataview.Definition, d.Value, d.Hits).folded(definitionLength))
		}
		senses = append(senses, one)
	}
	return senses
}

// conciseFirst sorts the definitions of a sense by the length of each entry's first one.
func conciseFirst(definitions []ranking.Definition) (sorted []ranking.Statement) {
	lengths := map[int]int{}
	for _, d := range slices.Backward(definitions) {
		lengths[d.Hit] = len(d.Text)
	}
	for _, d := range definitions {
		sorted = append(sorted, ranking.Statement{Value: d.Value, Hits: []int{d.Hit}})
	}
	slices.SortStableFunc(sorted, func(a, b ranking.Statement) int {
		return cmp.Or(lengths[a.Hits[0]]-lengths[b.Hits[0]], a.Hits[0]-b.Hits[0])
	})
	return sorted
}

// distinct merges the statements that have the same text.
func distinct(statements []ranking.Statement) (merged []ranking.Statement) {
	for _, s := range statements {
		i := slices.IndexFunc(merged, func(other ranking.Statement) bool { return other.Text == s.Text })
		if i < 0 {
			merged = append(merged, s)
			continue
		}
		merged[i].Hits = slices.Concat(merged[i].Hits, s.Hits)
		merged[i].Ref = cmp.Or(merged[i].Ref, s.Ref)
	}
	return merged
}
