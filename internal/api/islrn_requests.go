package api

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/islrn"
)

// RequestInPath is the parameter that names a request for a number.
type RequestInPath struct {
	ID int `path:"id"`
}

type selectionParams struct {
	State islrn.State `query:"state" enum:"pending,asked,accepted,refused,cancelled"`
	Paging
}

func (p *selectionParams) selection() islrn.RequestFilter {
	return islrn.RequestFilter{State: p.State, Offset: p.Offset, Limit: p.Limit}
}

func (s registryService) withToken(id, method, route, summary, description string) huma.Operation {
	op := s.operation(id, method, "/islrn"+route, summary, description)
	op.Security = []map[string][]string{{"token": {}}}
	return op
}

func (s registryService) registerRequests() {
	registerJSON(s, s.withToken("draftFromRecord", http.MethodGet, "/draft", "Draft a request from a catalogue's record", "For providers, who confirm it by sending it."),
		func(ctx context.Context, p *struct {
			Record string `query:"record" required:"true"`
		}) (islrn.Draft, error) {
			return s.DraftOf(ctx, p.Record)
		})
	registerJSON(s, s.withToken("checkDraft", http.MethodPost, "/check", "Check a draft for errors and likely duplicates", "For providers. Nothing is submitted."),
		func(ctx context.Context, p *body[islrn.Draft]) (*islrn.Row, error) {
			rows := []islrn.Row{{Draft: p.Body}}
			return &rows[0], s.Check(ctx, rows)
		})
	registerJSON(s, s.withToken("requestNumber", http.MethodPost, "/request", "Request a number", "For providers. Sending the same draft again returns the same request."),
		withBody(s.Submit))
	registerJSON(s, acceptsTable(s.withToken("requestNumbers", http.MethodPost, "/batch", "Request numbers for the rows of a table",
		"For providers: up to 500 rows. Valid rows are submitted, unless they have been submitted before."), "title,type,organisation\nA corpus,corpus,An academy\n"), s.batch)
	registerJSON(s, s.withToken("listOwnRequests", http.MethodGet, "/requests", "List your requests", "Those with a question come first."),
		func(ctx context.Context, p *selectionParams) (*islrn.CaseList, error) {
			return s.OwnRequests(ctx, p.selection())
		})
	registerJSON(s, s.withToken("listQueue", http.MethodGet, "/queue", "List all requests", "For moderators, with the likely duplicates of those that are open."),
		func(ctx context.Context, p *selectionParams) (*islrn.CaseList, error) {
			return s.Queue(ctx, p.selection())
		})
	registerJSON(s, s.withToken("getRequest", http.MethodGet, "/requests/{id}", "Describe a request", "For its provider and the moderators. The provider never sees their discussion."),
		func(ctx context.Context, p *RequestInPath) (*islrn.Case, error) { return s.Case(ctx, p.ID) })
	registerJSON(s, s.withToken("takeStep", http.MethodPost, "/requests/{id}/steps", "Act on a request",
		"Its provider may answer, appeal and cancel. Any other moderator may discuss, ask, accept and refuse."),
		func(ctx context.Context, p *struct {
			RequestInPath
			Body islrn.Step
		}) (*islrn.Request, error) {
			return s.Perform(ctx, p.ID, p.Body)
		})
	registerJSON(s, s.withToken("amendRequest", http.MethodPost, "/requests/{id}/draft", "Replace a request's draft", "For its provider and the moderators, while it is open or can be appealed."),
		func(ctx context.Context, p *struct {
			RequestInPath
			Body islrn.Draft
		}) (*islrn.Request, error) {
			return s.Amend(ctx, p.ID, p.Body)
		})
	registerJSON(s, s.withToken("updateNumber", http.MethodPost, "/{number}/metadata", "Replace a number's metadata", "For its provider and the moderators."),
		func(ctx context.Context, p *struct {
			NumberInPath
			Body islrn.Metadata
		}) (*islrn.Assignment, error) {
			return s.Update(ctx, p.Number, p.Body)
		})
	registerJSON(s, s.withToken("withdrawNumber", http.MethodPost, "/{number}/withdrawal", "Withdraw a number", "For moderators. The reason becomes public, and this cannot be undone."),
		func(ctx context.Context, p *struct {
			NumberInPath
			Body struct {
				Reason string `json:"reason"`
			}
		}) (*islrn.Assignment, error) {
			return s.Withdraw(ctx, p.Number, p.Body.Reason)
		})
}

// acceptsTable describes a request body whose format is detected from its content, not its media type.
func acceptsTable(op huma.Operation, example string) huma.Operation {
	op.RequestBody = &huma.RequestBody{Description: "CSV, TSV or XLSX", Required: true, Content: map[string]*huma.MediaType{"text/plain": {Example: example}}}
	return op
}

func (s registryService) batch(ctx context.Context, p *struct {
	DryRun  bool `query:"dryRun" doc:"Only check for errors and likely duplicates."`
	RawBody []byte
}) (*islrn.Batch, error) {
	if err := s.RequireRole(ctx, islrn.Provider); err != nil {
		return nil, err
	}
	b, err := islrn.ReadBatch(p.RawBody)
	switch {
	case err != nil:
		return nil, err
	case p.DryRun:
		return b, s.Check(ctx, b.Rows)
	}
	return b, s.SubmitAll(ctx, b.Rows)
}
