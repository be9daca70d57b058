package api

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/islrn"
)

type registryService struct {
	service
	*islrn.Registry
}

// Paging is the parameters that choose a part of a list.
type Paging struct {
	Offset int `query:"offset" minimum:"0" maximum:"1000000000"`
	Limit  int `query:"limit" minimum:"0" maximum:"250" default:"20"`
}

// NumberInPath is the parameter that names an ISLRN.
type NumberInPath struct {
	Number string `path:"number" doc:"With or without hyphens."`
}

func (s registryService) register() {
	registerJSON(s, s.operation("resolveISLRN", http.MethodGet, "/islrn/{number}", "Resolve an ISLRN",
		"Returns the harvested records that give the number and, if the registry has it, its assignment and history."),
		func(ctx context.Context, p *struct {
			NumberInPath
			InLocale
		}) (*islrn.Resolution, error) {
			return s.Resolve(ctx, p.Number, p.Locale)
		})
	if s.Mode != islrn.Off {
		s.registerPublic()
	}
	if s.Mode == islrn.Primary {
		s.registerRequests()
		s.registerAdministration()
	}
}

func (s registryService) registerPublic() {
	registerJSON(s, s.operation("searchISLRNs", http.MethodGet, "/islrn", "Search the registry's numbers", "The latest come first."),
		func(ctx context.Context, p *struct {
			Query    string `query:"query" doc:"Words or parts of them, or a number."`
			Type     string `query:"type"`
			Language string `query:"language" doc:"A code or a name."`
			Status   string `query:"status" enum:"valid,withdrawn,outside"`
			Paging
		}) (*islrn.Listing, error) {
			return s.Search(ctx, islrn.Query{Text: p.Query, Type: p.Type, Language: p.Language, Status: p.Status, Offset: p.Offset, Limit: p.Limit})
		})
	registerJSON(s, s.operation("followISLRNs", http.MethodGet, "/islrn/changes", "Follow the registry's changes",
		"Each change contains a whole assignment. Repeat with after set to the last position, until that equals latest."),
		func(ctx context.Context, p *struct {
			After int `query:"after" minimum:"0"`
			Limit int `query:"limit" minimum:"0" maximum:"500" default:"500"`
		}) (*islrn.Feed, error) {
			return s.Changes(ctx, p.After, p.Limit)
		})
	op := s.operation("listISLRNs", http.MethodGet, "/islrn/list", "Download all the registry's numbers", "Each row names the issuer of its number.")
	op.Responses["200"] = &huma.Response{Description: "A file", Content: map[string]*huma.MediaType{"text/csv": {}, "application/jsonl": {}}}
	huma.Register(s, op, s.list)
}

func registerJSON[In, Out any](s registryService, op huma.Operation, do func(context.Context, *In) (Out, error)) {
	if op.Method == http.MethodPost {
		op.Middlewares = append(op.Middlewares, s.sameSite)
	}
	huma.Register(s, op, func(ctx context.Context, in *In) (*body[Out], error) {
		out, err := do(ctx, in)
		return &body[Out]{out}, registryProblem(err)
	})
}

// sameSite rejects cross-site requests that rely on a cookie. A bearer token proves that the request is intended.
func (s registryService) sameSite(c huma.Context, next func(huma.Context)) {
	var protection http.CrossOriginProtection
	if public, err := url.Parse(s.publicURL); err == nil {
		_ = protection.AddTrustedOrigin(public.Scheme + "://" + public.Host) // there may be none
	}
	r := &http.Request{Method: c.Method(), Host: c.Host(), URL: new(url.URL), Header: http.Header{}}
	c.EachHeader(r.Header.Add)
	if !strings.HasPrefix(strings.ToLower(c.Header("Authorization")), "bearer ") && protection.Check(r) != nil {
		_ = huma.WriteErr(s, c, http.StatusForbidden, "a cross-site request needs a bearer token") // fails only if the client has disconnected
		return
	}
	next(c)
}

func registryProblem(err error) error {
	if fieldErrors, ok := errors.AsType[islrn.FieldErrors](err); ok {
		var details []*huma.ErrorDetail
		for _, f := range fieldErrors {
			details = append(details, &huma.ErrorDetail{Location: "body." + f.Field, Message: f.Message})
		}
		return newProblem(http.StatusUnprocessableEntity, fieldErrors, details...)
	}
	refusal, ok := errors.AsType[*islrn.UserError](err)
	switch {
	case !ok:
		return catalogProblem(err)
	case refusal.Status == http.StatusUnauthorized:
		return huma.ErrorWithHeaders(huma.Error401Unauthorized("log in at the portal, and send a token from your account page"), http.Header{"Www-Authenticate": {"Bearer"}})
	}
	return newProblem(refusal.Status, refusal)
}
