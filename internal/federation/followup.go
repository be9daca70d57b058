package federation

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// maxFormHits is how many records a follow-up request asks for. All pages of a search are cut from that one response.
const maxFormHits = 100

// A followUp is the one request that an endpoint may get for a plain word, in addition to those for its resources.
type followUp struct {
	once sync.Once
	done chan struct{} // nil if it is not sent

	// These are set before done is closed.
	tasks []task
	query formQuery
	resp  *sru.Response
	err   error
}

// skip uses up the request, and reports whether it was still available.
func (u *followUp) skip() (available bool) {
	u.once.Do(func() { available = true })
	return available
}

// A formQuery asks for the other forms of a plain word in ordinary CQL.
type formQuery struct {
	forms         []Form
	corrections   []string
	ignoreAccents bool
}

func (q formQuery) isEmpty() bool { return q.forms == nil && q.corrections == nil && !q.ignoreAccents }

// formQueryIn returns what is worth asking in some languages. If the word itself has hits, it is not cleaned.
func (f *fanOut) formQueryIn(ctx context.Context, languages []string, found bool) (q formQuery) {
	w := f.query.word
	if found && w.bare() != w.typed {
		return q
	}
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
	return q
}

// lastResort is the query for a word that no resource has: Hunspell's corrections, or else any accents.
func (f *fanOut) lastResort(ctx context.Context, languages []string) (q formQuery) {
	if f.query.Type != sru.LexCQL || f.dialect() == lexcql.Basic {
		return q
	}
	var corrections []string
	for _, lang := range languages {
		corrections = append(corrections, f.candidatesIn(ctx, lang).corrections()...)
	}
	q.corrections = spelling.Closest(f.query.word.bare(), spelling.Candidates(corrections, 0), 2*maxCorrections)
	q.ignoreAccents = q.corrections == nil && f.canIgnoreAccents()
	return q
}

func (f *fanOut) canIgnoreAccents() bool {
	return f.dialect() == lexcql.Current && !f.member.refusals.has(ignoreAccentsFeature)
}

// dialect returns the one that all resources of the follow-up request support.
func (f *fanOut) dialect() (common lexcql.Dialect) {
	for _, t := range f.tasks {
		if t.expansion != byFollowUp {
			continue
		}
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

// sendFollowUp starts the request for other forms, unless the endpoint has had its one more request. The request for
// the word itself took some time.
func (f *fanOut) sendFollowUp(ctx context.Context, q formQuery, took time.Duration) {
	u := &f.followUp
	u.once.Do(func() {
		u.done = make(chan struct{})
		u.query = q
		u.tasks = slices.DeleteFunc(slices.Clone(f.tasks), func(t task) bool { return t.expansion != byFollowUp })
		clauses := q.clauses(f.query.word, f.dialect())
		if f.member.refusals.has(orFeature) {
			clauses = clauses[:1]
		}
		req, login := requestFor(u.tasks)
		req.Query = narrowed(anyOf(clauses), f.query.posFilter())
		req.Limit = maxFormHits
		go func() {
			defer close(u.done)
			u.resp, u.err = f.forOptional(max(f.federation.config.Timeout/2, 3*took)).getWith(ctx, req, login)
			if q.ignoreAccents {
				f.member.refusals.record(ignoreAccentsFeature, u.err)
			} else if len(clauses) > 1 {
				f.member.refusals.record(orFeature, u.err)
			}
		}()
	})
}

// requestFor returns a request, without its query, for the resources of some tasks, and credentials for them all.
func requestFor(tasks []task) (req sru.Request, login credentials) {
	for _, t := range tasks[:min(len(tasks), maxCombined)] {
		req.Type = t.request.Type
		req.Context = append(req.Context, t.request.Context...)
		req.Views = append(req.Views, t.request.Views...)
		if login.token == nil || t.resource.Restriction == sru.PersonalIdentifier {
			login = t.credentials
		}
	}
	slices.Sort(req.Views)
	req.Views = slices.Compact(req.Views)
	return req, login
}
