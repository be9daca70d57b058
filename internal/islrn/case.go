package islrn

import (
	"context"
	"fmt"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A Case is a request with the related information that the user may see.
type Case struct {
	Request
	Provider   *Person     `json:"provider,omitempty"`
	Withdrawn  bool        `json:"withdrawn,omitempty" doc:"Whether the request's number has been withdrawn."`
	History    []Event     `json:"history,omitempty"`
	Duplicates []Duplicate `json:"duplicates,omitempty" doc:"Likely duplicates, while the request is open."`
	Allowed    []Action    `json:"may,omitempty" doc:"The actions that the user may take now."`
}

// A CaseList is one page of cases.
type CaseList struct {
	Total int    `json:"total"`
	Cases []Case `json:"cases"`
}

// A RequestFilter selects requests by state.
type RequestFilter struct {
	State         State // empty for all
	Offset, Limit int
}

// Case returns a request to its provider or a moderator.
func (r *Registry) Case(ctx context.Context, id int) (*Case, error) {
	d, err := r.listCases(ctx, Visitor, func(t *tx) (*CaseList, error) {
		q, err := t.request(id)
		if err != nil {
			return nil, err
		}
		return &CaseList{1, t.cases([]Request{*q})}, nil
	})
	if err != nil {
		return nil, err
	}
	return &d.Cases[0], nil
}

// OwnRequests lists the user's requests: those with an open question first, then the latest.
func (r *Registry) OwnRequests(ctx context.Context, s RequestFilter) (*CaseList, error) {
	return r.listCases(ctx, Visitor, func(t *tx) (*CaseList, error) {
		return t.listCases(s, "state <> 'asked', id DESC", "requester = $2", t.user.Identifier), nil
	})
}

// Queue lists all users' requests. Open requests are listed oldest first.
func (r *Registry) Queue(ctx context.Context, s RequestFilter) (*CaseList, error) {
	order := "id DESC"
	if (Request{State: s.State}).Open() {
		order = "id"
	}
	return r.listCases(ctx, Moderator, func(t *tx) (*CaseList, error) { return t.listCases(s, order, "true"), nil })
}

func (r *Registry) listCases(ctx context.Context, minRole Role, get func(*tx) (*CaseList, error)) (*CaseList, error) {
	d, err := read(ctx, r, minRole, get)
	for i := 0; err == nil && i < len(d.Cases); i++ {
		if c := &d.Cases[i]; c.Open() {
			c.Duplicates, err = r.addCatalogued(ctx, c.Draft, c.Duplicates)
		}
	}
	return d, err
}

func (t *tx) listCases(s RequestFilter, order, condition string, args ...any) *CaseList {
	from := " FROM catalog_islrn_requests WHERE $1 IN ('', state) AND " + condition
	page := fmt.Sprintf(" ORDER BY %s LIMIT %d OFFSET %d", order, max(s.Limit, 0), max(s.Offset, 0))
	args = append([]any{store.SanitiseText(string(s.State))}, args...)
	return &CaseList{t.integer("SELECT count(*)"+from, args...), t.cases(all[Request](t, "SELECT content"+from+page, args...))}
}

func (t *tx) cases(requests []Request) []Case {
	cases := make([]Case, len(requests))
	duplicates := t.findDuplicates(slices.DeleteFunc(slices.Clone(requests), func(q Request) bool { return !q.Open() }))
	for i, q := range requests {
		c := &cases[i]
		*c = Case{Request: q, Provider: t.person(q.Requester), History: t.history(q.subject(), !t.owns(&q))}
		c.Allowed = slices.DeleteFunc(slices.Clone(t.actionsOn(&q)), func(a Action) bool { return !q.allows(a) })
		if q.Open() {
			c.Duplicates, duplicates = duplicates[0], duplicates[1:]
		} else if a := t.assignment(q.Number); a != nil {
			c.Withdrawn = !a.Withdrawn.IsZero()
		}
	}
	return cases
}
