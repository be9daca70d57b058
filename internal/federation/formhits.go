package federation

import (
	"context"
	"slices"
	"time"

	"github.com/lexfed/lexfed/dataview"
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
		first.request.Offset, first.request.Limit = 0, f.query.defaultLimit(t.resource)
		firstPage = f.fetch(ctx, first)
	}
	found := firstPage.hasHits()
	switch {
	case firstPage.resp == nil, found && w.bare() != w.typed: // its punctuation is a part of the word
		f.hits.report(found)
		return o
	case !f.followUp.forms().isEmpty() && !w.question:
		f.sendFollowUp(ctx, f.followUp.forms(), took)
		o = f.addFormHits(ctx, t, o, firstPage, took)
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
	return f.addFormHits(ctx, t, o, firstPage, took)
}

// addFormHits waits for the follow-up request. Hits of the word itself are held back for it only briefly.
func (f *fanOut) addFormHits(ctx context.Context, t task, o, firstPage outcome, took time.Duration) outcome {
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
		o = appendHits(o, t.request, firstPage.resp, share.records)
		o.parts = [2]*sru.Response{own, u.resp}
	}
	o.forms = share.forms
	o.private = u.private
	if share.incomplete || u.resp.Next > 0 {
		o.warnOnce(msgFormsIncomplete)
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
	page.Facets = nil // they count only the word's own hits
	o.resp = &page
	return o
}
