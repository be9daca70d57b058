package search

import (
	"cmp"
	"fmt"
	"maps"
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
	SenseCount       int
	Rows             ui.Collapsible[row]
	Relations        []row
	Corpora          string
}

type sense struct {
	Number      string
	Depth       int
	Suggested   bool
	Definitions []text
	Examples    ui.Collapsible[text]
	Rows        ui.Collapsible[row]
	Relations   []row // hidden at first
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
	// relationFields would bury the definitions under lists of words.
	relationFields = []dataview.Field{dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related, dataview.Segmentation, dataview.SenseRef}
	linkedFields   = []dataview.Field{
		dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Holonym, dataview.Meronym, dataview.Related, dataview.Baseform,
	}
)

type cardBuilder struct {
	*results
	word ranking.Word
	hits []hit
}

func (v *results) cardOf(w ranking.Word, hits []hit) card {
	s := cardBuilder{v, withHomographOrigins(w, hits), hits}
	c := card{Lemma: w.Lemma, Lang: w.Lang, POS: w.POS, Pronunciations: s.texts(dataview.Phonetic, w.Fields),
		Corpora: v.lookUp(dataview.Lemma, w.Lemma) + "&kind=corpus"}
	c.Rows, c.Relations = s.rows(s.word.Fields, slices.Concat(grammarFields, []dataview.Field{dataview.Phonetic})...)
	for _, f := range grammarFields {
		c.Grammar = append(c.Grammar, s.texts(f, w.Fields)...)
	}
	senses := s.senses()
	c.Senses = ui.Collapse(senses, openSenses)
	for _, one := range senses {
		if one.Depth == 0 {
			c.SenseCount++
		}
	}
	return c
}

// withHomographOrigins moves the etymology of a dictionary's minor entry to that entry's first sense. Under all
// senses, it would seem to explain them all.
func withHomographOrigins(w ranking.Word, hits []hit) ranking.Word {
	byEntry, byResource, first := map[int]int{}, map[*resource]int{}, map[int]int{}
	for n, s := range slices.Backward(w.Senses) {
		for _, i := range s.Hits {
			byEntry[i]++
			byResource[hits[i].resource]++
			first[i] = n
		}
	}
	origins := w.Fields[dataview.Etymology]
	w.Senses = slices.Clone(w.Senses)
	var general []ranking.Statement
	for _, origin := range origins {
		i := origin.Hits[0]
		if byEntry[i] == 0 || 2*byEntry[i] > byResource[hits[i].resource] {
			general = append(general, origin)
			continue
		}
		s := &w.Senses[first[i]]
		s.Fields = withField(s.Fields, dataview.Etymology, append(slices.Clip(s.Fields[dataview.Etymology]), origin))
	}
	w.Fields = withField(w.Fields, dataview.Etymology, general)
	return w
}

func withField(fields ranking.Fields, f dataview.Field, statements []ranking.Statement) ranking.Fields {
	changed := ranking.Fields{}
	maps.Copy(changed, fields)
	changed[f] = statements
	return changed
}

func (s cardBuilder) senses() (senses []sense) {
	var counters []int
	for _, merged := range s.word.Senses {
		depth := min(merged.Depth, len(counters), 2)
		counters = append(counters, 0)[:depth+1]
		counters[depth]++
		one := sense{Number: strings.ReplaceAll(strings.Trim(fmt.Sprint(counters), "[]"), " ", "."), Depth: depth, Suggested: merged.LinkedBy == "text",
			Examples: ui.Collapse(s.texts(dataview.Citation, merged.Fields), openExamples)}
		one.Rows, one.Relations = s.rows(merged.Fields, dataview.Citation)
		for _, d := range merged.Definitions {
			one.Definitions = append(one.Definitions, s.text(dataview.Definition, d.Value, []int{d.Hit}))
		}
		senses = append(senses, one)
	}
	return senses
}

// rows returns the translations and most other fields, and apart from those the relations.
func (s cardBuilder) rows(fields ranking.Fields, without ...dataview.Field) (rows ui.Collapsible[row], relations []row) {
	rows = s.translations(fields, openValues)
	for _, f := range rowFields {
		values := s.texts(f, fields)
		if values == nil || slices.Contains(without, f) {
			continue
		}
		r := row{Label: s.Term("field", f), Prose: f.IsProse()}
		if f == dataview.Lemma {
			r.Label = s.T("forms")
		}
		if r.Prose {
			r.Values = ui.Collapse(values, openExamples)
		} else {
			r.Values = wordsOf(values, openValues)
		}
		if slices.Contains(relationFields, f) {
			relations = append(relations, r)
		} else {
			rows.Open = append(slices.Clip(rows.Open), r)
		}
	}
	return rows, relations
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
		rows = append(rows, row{Label: label, Values: wordsOf(byLang[lang], open)})
	}
	return ui.Collapse(rows, openLanguages)
}

// wordsOf names the sources once, after a run of words that have the same ones.
func wordsOf(values []text, open int) ui.Collapsible[text] {
	words := ui.Collapse(values, open)
	for _, run := range [][]text{words.Open, words.Rest} {
		for i := 1; i < len(run); i++ {
			if slices.EqualFunc(run[i-1].Sources, run[i].Sources, func(a, b hit) bool { return a.resource == b.resource }) {
				run[i-1].Sources = nil
			}
		}
	}
	return words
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
