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
const openSenses, openValues, openExamples, openLanguages = 8, 10, 2, 4

type card struct {
	Anchor           string
	Lemma, Lang, POS string
	Grammar          []text
	Pronunciations   []text
	Senses           ui.Collapsible[sense]
	Rows             ui.Collapsible[row]
	Sources          []hit // one for each resource
	Corpora          string
}

type sense struct {
	Number      string
	Depth       int
	Suggested   bool
	Definitions []text
	Examples    ui.Collapsible[text]
	Rows        ui.Collapsible[row]
	Hits        []int
}

// A row is the values of one field, or the translations into one language.
type row struct {
	Label  string
	Prose  bool
	Values ui.Collapsible[text]
}

// A text is a value from a resource, with its sources.
type text struct {
	Spans      dataview.Text
	Lang       string
	Link, Note string
	Audio      string
	Sources    []hit
}

var (
	grammarFields = []dataview.Field{dataview.Gender, dataview.Number, dataview.Case}
	rowFields     = []dataview.Field{
		dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related,
		dataview.Etymology, dataview.Citation, dataview.Lemma, dataview.Baseform, dataview.Transcription, dataview.Segmentation, dataview.Phonetic,
		dataview.Gender, dataview.Number, dataview.Case, dataview.Frequency, dataview.Sentiment, dataview.SenseRef, dataview.Ref,
	}
	linkedFields = []dataview.Field{
		dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related, dataview.Baseform,
	}
)

type cardBuilder struct {
	*results
	word ranking.Word
	hits []hit
}

func (v *results) cardOf(w ranking.Word, hits []hit) card {
	s := cardBuilder{v, w, hits}
	c := card{Anchor: strings.Join(strings.Fields(w.Lemma+" "+w.Lang+" "+w.POS), "-"), Lemma: w.Lemma, Lang: w.Lang, POS: w.POS, Pronunciations: s.texts(dataview.Phonetic, w.Fields), Sources: s.sources(w.Hits),
		Rows: s.rows(w.Fields, slices.Concat(grammarFields, []dataview.Field{dataview.Phonetic})...), Corpora: v.lookUp(dataview.Lemma, w.Lemma) + "&kind=corpus"}
	for _, f := range grammarFields {
		c.Grammar = append(c.Grammar, s.texts(f, w.Fields)...)
	}
	c.Senses = ui.Collapse(s.senses(), openSenses)
	return c
}

func (s cardBuilder) senses() (senses []sense) {
	var counters []int
	for _, merged := range s.word.Senses {
		depth := min(merged.Depth, len(counters), 2)
		counters = append(counters, 0)[:depth+1]
		counters[depth]++
		one := sense{Number: strings.ReplaceAll(strings.Trim(fmt.Sprint(counters), "[]"), " ", "."), Depth: depth, Suggested: merged.LinkedBy == "text", Hits: merged.Hits,
			Examples: ui.Collapse(s.texts(dataview.Citation, merged.Fields), openExamples), Rows: s.rows(merged.Fields, dataview.Citation)}
		for _, d := range merged.Definitions {
			one.Definitions = append(one.Definitions, s.text(dataview.Definition, d.Value, []int{d.Hit}))
		}
		senses = append(senses, one)
	}
	return senses
}

func (s cardBuilder) rows(fields ranking.Fields, without ...dataview.Field) ui.Collapsible[row] {
	rows := s.translations(fields)
	for _, f := range rowFields {
		label := s.Term("field", f)
		open := openValues
		if f == dataview.Lemma {
			label = s.T("forms")
		} else if f.IsProse() {
			open = openExamples
		}
		if values := s.texts(f, fields); values != nil && !slices.Contains(without, f) {
			rows.Open = append(slices.Clip(rows.Open), row{label, f.IsProse(), ui.Collapse(withoutRepeatedSources(values, f), open)})
		}
	}
	return rows
}

// translations returns a row for each language, starting with the page's.
func (s cardBuilder) translations(fields ranking.Fields) ui.Collapsible[row] {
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
		rows = append(rows, row{Label: label, Values: ui.Collapse(withoutRepeatedSources(byLang[lang], dataview.Translation), openValues)})
	}
	return ui.Collapse(rows, openLanguages)
}

// withoutRepeatedSources names the sources once, after a run of values that have the same ones.
func withoutRepeatedSources(values []text, f dataview.Field) []text {
	for i := 1; i < len(values) && !f.IsProse(); i++ {
		if i != openValues && slices.EqualFunc(values[i-1].Sources, values[i].Sources, func(a, b hit) bool { return a.resource == b.resource }) {
			values[i-1].Sources = nil
		}
	}
	return values
}

// texts omits the headword, and a source's own tag where there is also a normalised one.
func (s cardBuilder) texts(f dataview.Field, fields ranking.Fields) (texts []text) {
	for _, statement := range fields[f] {
		if statement.Type != "source" && (f != dataview.Lemma || !strings.EqualFold(statement.Text, s.word.Lemma)) {
			texts = append(texts, s.text(f, statement.Value, statement.Hits))
		}
	}
	return texts
}

func (s cardBuilder) text(f dataview.Field, value dataview.Value, hits []int) text {
	t := text{Spans: s.marked(f, value.Text), Lang: cmp.Or(value.Lang, s.word.Lang), Sources: s.sources(hits)}
	switch {
	case f == dataview.Translation:
		t.Lang = value.Lang
		t.Link = s.lookUp(dataview.Lemma, value.Text)
	case slices.Contains(linkedFields, f):
		t.Link = s.lookUp(dataview.Lemma, value.Text)
	case f == dataview.SenseRef:
		t.Lang = ""
		t.Link = s.lookUp(f, cmp.Or(value.VocabValueRef, value.Text))
	case f == dataview.Ref:
		t.Lang = ""
		t.Link = cmp.Or(ui.WebLink(value.Text), ui.WebLink(value.Ref))
	case f == dataview.Phonetic:
		t.Audio = ui.WebLink(value.Ref)
	case f == dataview.Citation:
		t.Note = strings.Trim(value.Source+", "+value.Date, ", ")
	case f == dataview.Gender:
		t.Lang = s.Lang
		t.Spans = dataview.Text{{Text: s.Term("gender", value.Text)}}
	}
	return t
}

// marked highlights the words that a full-text query matched.
func (s cardBuilder) marked(f dataview.Field, value string) dataview.Text {
	var runs [][2]int
	if m := s.search.Matcher(); m != nil && f.IsProse() {
		for _, c := range m.Wanted() {
			for start, end := range c.Spans(value) {
				if c.Field() == f {
					runs = append(runs, [2]int{start, end})
				}
			}
		}
	}
	slices.SortFunc(runs, func(a, b [2]int) int { return a[0] - b[0] })
	var spans dataview.Text
	at := 0
	for _, run := range runs {
		if run[0] >= at {
			spans = append(spans, dataview.Span{Text: value[at:run[0]]}, dataview.Span{Text: value[run[0]:run[1]], Hit: true})
			at = run[1]
		}
	}
	return append(spans, dataview.Span{Text: value[at:]})
}

func (s cardBuilder) sources(positions []int) (sources []hit) {
	seen := map[*resource]bool{}
	for _, i := range positions {
		if h := s.hits[i]; !seen[h.resource] {
			sources = append(sources, h)
			seen[h.resource] = true
		}
	}
	return sources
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
