package federation

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/dataview"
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
	for i := range f.tasks {
		switch t := &f.tasks[i]; {
		case t.status != Pending:
		case f.canStem(t.resource):
			t.expansion = byStem
		default:
			t.expansion = byFollowUp
			f.followUp.tasks = append(f.followUp.tasks, *t)
		}
	}
	f.followUp.forms = sync.OnceValue(func() formQuery { return f.formQuery(ctx) })
	f.followUp.guesses = sync.OnceValue(func() formQuery { return f.guessQuery(ctx) })

	// Resources with the same query can share a combined request.
	queries := map[bool]string{}
	for i := range f.tasks {
		t := &f.tasks[i]
		if t.expansion != byStem {
			continue
		}
		stated := t.resource.statesLanguages()
		if queries[stated] == "" {
			queries[stated] = f.stemQuery(ctx, stated)
		}
		t.asTyped = t.request
		t.request.Query = narrowed(queries[stated], f.query.filtersFor(t.resource))
		t.request.Type = sru.LexCQL
	}
}

// tasksWhere returns the tasks that pass a test.
func (f *fanOut) tasksWhere(test func(task) bool) []task {
	return slices.DeleteFunc(slices.Clone(f.tasks), func(t task) bool { return !test(t) })
}

func (f *fanOut) canStem(r *Resource) bool {
	// The parts of a resource may be corpora, which a CQL query searches too.
	onlyDictionaries := f.query.Type == sru.LexCQL || len(r.Children) == 0
	return slices.Contains(r.Expansions, lexcql.Stem) && onlyDictionaries && !f.query.word.question && !f.member.refusals.has(stemFeature)
}

// stemQuery adds the base forms that Hunspell suggests to the modifier stem, for all resources that state their
// languages, or for all that do not.
func (f *fanOut) stemQuery(ctx context.Context, stated bool) string {
	clauses := []string{"lemma =/stem " + lexcql.Escape(f.query.word.typed).String()}
	tasks := f.tasksWhere(func(t task) bool { return t.expansion == byStem && t.resource.statesLanguages() == stated })
	for _, lang := range f.languagesOf(tasks...) {
		relation := "lemma == " // with =, saws would find see through saw, and was would find Be
		if stated {
			relation = "lemma ==/lang=" + lang + " "
		}
		for _, word := range f.candidatesIn(ctx, lang).baseForms() {
			clauses = append(clauses, relation+lexcql.Escape(word).String())
		}
	}
	return anyOf(clauses)
}

// splitByResource divides the complete response to a combined request with the modifier stem among its tasks.
func splitByResource(all *sru.Response, t task) outcome {
	own := t.resource.ownRecords(all)
	page := pageOf(own, t.request)
	for _, word := range all.Related {
		if slices.ContainsFunc(own, func(r dataview.Record) bool { return hasLemma(r, word.Text) }) {
			page.Related = append(page.Related, word)
		}
	}
	return outcome{resp: page, parts: [2]*sru.Response{all}}
}

func hasLemma(r dataview.Record, text string) bool {
	return r.Entry != nil && slices.ContainsFunc(r.Entry.Fields[dataview.Lemma], func(v dataview.Value) bool { return v.Text == text })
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
