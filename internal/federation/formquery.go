package federation

import (
	"context"
	"slices"

	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A formQuery asks for the other forms of a plain word in ordinary CQL.
type formQuery struct {
	forms         []Form
	corrections   []string
	ignoreAccents bool
}

func (q formQuery) isEmpty() bool { return q.forms == nil && q.corrections == nil && !q.ignoreAccents }

// formQuery returns the forms of the word in all languages of the follow-up request.
func (f *fanOut) formQuery(ctx context.Context) (q formQuery) {
	w := f.query.word
	languages := f.languagesOf(f.followUp.tasks...)
	add := func(reason FormReason, words []string) {
		for _, word := range words {
			if !slices.ContainsFunc(q.forms, func(f Form) bool { return f.Word == word }) {
				q.forms = append(q.forms, Form{word, reason})
			}
		}
	}
	add(Spelling, w.cleaned)
	if f.query.Type != sru.LexCQL { // a corpus has the forms themselves
		return q
	}
	for _, lang := range languages {
		add(BaseForm, f.candidatesIn(ctx, lang).baseForms())
	}
	for _, lang := range languages {
		add(Spelling, f.candidatesIn(ctx, lang).spellings())
		q.ignoreAccents = q.ignoreAccents || spelling.HasOptionalMarks(w.typed, lang)
	}
	q.ignoreAccents = q.ignoreAccents && f.canIgnoreAccents()
	if q.ignoreAccents && q.forms == nil { // there is no later request for them
		return f.followUp.guesses()
	}
	return q
}

// guessQuery is for a word that no resource has: with any accents, and corrected unless Hunspell knows it.
func (f *fanOut) guessQuery(ctx context.Context) (q formQuery) {
	if f.query.Type != sru.LexCQL || f.dialect() == lexcql.Basic {
		return q
	}
	q.ignoreAccents = f.canIgnoreAccents()
	languages := f.languagesOf(f.followUp.tasks...)
	if slices.ContainsFunc(languages, func(lang string) bool { return f.candidatesIn(ctx, lang).isCorrect() }) {
		return q
	}
	var corrections []string
	for _, lang := range languages {
		corrections = append(corrections, f.candidatesIn(ctx, lang).corrections()...)
	}
	q.corrections = spelling.Closest(f.query.word.bare(), spelling.Candidates(corrections, 0), 2*maxCorrections)
	return q
}

func (f *fanOut) canIgnoreAccents() bool {
	return f.dialect() == lexcql.Current && !f.member.refusals.has(ignoreAccentsFeature)
}

// dialect returns the one that all resources of the follow-up request support.
func (f *fanOut) dialect() (common lexcql.Dialect) {
	for _, t := range f.followUp.tasks {
		dialect, _ := t.resource.dialect()
		if t.request.Type == sru.CQL {
			dialect = lexcql.Basic
		}
		common = max(common, dialect)
	}
	return common
}

// clauses writes the query, with the likeliest word first.
func (q formQuery) clauses(w *plainWord, dialect lexcql.Dialect) (clauses []string) {
	relation := "lemma = "
	var words []string
	switch {
	case q.ignoreAccents:
		relation = "lemma =/ignoreAccents "
		words = []string{w.bare()}
	case dialect == lexcql.Basic:
		relation = ""
	}
	for _, word := range slices.Compact(slices.Concat(words, wordsOf(q.forms), q.corrections)) {
		clauses = append(clauses, relation+lexcql.Escape(word).String())
	}
	return clauses
}
