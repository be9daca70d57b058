package federation

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
)

// A plainWord is a query that is only a word or phrase, with no field, operator or mask.
type plainWord struct {
	typed   string
	cleaned []string // see [spelling.Cleaned]

	// A question mark after the word is searched as a mask, and is punctuation only if that finds nothing.
	question bool
}

// plainWordOf returns nil for a query that is not a plain word.
func plainWordOf(tree *lexcql.Query, m *lexcql.Matcher) *plainWord {
	clause, ok := tree.Root.(*lexcql.Clause)
	if !ok || clause.Index.Text != "" || m == nil {
		return nil
	}
	w := &plainWord{typed: m.Condition.Word()}
	if term := clause.Term.Text; w.typed == "" && strings.Index(term, "?") > 0 && !strings.ContainsAny(term, `*\`) {
		w.typed = term
		w.question = true
	}
	if w.typed == "" || len(w.typed) > spelling.MaxLength {
		return nil
	}
	w.cleaned = spelling.Cleaned(w.typed)
	if w.question && strings.Contains(w.bare(), "?") {
		return nil
	}
	return w
}

// bare returns the word without anything that was pasted with it.
func (w *plainWord) bare() string {
	if len(w.cleaned) == 0 {
		return w.typed
	}
	return w.cleaned[len(w.cleaned)-1]
}

// likeness compares a lemma with the word. A match that needs cleaning is never better than [spelling.Respelt].
func (w *plainWord) likeness(lemma string) spelling.Likeness {
	likeness := spelling.Compare(w.typed, lemma)
	for _, word := range w.cleaned {
		likeness = max(likeness, min(spelling.Compare(word, lemma), spelling.Respelt))
	}
	return likeness
}

// listedFormIn returns the headword of an entry that lists the word as an inflected form, or spells it differently.
func (w *plainWord) listedFormIn(e *dataview.Entry) (form Form, found bool) {
	headword := e.Headword().Text
	if strings.EqualFold(headword, w.typed) || lexcql.Fold(headword) == lexcql.Fold(w.typed) {
		return form, false
	}
	for _, v := range e.Fields[dataview.Lemma] {
		if v.Type == dataview.Inflected && w.likeness(v.Text) != spelling.Different {
			return Form{headword, BaseForm}, true
		}
	}
	return Form{headword, Spelling}, w.likeness(headword) != spelling.Different
}

// formsIn completes the forms of an answer by those that its dictionary has found by itself.
func (w *plainWord) formsIn(a *Answer) []Form {
	forms := slices.Clip(a.forms)
	for _, r := range a.Records {
		if r.Entry == nil {
			continue
		}
		if form, found := w.listedFormIn(r.Entry); found {
			forms = addForm(forms, form)
		}
	}
	return forms
}
