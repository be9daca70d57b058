package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// A row is the values of one field, or the translations into one language.
type row struct {
	Label  string
	Prose  bool
	Values ui.Collapsible[text]
}

var (
	grammarFields = []dataview.Field{dataview.Gender, dataview.Number, dataview.Case}
	rowFields     = []dataview.Field{
		dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related,
		dataview.Etymology, dataview.Citation, dataview.Lemma, dataview.Baseform, dataview.Transcription, dataview.Segmentation, dataview.Phonetic,
		dataview.Gender, dataview.Number, dataview.Case, dataview.Frequency, dataview.Sentiment, dataview.SenseRef, dataview.Ref,
	}
	// relationFields would bury the definitions under lists of words.
	relationFields = []dataview.Field{dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related, dataview.Segmentation, dataview.SenseRef}
	linkedFields   = []dataview.Field{
		dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related, dataview.Baseform,
	}
)

// rows returns the translations and most other fields, and apart from those the relations.
func (s cardBuilder) rows(fields ranking.Fields, without ...dataview.Field) (rows ui.Collapsible[row], relations []row) {
	rows = s.translations(fields, openValues)
	for _, f := range rowFields {
		if len(fields[f]) == 0 || slices.Contains(without, f) {
			continue
		}
		r := s.row(f, fields)
		switch {
		case r.Values.Open == nil:
		case slices.Contains(relationFields, f):
			relations = append(relations, r)
		default:
			rows.Open = append(slices.Clip(rows.Open), r)
		}
	}
	return rows, relations
}

func (s cardBuilder) row(f dataview.Field, fields ranking.Fields) row {
	label := s.Term("field", f)
	switch {
	case f == dataview.Citation:
		if !slices.ContainsFunc(fields[f], func(c ranking.Statement) bool { return c.Type != "phrase" }) {
			label = s.T("card.phrases")
		}
		return row{label, true, runsOf(s.examples(fields[f]), openExamples)}
	case f.IsProse():
		return row{label, true, runsOf(s.texts(f, fields), openExamples)}
	case f == dataview.Lemma:
		label = s.T("forms")
	}
	return row{label, false, runsOf(s.texts(f, fields), openValues)}
}

// examples puts a citation in another language beside the one that it translates.
func (s cardBuilder) examples(citations []ranking.Statement) (examples []text) {
	original := -1 // the hit of the last example in the word's language
	for _, c := range citations {
		t := s.text(dataview.Citation, c.Value, c.Hits)
		isForeign := c.Lang != "" && !langcode.Covers(s.word.Lang, c.Lang)
		if isForeign && c.Hits[0] == original {
			last := &examples[len(examples)-1]
			last.Translations = append(last.Translations, t)
			continue
		}
		original = -1
		if !isForeign {
			original = c.Hits[0]
		}
		examples = append(examples, t)
	}
	return examples
}

// translations returns a row for each language, starting with the page's.
func (s cardBuilder) translations(fields ranking.Fields, open int) ui.Collapsible[row] {
	var langs []string
	byLang := map[string][]text{}
	for _, t := range s.texts(dataview.Translation, fields) {
		lang := ui.ValidTag(t.Lang)
		if byLang[lang] == nil && lang == s.Lang {
			langs = slices.Insert(langs, 0, lang)
		} else if byLang[lang] == nil {
			langs = append(langs, lang)
		}
		byLang[lang] = append(byLang[lang], t)
	}
	var rows []row
	for _, lang := range langs {
		label := s.Term("field", dataview.Translation)
		if lang != "" {
			label = s.LanguageName(lang)
		}
		rows = append(rows, row{Label: label, Values: runsOf(byLang[lang], open)})
	}
	return ui.Collapse(rows, openLanguages)
}

// runsOf names the sources once, after a run of values that have the same ones.
func runsOf(values []text, open int) ui.Collapsible[text] {
	list := ui.Collapse(values, open)
	for _, run := range [][]text{list.Open, list.Rest} {
		for i := 1; i < len(run); i++ {
			if slices.EqualFunc(run[i-1].Sources, run[i].Sources, func(a, b hit) bool { return a.resource == b.resource }) {
				run[i-1].Sources = nil
			}
		}
	}
	return list
}

// rowsOf returns an entry as a table of keys and values, with nothing merged or left out.
func (v *results) rowsOf(e *dataview.Entry) (rows []row) {
	for f, values := range e.All() {
		r := row{Label: v.Term("field", f)}
		for _, value := range values {
			note := strings.Join(strings.Fields(strings.Join([]string{value.Type, value.Source, value.Date, value.ID, strings.Join(value.IDRefs, " ")}, " ")), " ")
			r.Values.Open = append(r.Values.Open, text{Spans: dataview.Text{{Text: value.Text}}, Lang: cmp.Or(value.Lang, e.Lang), Note: note})
		}
		rows = append(rows, r)
	}
	return rows
}
