package adapter

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const searchTime = 30 * time.Second

func (c *catalogue) search(ctx context.Context, req sru.Request, v visitor) (resp *sru.Response, err error) {
	q := &question{Request: req}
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
		var unknown []error // FCS wants a diagnostic for each PID
		for i := range diagnostics {
			unknown = append(unknown, &diagnostics[i])
		}
		return nil, errors.Join(unknown...)
	}
	ctx, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	admitted, refusal := c.admit(v, req.Context, scope)
	if refusal != nil {
		if refusal.Code == sru.NotAuthenticated {
			refusal.Total = c.publicCount(ctx, *q, scope)
		}
		return nil, refusal
	}
	if resp, err = answer(ctx, q, admitted); errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, sru.Unavailable) {
		code := sru.UnsupportedFeature
		if q.fcsql != nil {
			code = sru.TooComplex
		}
		return nil, &sru.Diagnostic{Code: code, Message: "the search has taken too long; make the query narrower"}
	} else if err != nil {
		return nil, err
	}
	resp.Diagnostics = slices.Concat(diagnostics, unknownViews(req.Views, admitted))
	return resp, nil
}

// scope returns the holdings within some resources, each once, and a diagnostic for each unknown PID.
func (c *catalogue) scope(pids []string) (scope []*shelf, unknown []sru.Diagnostic) {
	if len(pids) == 0 {
		return c.shelves, nil
	}
	for _, pid := range pids {
		within, ok := c.within[pid]
		if scope = union(scope, within); !ok && len(unknown) < 100 {
			unknown = append(unknown, sru.Diagnostic{Code: sru.UnknownPID, Details: pid, Message: "no resource has this PID; explain lists them"})
		}
	}
	return scope, unknown
}

// A shelvedTier is a tier and the PID that its records get.
type shelvedTier struct {
	tier
	pid string
}

func answer(ctx context.Context, q *question, scope []*shelf) (*sru.Response, error) {
	tiers, err := findTiers(ctx, q, scope)
	if err != nil {
		return nil, err
	}
	resp := new(sru.Response)
	for _, t := range tiers {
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

// findTiers puts the exact hits of all holdings before the lenient ones of any.
func findTiers(ctx context.Context, q *question, scope []*shelf) (tiers []shelvedTier, refusal error) {
	answered := false
	for _, s := range scope {
		found, err := s.search(ctx, q)
		if _, tolerable := errors.AsType[unfit](err); tolerable {
			// A missing layer or field says more than that the query is for another kind of resource.
			if refusal == nil || errors.Is(refusal, sru.UnsupportedValue) || errors.Is(refusal, sru.UnsupportedIndex) {
				refusal = err
			}
			continue
		} else if err != nil {
			return nil, err
		}
		answered = true
		for _, t := range found {
			tiers = append(tiers, shelvedTier{t, s.pid})
		}
	}
	if !answered {
		return nil, refusal
	}
	slices.SortStableFunc(tiers, func(a, b shelvedTier) int { return int(b.grade - a.grade) })
	return tiers, nil
}

func unknownViews(ids []string, scope []*shelf) (diagnostics []sru.Diagnostic) {
	for _, id := range ids[:min(len(ids), 100)] {
		if !slices.ContainsFunc(scope, func(s *shelf) bool {
			return slices.ContainsFunc(s.offer.Views, func(v sru.View) bool { return v.ID == id })
		}) {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.UnknownView, Details: id, Message: "the resource has no such data view"})
		}
	}
	return diagnostics
}
