package federation

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A plain word is also searched in other spellings and as its base forms. A resource that supports the modifier
// stem does that within its usual request. The other resources of an endpoint get the word as it was typed, and
// share one more request for its other forms.

// An expansion says who finds the other forms of a plain word in a resource.
type expansion int

const (
	notExpanded expansion = iota
	byStem                // the resource itself
	byFollowUp            // the endpoint's follow-up request
)

// planExpansion decides how each task finds other forms. One that only counts hits searches the word as typed.
func (f *fanOut) planExpansion(ctx context.Context) {
	f.forms = sync.OnceValue(func() formQuery { return f.formQuery(ctx) })
	f.guesses = sync.OnceValue(func() formQuery { return f.guessQuery(ctx) })
	stemQuery := sync.OnceValue(func() string { return f.stemQuery(ctx) })
	for i := range f.tasks {
		t := &f.tasks[i]
		switch {
		case t.status != Pending:
		case !f.canStem(t.resource):
			t.expansion = byFollowUp
		default:
			t.expansion = byStem
			t.asTyped = t.request
			t.request.Query = narrowed(stemQuery(), f.query.filtersFor(t.resource))
			t.request.Type = sru.LexCQL
		}
	}
}

func (f *fanOut) canStem(r *Resource) bool {
	// The parts of a resource may be corpora, which a CQL query searches too.
	onlyDictionaries := f.query.Type == sru.LexCQL || len(r.Children) == 0
	return slices.Contains(r.Expansions, lexcql.Stem) && onlyDictionaries && !f.query.word.question && !f.member.refusals.has(stemFeature)
}

// stemQuery adds the base forms that Hunspell suggests to the modifier stem. It is the same for all resources of a
// member, so that they can share a combined request.
func (f *fanOut) stemQuery(ctx context.Context) string {
	clauses := []string{"lemma =/stem " + lexcql.Escape(f.query.word.typed).String()}
	languages, stated := f.languagesOf(f.member)
	for _, lang := range languages {
		relation := "lemma ==/ignoreCase " // with =, the base form saw would also find see
		if stated {
			relation = "lemma ==/ignoreCase/lang=" + lang + " "
		}
		for _, word := range f.candidatesIn(ctx, lang).baseForms() {
			clauses = append(clauses, relation+lexcql.Escape(word).String())
		}
	}
	return anyOf(clauses)
}

func anyOf(clauses []string) string {
	return strings.Join(clauses[:min(len(clauses), maxCandidates)], " OR ")
}

// narrowed appends filters, each of which starts with AND, to a query.
func narrowed(query, filters string) string {
	if filters == "" {
		return query
	}
	return "(" + query + ")" + filters
}

// finishStem reads the forms that a resource has found. If it has refused the modifier, the word is searched as typed.
func (f *fanOut) finishStem(ctx context.Context, t task, o outcome) outcome {
	if isRefusal(o.err) {
		f.followUp.skip() // this is the one more request
		t.request = t.asTyped
		plain := f.fetch(ctx, t)
		if plain.err == nil {
			f.member.refusals.record(stemFeature, o.err)
			plain.warnOnce(msgFormsRefused)
		}
		return plain
	}
	if o.resp != nil {
		f.member.refusals.record(stemFeature, nil)
		for _, word := range o.resp.Related {
			form := Form{word.Text, BaseForm}
			if word.IsSpelling {
				form.Reason = Spelling
			}
			o.forms = addForm(o.forms, form)
		}
	}
	return o
}
