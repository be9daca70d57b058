package federation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

// A Status says how a resource's part in a search ended.
type Status string

// The statuses.
const (
	Pending    Status = "pending"
	OK         Status = "ok"
	Skipped    Status = "skipped"
	Restricted Status = "restricted"
	Timeout    Status = "timeout"
	Failed     Status = "error"
)

// An Answer is one resource's part in a search. An endpoint that has never described itself
// gives one answer, with no PID.
type Answer struct {
	ID          string `json:"id"`
	PID         string `json:"pid"`
	Title       string `json:"title"`
	Institution string `json:"institution,omitempty"`
	Endpoint    string `json:"endpoint"`
	Stale       bool   `json:"stale,omitempty" doc:"The endpoint failed its last scan."`
	Status      Status `json:"status" enum:"ok,skipped,restricted,timeout,error,pending"`
	Total       int    `json:"total" doc:"All hits in the resource, or as many as are known."`
	Message     string `json:"message" doc:"Why the status is not ok, or what else the endpoint had to say."`
	Interrupted bool   `json:"interrupted,omitempty" doc:"Some of the hits that were asked for are missing: the reply was cut off, or a later page of an export has failed."`

	Requires    sru.Restriction `json:"requires,omitempty" enum:"authOnly,personalIdentifier" doc:"What a restricted resource asks of its users."`
	Login       string          `json:"login,omitempty" doc:"Where to log in, if that would help."`
	LandingPage string          `json:"landingPage,omitempty"`
	Cursor      string          `json:"cursor,omitempty" doc:"Gives more from this resource alone, or tries it again."`

	Resource    *Resource         `json:"-"` // nil if there is none to speak of
	Records     []dataview.Record `json:"-"`
	Next        int               `json:"-"` // as in an [sru.Response]
	Diagnostics []sru.Diagnostic  `json:"-"` // also a refusal

	reply *sru.Response // if it had records
}

func (t task) answer() Answer {
	r := t.resource
	return Answer{ID: r.ID, PID: r.PID, Title: r.Title.In("en"), Institution: r.Institution.In("en"), Endpoint: r.Endpoint, Stale: r.Stale,
		Status: t.status, Message: t.reason, Requires: r.Restriction, LandingPage: r.LandingPage, Resource: r}
}

// Answered is false if the resource is still to answer, or has failed to.
func (a *Answer) Answered() bool {
	return a.Status != Pending && a.Status != Timeout && a.Status != Failed
}

// HasFailed is true if the resource has not answered, or has failed to send some of its hits.
func (a *Answer) HasFailed() bool { return !a.Answered() || a.Interrupted }

// An outcome is what a task's requests have given.
type outcome struct {
	resp    *sru.Response
	err     error
	note    string // what a reader should know about the hits
	skipped string // why there is neither a reply nor an error
}

// exactTotal returns how many hits the resource has by itself, or -1 if that is not certain.
func (o outcome) exactTotal() int {
	if o.resp == nil || o.note != "" || mayBePartial(o.resp) {
		return -1
	}
	return o.resp.Total
}

func (a *Answer) conclude(req sru.Request, o outcome, wait time.Duration) {
	resp, err := o.resp, o.err
	if refusal, ok := errors.AsType[*sru.Diagnostic](err); ok {
		a.Diagnostics = []sru.Diagnostic{*refusal}
	}
	switch {
	case o.skipped != "":
		a.Status, a.Message = Skipped, o.skipped
	case errors.Is(err, upstream.ErrQueued):
		a.Status, a.Message = Timeout, fmt.Sprintf("the request was still queued after %v, because the endpoint is busy; try again later", wait)
	case errors.Is(err, upstream.ErrRunning):
		a.Status, a.Message = Timeout, fmt.Sprintf("it did not answer within %v, but is still working; try again shortly", wait)
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, upstream.ErrUnresponsive):
		a.Status, a.Message = Timeout, plainly(err)
	case errors.Is(err, sru.NotAuthenticated), errors.Is(err, sru.NotAuthorised):
		a.Status, a.Message = Restricted, plainly(err)
	case err != nil:
		a.Status, a.Message = Failed, plainly(err)
	default:
		a.Status, a.Records, a.Next, a.Total = OK, resp.Records, resp.Next, max(resp.Total, 0)
		if len(resp.Records) > 0 {
			a.Total, a.reply = max(a.Total, req.Offset+len(resp.Records)), resp
		}
		a.Message, a.Diagnostics = cmp.Or(o.note, remark(req, resp)), resp.Diagnostics
		a.Interrupted = resp.CutOff && resp.Next > 0 && len(resp.Records) < req.Limit
	}
}

// remark returns what a reader should know about a reply that counts as good.
func remark(req sru.Request, resp *sru.Response) string {
	if resp.CutOff {
		return "its reply was cut off"
	}
	for _, d := range resp.Diagnostics {
		if d.Code != sru.OutOfRange {
			return d.Error()
		}
	}
	if len(resp.Records) == 0 && resp.Total > req.Offset {
		return "it counts hits, but sent none"
	}
	return ""
}

// keepLanguage drops the entries in other languages from a resource that could not be told to.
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
		a.Status, a.Message = t.status, t.reason
		return a
	}
	a.conclude(t.request, o, s.wait)
	s.question.setCursor(&a)
	s.federation.lemmas.learn(&a)
	a.keepLanguage(s.question.Lang)
	return a
}
