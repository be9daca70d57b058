package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// A text is a value from a resource, with its sources.
type text struct {
	Spans        dataview.Text
	Rest         string // the end of a long text, hidden at first
	Lang         string
	Link, Note   string
	Audio        string
	Translations []text // of an example
	Sources      []hit
}

// texts omits the headword, and a source's own tag where there is also a normalised one.
func (s cardBuilder) texts(f dataview.Field, fields ranking.Fields) (texts []text) {
	for _, statement := range fields[f] {
		namesWord := f == dataview.Lemma || f == dataview.Related
		if statement.Type == "source" || namesWord && s.repeatsHeadword(statement) {
			continue
		}
		if namesWord && s.isTypographic(statement) {
			statement.Text = s.word.Lemma + statement.Text[len(s.word.Lemma):]
		}
		texts = append(texts, s.text(f, statement.Value, statement.Hits))
	}
	return texts
}

func (s cardBuilder) repeatsHeadword(form ranking.Statement) bool {
	return form.Text == s.word.Lemma || form.Text == s.hits[form.Hits[0]].Entry.Headword().Text
}

// isTypographic is true of a form or compound that starts with its entry's headword, as Mothered does with Mother,
// if the word is spelt differently.
func (s cardBuilder) isTypographic(form ranking.Statement) bool {
	headword := s.hits[form.Hits[0]].Entry.Headword().Text
	return headword != strings.ToUpper(headword) && len(headword) == len(s.word.Lemma) && strings.HasPrefix(form.Text, headword)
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
		t = t.folded(pronunciationLength)
		t.Audio = ui.WebLink(value.Ref)
	case f == dataview.Citation && value.Type == "source": // an author who is cited without a quotation
		t.Spans = nil
		t.Note = s.T("card.attested", value.Text)
	case f == dataview.Citation:
		t.Note = strings.Trim(value.Source+", "+value.Date, ", ")
	case f == dataview.Gender:
		t.Lang = s.Lang
		t.Spans = dataview.Text{{Text: s.Term("gender", value.Text)}}
	}
	return t
}

// How many bytes of a long text are shown at first.
const definitionLength, pronunciationLength = 240, 40

// folded hides the end of a text that is well over a length, from the end of a clause if there is one. It hides no match of the query.
func (t text) folded(length int) text {
	if len(t.Spans) != 1 || len(t.Spans[0].Text) <= length*3/2 {
		return t
	}
	whole := t.Spans[0].Text
	end := max(strings.LastIndex(whole[:length], ". "), strings.LastIndex(whole[:length], "; ")) + 1
	if end < length/3 {
		end = cutPoint(whole, length)
	}
	t.Spans = dataview.Text{{Text: whole[:end]}}
	t.Rest = whole[end:]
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
