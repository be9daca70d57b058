package federation

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// Handler serves the whole federation as one FCS endpoint, so that federations can nest.
func (f *Federation) Handler(publicURL string) http.Handler {
	handler := &sru.Handler{Endpoint: endpoint{f}, PublicURL: publicURL, Log: f.config.Log}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		handler.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), viaKey{}, r.Header.Get(viaHeader))))
	})
}

type endpoint struct{ *Federation }

const maxNesting = 8

var errLoop = &sru.Diagnostic{Code: sru.Unavailable, Details: msgLoop.Code, Message: msgLoop.Text}

func (e endpoint) loops(ctx context.Context) bool {
	via, _ := ctx.Value(viaKey{}).(string)
	return strings.Contains(via, e.id) || strings.Count(via, " ") >= maxNesting
}

func (e endpoint) Explain(ctx context.Context) (*sru.Description, error) {
	if e.loops(ctx) {
		return nil, errLoop
	}
	if len(e.Resources()) == 0 || ctx.Value(viaKey{}) != "" {
		e.WaitReady(ctx) // an aggregator would keep a partial list until its next scan
	}
	o := e.published()
	if len(o.roots) == 0 {
		return nil, &sru.Diagnostic{Code: sru.Unavailable, Message: "no endpoint of this federation has been scanned successfully yet"}
	}
	return &sru.Description{Title: sru.Names{"en": "Lexfed federation"}, Resources: o.describe(o.roots, e.id)}, nil
}

func (e endpoint) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	if e.loops(ctx) {
		return nil, errLoop
	}
	o := e.published()
	query, diagnostics := o.query(req)
	if len(req.Context) > 0 && len(query.Resources) == 0 {
		return &sru.Response{Diagnostics: diagnostics}, nil // FCS wants one for each unknown PID
	}
	s, err := e.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	if err := refusal(answers, req.Type); err != nil {
		return nil, err
	}
	resp, answers := s.mergePage(ctx, answers, req.Offset, req.Limit, func(a *Answer, r dataview.Record) dataview.Record {
		return o.record(a, r, req.Views)
	})
	for _, a := range answers {
		if a.Status == Timeout || a.Status == Failed {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.PartialResults, Details: a.Endpoint, Message: fmt.Sprintf("%s is missing: %s", a.Title, a.Message)})
		}
	}
	resp.Diagnostics = diagnostics
	return resp, nil
}

// refusal returns a diagnostic if no resource has answered, because that is not the same as no hits.
func refusal(answers []Answer, t sru.QueryType) error {
	if slices.ContainsFunc(answers, func(a Answer) bool { return a.Status == OK }) {
		return nil
	}
	unanswerable := sru.UnsupportedFeature
	if t == sru.FCSQL {
		unanswerable = sru.TooComplex
	}
	for _, worst := range []struct {
		status Status
		code   sru.Code
	}{{Timeout, sru.Unavailable}, {Failed, sru.Unavailable}, {Restricted, sru.NotAuthenticated}, {Skipped, unanswerable}} {
		if i := slices.IndexFunc(answers, func(a Answer) bool { return a.Status == worst.status }); i >= 0 {
			return &sru.Diagnostic{Code: worst.code, Message: fmt.Sprintf("no resource has answered; %s: %s", answers[i].Title, answers[i].Message)}
		}
	}
	return &sru.Diagnostic{Code: sru.Unavailable, Message: "this federation has no resources"}
}
