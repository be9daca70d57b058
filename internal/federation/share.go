package federation

import (
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A share is the part of a follow-up's response that belongs to one resource.
type share struct {
	records    []dataview.Record
	forms      []Form
	incomplete bool // there are records that name no resource
}

func (f *fanOut) shareOf(ctx context.Context, t task, firstPage outcome) (s share) {
	found := firstPage.hasHits()
	u := &f.followUp
	for _, record := range u.byOwner[t.resource] {
		form, ok := f.formOf(ctx, record, t, found)
		switch {
		case !ok && record.Entry != nil && !u.private:
			f.state.corrections.add(record.Entry.Headword().Text, unrankedPlace)
		case ok && (!found || !f.repeatsHit(record, firstPage.resp)):
			s.records = append(s.records, record)
			s.forms = addForm(s.forms, form)
		}
	}
	for _, record := range u.byOwner[nil] {
		if form, ok := f.formOf(ctx, record, t, found); ok && !f.repeatsHit(record, firstPage.resp) {
			s.forms = addForm(s.forms, form)
			s.incomplete = true
		}
	}
	return s
}

// repeatsHit reports whether a record is also a hit of the word as it was typed.
func (f *fanOut) repeatsHit(record dataview.Record, firstPage *sru.Response) bool {
	if record.Entry != nil && f.query.matcher.Match(record.Entry) {
		return true
	}
	return slices.ContainsFunc(firstPage.Records, func(hit dataview.Record) bool {
		return sru.SameHits([]dataview.Record{hit}, []dataview.Record{record})
	})
}

// formOf returns the form of the word that a record is a hit for. The request was for all languages of the endpoint,
// and the endpoint may match loosely, so there may be none. If the word itself was found, it was not respelt.
func (f *fanOut) formOf(ctx context.Context, record dataview.Record, t task, found bool) (Form, bool) {
	e, w := record.Entry, f.query.word
	if e == nil {
		return f.followUp.query.formIn(record.Text.String())
	}
	var languages []string
	switch lang := t.resource.LanguageOf(record); {
	case lang == "":
		languages = f.languagesOf(t)
	case f.query.Lang != "" && lang != f.query.Lang:
		return Form{}, false
	default:
		languages = []string{lang}
	}
	for _, v := range e.Fields[dataview.Lemma] {
		switch {
		case v.Type == dataview.Inflected:
		case w.likeness(v.Text) > spelling.Respelt:
			return Form{v.Text, Spelling}, true
		case f.isBaseForm(ctx, v.Text, languages):
			return Form{v.Text, BaseForm}, true
		case !found && w.likeness(v.Text) == spelling.Respelt:
			return Form{v.Text, Spelling}, true
		}
	}
	if found {
		return Form{}, false
	}
	return w.listedFormIn(e)
}

// isBaseForm accepts a lemma in another case only if the endpoint has none in the right one: was is no form of Be.
func (f *fanOut) isBaseForm(ctx context.Context, lemma string, languages []string) bool {
	fits := func(word string) bool {
		if word != lemma && strings.EqualFold(word, lemma) {
			return !slices.ContainsFunc(f.followUp.resp.Records, func(r dataview.Record) bool { return hasLemma(r, word) })
		}
		return spelling.Compare(word, lemma) == spelling.Equivalent
	}
	return slices.ContainsFunc(languages, func(lang string) bool {
		return slices.ContainsFunc(f.candidatesIn(ctx, lang).baseForms(), fits)
	})
}

// formIn returns the form that occurs in the text of a record that has no entry.
func (q formQuery) formIn(text string) (Form, bool) {
	text = lexcql.Fold(text)
	for _, form := range q.forms {
		if strings.Contains(text, lexcql.Fold(form.Word)) {
			return form, true
		}
	}
	return Form{}, false
}
