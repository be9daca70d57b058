package adapter

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

type searcher interface {
	// describe returns the source's metadata and its search capabilities.
	describe() (format.Info, sru.Resource)
	// search returns a [notApplicableError] for a query that only other resources can answer.
	search(ctx context.Context, q *parsedRequest) ([]tier, error)
}

type parsedRequest struct {
	sru.Request
	cql   *lexcql.Query
	fcsql *fcsql.Query
}

// A tier is the hits of one grade in one resource.
type tier struct {
	grade   lexcql.Grade
	word    sru.RelatedWord // see [backend.Tier]
	count   int
	records func(offset, limit int) ([]dataview.Record, error)
	countBy func(dataview.Field, map[string]int) // see [backend.Tier]
	pid     string
}

// A notApplicableError says that a resource lacks something that the query uses. It is reported only if all resources do.
type notApplicableError struct{ *sru.Diagnostic }

func (u notApplicableError) Unwrap() error { return u.Diagnostic }

func unsupportedQueryType(message string) notApplicableError {
	return notApplicableError{&sru.Diagnostic{Code: sru.UnsupportedValue, Details: "queryType", Message: message}}
}

const searchTimeout = 30 * time.Second

func (c *catalogue) search(ctx context.Context, req sru.Request, v requester) (resp *sru.Response, err error) {
	q := &parsedRequest{Request: req}
	if req.Type == sru.FCSQL {
		q.fcsql, err = fcsql.Parse(req.Query)
	} else {
		q.cql, err = lexcql.Parse(req.Query)
	}
	if err != nil {
		return nil, err
	}
	scope, diagnostics := c.scope(req.Context)
	if len(scope) == 0 {
		return nil, joinDiagnostics(diagnostics)
	}
	ctx, cancel := context.WithTimeout(ctx, searchTimeout)
	defer cancel()
	allowed, denial := c.authorise(v, req.Context, scope)
	if denial != nil {
		if denial.Code == sru.NotAuthenticated {
			denial.Total = c.publicCount(ctx, *q, scope)
		}
		return nil, denial
	}
	resp, err = searchResources(ctx, q, allowed)
	if errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, sru.Unavailable) {
		code := sru.UnsupportedFeature
		if q.fcsql != nil {
			code = sru.TooComplex
		}
		return nil, &sru.Diagnostic{Code: code, Message: "the search timed out; use a more specific query"}
	} else if err != nil {
		return nil, err
	}
	resp.Diagnostics = slices.Concat(diagnostics, resp.Diagnostics, unknownViews(req.Views, allowed))
	return resp, nil
}

// scope returns the given resources and their sub-resources, each once, and a diagnostic for each unknown PID.
func (c *catalogue) scope(pids []string) (scope []*servedResource, unknown []sru.Diagnostic) {
	if len(pids) == 0 {
		return c.served, nil
	}
	for _, pid := range pids {
		within, ok := c.within[pid]
		scope = union(scope, within)
		if !ok && len(unknown) < 100 {
			unknown = append(unknown, sru.Diagnostic{Code: sru.UnknownPID, Details: pid, Message: "no resource has this PID; the explain operation lists the valid ones"})
		}
	}
	return scope, unknown
}

// joinDiagnostics returns them as one error, since FCS requires a diagnostic for each unknown PID.
func joinDiagnostics(diagnostics []sru.Diagnostic) error {
	var all []error
	for i := range diagnostics {
		all = append(all, &diagnostics[i])
	}
	return errors.Join(all...)
}

func searchResources(ctx context.Context, q *parsedRequest, scope []*servedResource) (*sru.Response, error) {
	tiers, omitted, err := findTiers(ctx, q, scope)
	if err != nil {
		return nil, err
	}
	resp := &sru.Response{Diagnostics: omitted, Facets: countFacets(tiers, q.Facets)}
	for _, t := range tiers {
		if t.word.Text != "" {
			resp.Related = union(resp.Related, []sru.RelatedWord{t.word})
		}
		offset := max(q.Offset-resp.Total, 0)
		if limit := min(q.Limit-len(resp.Records), t.count-offset); limit > 0 {
			records, err := t.records(offset, limit)
			if err != nil {
				return nil, err
			}
			for i := range records {
				records[i].PID = t.pid
			}
			resp.Records = append(resp.Records, records...)
		}
		resp.Total += t.count
	}
	if end := q.Offset + len(resp.Records); len(resp.Records) > 0 && end < resp.Total {
		resp.Next = end
	}
	return resp, nil
}

// findTiers sorts the exact hits of all resources before any lenient ones. It names the resources that may have hits,
// but lack a modifier.
func findTiers(ctx context.Context, q *parsedRequest, scope []*servedResource) (tiers []tier, omitted []sru.Diagnostic, denial error) {
	answered := false
	for _, s := range scope {
		found, err := s.search(ctx, q)
		if errors.Is(err, sru.UnsupportedModifier) {
			omitted = append(omitted, sru.Diagnostic{Code: sru.ContextNarrowed, Details: s.pid, Message: "this live source was not searched, because stem and fuzzy need an index"})
		}
		if _, inapplicable := errors.AsType[notApplicableError](err); inapplicable {
			// A missing layer or field is more informative than an unsupported query type.
			if denial == nil || errors.Is(denial, sru.UnsupportedValue) || errors.Is(denial, sru.UnsupportedIndex) {
				denial = err
			}
			continue
		} else if err != nil {
			return nil, nil, err
		}
		answered = true
		for _, t := range found {
			t.pid = s.pid
			tiers = append(tiers, t)
		}
	}
	if !answered {
		return nil, nil, denial
	}
	slices.SortStableFunc(tiers, func(a, b tier) int { return int(b.grade - a.grade) })
	return tiers, omitted, nil
}

func unknownViews(ids []string, scope []*servedResource) (diagnostics []sru.Diagnostic) {
	for _, id := range ids[:min(len(ids), 100)] {
		if !slices.ContainsFunc(scope, func(s *servedResource) bool {
			return slices.ContainsFunc(s.capabilities.Views, func(v sru.View) bool { return v.ID == id })
		}) {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.UnknownView, Details: id, Message: "the resource has no such data view"})
		}
	}
	return diagnostics
}
