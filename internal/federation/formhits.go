package federation

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A resource's hits are those of the word as it was typed, followed by its share of the follow-up request.

// finishFollowUp adds the hits of other forms to the outcome of a task, which took some time. It tells the search
// whether the resource has hits.
func (f *fanOut) finishFollowUp(ctx context.Context, t task, o outcome, took time.Duration) outcome {
	w := f.query.word
	firstPage := o
	if t.request.Offset > 0 && (!o.hasRecords() || !f.followUp.forms().isEmpty()) {
		first := t
		first.request.Offset, first.request.Limit = 0, DefaultLimit
		firstPage = f.fetch(ctx, first)
	}
	found := firstPage.hasHits()
	switch {
	case firstPage.resp == nil, found && w.bare() != w.typed: // its punctuation is a part of the word
		f.hits.report(found)
		return o
	case !f.followUp.forms().isEmpty() && !w.question:
		f.sendFollowUp(ctx, f.followUp.forms(), took)
		o = f.addFormHits(ctx, t, o, firstPage.resp, took)
		f.hits.report(o.hasHits())
		return o
	}
	f.hits.report(found)
	// Most resources lack most words, so guesses are worth a request only if no resource has the word.
	if found || f.correctsSpelling() || t.request.Offset == 0 && !f.hits.areAbsent(ctx) {
		return o
	}
	q := f.followUp.forms()
	if q.isEmpty() {
		q = f.followUp.guesses()
	}
	if q.isEmpty() {
		return o
	}
	f.sendFollowUp(ctx, q, took)
	return f.addFormHits(ctx, t, o, firstPage.resp, took)
}

// addFormHits waits for the follow-up request. Hits of the word itself are held back for it only briefly.
func (f *fanOut) addFormHits(ctx context.Context, t task, o outcome, firstPage *sru.Response, took time.Duration) outcome {
	u := &f.followUp
	if u.done == nil {
		return o
	}
	var impatient <-chan time.Time
	if o.hasRecords() && !f.query.Retry {
		impatient = time.After(time.Second + 2*took)
	}
	select {
	case <-impatient:
		o.warnOnce(msgFormsFailed.With(msgDeadline))
		return o
	case <-u.done: // at the search's deadline at the latest
	}
	if isRefusal(u.err) {
		o.warnOnce(msgFormsRefused)
		return o
	} else if u.err != nil {
		o.warnOnce(msgFormsFailed.With(describe(u.err)))
		o.interrupted = true
		return o
	}
	share := f.shareOf(ctx, t, firstPage)
	if len(share.records) > 0 {
		own := o.resp
		o = appendHits(o, t.request, firstPage, share.records)
		o.parts = [2]*sru.Response{own, u.resp}
	}
	o.forms = share.forms
	if share.incomplete || u.resp.Next > 0 {
		o.warnOnce(msgFormsIncomplete)
		o.interrupted = true
	}
	return o
}

// appendHits returns the page that a request asks for, of the word's own hits followed by some others.
func appendHits(o outcome, req sru.Request, firstPage *sru.Response, others []dataview.Record) outcome {
	own := max(firstPage.Total, len(firstPage.Records))
	if req.Offset >= own && (firstPage.Total >= 0 || firstPage.Next == 0) {
		o = outcome{resp: new(sru.Response), warning: o.warning} // endpoints answer a page past the end in many ways
	}
	if o.resp == nil {
		return o
	}
	page := *o.resp
	if end := req.Offset + len(page.Records); page.Next > 0 {
		own = max(own, end)
	} else {
		if len(page.Records) > 0 {
			own = end
		}
		rest := others[min(max(end-own, 0), len(others)):]
		room := min(req.Limit-len(page.Records), len(rest))
		page.Records = slices.Concat(page.Records, rest[:room])
		if room < len(rest) {
			page.Next = end + room
		}
	}
	page.Total = own + len(others)
	o.resp = &page
	return o
}

// A share is the part of a follow-up's response that belongs to one resource.
type share struct {
	records    []dataview.Record
	forms      []Form
	incomplete bool // there are records that name no resource
}

func (f *fanOut) shareOf(ctx context.Context, t task, firstPage *sru.Response) (s share) {
	found := firstPage.Total > 0 || len(firstPage.Records) > 0
	for _, record := range f.followUp.resp.Records {
		owner, known := f.ownerOf(record)
		if known && owner != t.resource {
			continue
		}
		form, ok := f.formOf(ctx, record, t, found)
		switch {
		case !ok && known && record.Entry != nil && t.resource.Restriction == "":
			f.state.corrections.add(record.Entry.Headword().Text, unrankedPlace)
		case !ok, found && f.repeatsHit(record, firstPage):
		case known:
			s.records = append(s.records, record)
			s.forms = addForm(s.forms, form)
		default:
			s.forms = addForm(s.forms, form)
			s.incomplete = true
		}
	}
	return s
}

// ownerOf returns the resource of a record of the follow-up request, which is nil if that was not searched.
func (f *fanOut) ownerOf(record dataview.Record) (owner *Resource, known bool) {
	tasks := f.followUp.tasks
	for _, t := range slices.Backward(f.tasks) { // the parts of a resource are planned after it
		if t.status != Skipped && t.resource.holds(record.PID) {
			return t.resource, true
		}
	}
	if f.member.scan.Load().leaves[record.PID] {
		return nil, true
	}
	return tasks[0].resource, len(tasks) == 1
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
	languages := f.languagesOf(t)
	if lang := t.resource.LanguageOf(record); lang != "" {
		if f.query.Lang != "" && lang != f.query.Lang {
			return Form{}, false
		}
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
