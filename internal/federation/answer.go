package federation

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// A Status says how a resource's part in a search ended.
type Status string

// The statuses of an answer.
const (
	Pending    Status = "pending"
	OK         Status = "ok"
	Skipped    Status = "skipped"
	Restricted Status = "restricted"
	Timeout    Status = "timeout"
	Failed     Status = "error"
)

// An Answer is one resource's part in a search. An endpoint that has never been scanned successfully has one answer,
// without a PID.
type Answer struct {
	ID          string `json:"id"`
	PID         string `json:"pid"`
	Title       string `json:"title"`
	Institution string `json:"institution,omitempty"`
	Endpoint    string `json:"endpoint"`
	Stale       bool   `json:"stale,omitempty" doc:"The endpoint failed its last scan."`
	Status      Status `json:"status" enum:"ok,skipped,restricted,timeout,error,pending"`
	Total       int    `json:"total" doc:"All hits in the resource, or as many as are known."`
	Message     string `json:"message" doc:"Why the status is not ok, or a warning about the hits."`
	Code        string `json:"code,omitempty" doc:"Identifies the message. Unlike its wording, the code does not change."`
	Interrupted bool   `json:"interrupted,omitempty" doc:"Some of the hits that were asked for are missing: the response was truncated, or a later page of an export has failed."`

	Requires    sru.Restriction `json:"requires,omitempty" enum:"authOnly,personalIdentifier" doc:"What a restricted resource requires of its users."`
	Login       string          `json:"login,omitempty" doc:"Where to log in, if that would help."`
	LandingPage string          `json:"landingPage,omitempty"`
	Cursor      string          `json:"cursor,omitempty" doc:"Fetches the next page of this resource alone, or retries it."`

	Reason      *message.Message  `json:"-"` // the source of Message and Code
	Resource    *Resource         `json:"-"` // nil for an unscanned endpoint or an unknown resource
	Records     []dataview.Record `json:"-"`
	Next        int               `json:"-"` // as in an [sru.Response]
	Diagnostics []sru.Diagnostic  `json:"-"` // including a fatal one

	counts  sru.FacetCounts  // of all hits, if the endpoint has given them
	exact   bool             // Total is certain
	replies [2]*sru.Response // that its records come from
	forms   []Form           // of a plain word, that have hits on this page or another

	headwordCase dataview.HeadwordCase // as declared, or as observed so far
}

func (t task) answer() Answer {
	r := t.resource
	a := Answer{ID: r.ID, PID: r.PID, Title: r.Title.In("en"), Institution: r.Institution.In("en"), Endpoint: r.Endpoint, Stale: r.Stale,
		Requires: r.Restriction, LandingPage: r.LandingPage, Resource: r}
	a.setStatus(t.status, t.reason)
	return a
}

func (a *Answer) setStatus(status Status, reason *message.Message) {
	a.Status = status
	a.Reason = reason
	a.Message, a.Code = reason.TextAndCode()
}

// Answered reports whether the resource has answered, or did not need to.
func (a *Answer) Answered() bool {
	return a.Status != Pending && a.Status != Timeout && a.Status != Failed
}

// HasFailed is true if the resource has not answered, or has failed to send some of its hits.
func (a *Answer) HasFailed() bool { return !a.Answered() || a.Interrupted }

type outcome struct {
	resp    *sru.Response
	err     error
	warning *message.Message // what a reader should know about the hits
	skipped *message.Message // why there is neither a response nor an error

	forms       []Form
	parts       [2]*sru.Response // from which resp was put together, if it was
	private     bool             // some hits were fetched with a token, though the resource may need none
	interrupted bool             // hits of other forms may be missing
}

func (o outcome) hasRecords() bool { return o.resp != nil && len(o.resp.Records) > 0 }
func (o outcome) hasHits() bool    { return o.hasRecords() || o.resp != nil && o.resp.Total > 0 }

// warnOnce sets the warning, unless there is one.
func (o *outcome) warnOnce(warning *message.Message) { o.warning = cmp.Or(o.warning, warning) }

// exactTotal returns how many hits the resource has by itself, or -1 if that is not certain.
func (o outcome) exactTotal() int {
	if o.resp == nil || o.warning != nil || mayBePartial(o.resp) {
		return -1
	}
	return o.resp.Total
}

func (a *Answer) setOutcome(req sru.Request, o outcome, wait time.Duration) {
	resp, err := o.resp, o.err
	if refusal, ok := errors.AsType[*sru.Diagnostic](err); ok {
		a.Diagnostics = []sru.Diagnostic{*refusal}
	}
	switch {
	case o.skipped != nil:
		a.setStatus(Skipped, o.skipped)
	case errors.Is(err, upstream.ErrQueued):
		a.setStatus(Timeout, msgStillQueued.With(wait))
	case errors.Is(err, upstream.ErrRunning):
		a.setStatus(Timeout, msgStillRunning.With(wait))
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, upstream.ErrUnresponsive):
		a.setStatus(Timeout, describe(err))
	case errors.Is(err, sru.NotAuthenticated), errors.Is(err, sru.NotAuthorised):
		a.setStatus(Restricted, describe(err))
	case err != nil:
		a.setStatus(Failed, describe(err))
	default:
		a.setStatus(OK, cmp.Or(o.warning, warningFor(req, resp)))
		a.Records, a.Next, a.Diagnostics = resp.Records, resp.Next, resp.Diagnostics
		a.Total = max(resp.Total, 0)
		if len(resp.Records) > 0 {
			a.Total = max(a.Total, req.Offset+len(resp.Records))
			a.replies = cmp.Or(o.parts, [2]*sru.Response{resp})
		}
		a.Interrupted = o.interrupted || resp.CutOff && resp.Next > 0 && len(resp.Records) < req.Limit
		a.forms = o.forms
		a.counts = resp.Facets
		a.exact = o.exactTotal() >= 0 && !a.Interrupted
	}
}

func warningFor(req sru.Request, resp *sru.Response) *message.Message {
	if resp.CutOff {
		return msgTruncated
	}
	for _, d := range resp.Diagnostics {
		if d.Code != sru.OutOfRange {
			return describe(&d)
		}
	}
	if len(resp.Records) == 0 && resp.Total > req.Offset {
		return msgNoRecords
	}
	return nil
}

// keepLanguage removes entries in other languages, for resources that cannot filter by language.
func (a *Answer) keepLanguage(lang string) {
	if lang == "" {
		return
	}
	kept := slices.DeleteFunc(slices.Clone(a.Records), func(r dataview.Record) bool {
		return r.Entry != nil && r.Entry.Lang != "" && r.Entry.Lang != langcode.Undetermined && !langcode.Covers(lang, r.Entry.Lang)
	})
	a.Total, a.Records = a.Total-len(a.Records)+len(kept), kept
}

func (s *Search) answer(t task, a Answer, o outcome) Answer {
	if t.status == Restricted {
		if refusal, ok := errors.AsType[*sru.Diagnostic](o.err); ok {
			a.Total = max(refusal.Total, 0)
		}
		a.setStatus(t.status, t.reason)
		return a
	}
	a.setOutcome(t.request, o, s.wait)
	s.query.setCursor(&a)
	if !o.private {
		s.federation.headwords.learn(&a)
	}
	a.keepLanguage(s.query.Lang)
	if s.query.word != nil {
		a.forms = s.query.word.formsIn(&a)
	}
	return a
}
