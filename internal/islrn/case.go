package islrn

import (
	"context"
	"fmt"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A Case is a request with all around it that the user may see.
type Case struct {
	Request
	Provider   *Person    `json:"provider,omitempty"`
	Withdrawn  bool       `json:"withdrawn,omitempty" doc:"Whether its number has been."`
	History    []Event    `json:"history,omitempty"`
	Duplicates []Likeness `json:"duplicates,omitempty" doc:"While it is open."`
	May        []Action   `json:"may,omitempty" doc:"What the user may do now."`
}

// A Docket is one page of cases.
type Docket struct {
	Total int    `json:"total"`
	Cases []Case `json:"cases"`
}

// A Selection chooses requests by their state.
type Selection struct {
	State         State // empty for all
	Offset, Limit int
}

// Case returns a request to its provider or a moderator.
func (r *Registry) Case(ctx context.Context, id int) (*Case, error) {
	d, err := r.docket(ctx, Visitor, func(t *tx) (*Docket, error) {
		q, err := t.request(id)
		if err != nil {
			return nil, err
		}
		return &Docket{1, t.cases([]Request{*q})}, nil
	})
	if err != nil {
		return nil, err
	}
	return &d.Cases[0], nil
}

// Mine lists the user's requests: those with a question first, and then the latest.
func (r *Registry) Mine(ctx context.Context, s Selection) (*Docket, error) {
	return r.docket(ctx, Visitor, func(t *tx) (*Docket, error) {
		return t.docket(s, "state <> 'asked', id DESC", "requester = $2", t.who.Identifier), nil
	})
}

// Queue lists everybody's requests. Those that are open come oldest first.
func (r *Registry) Queue(ctx context.Context, s Selection) (*Docket, error) {
	order := "id DESC"
	if (Request{State: s.State}).Open() {
		order = "id"
	}
	return r.docket(ctx, Moderator, func(t *tx) (*Docket, error) { return t.docket(s, order, "true"), nil })
}

func (r *Registry) docket(ctx context.Context, least Role, get func(*tx) (*Docket, error)) (*Docket, error) {
	d, err := read(ctx, r, least, get)
	for i := 0; err == nil && i < len(d.Cases); i++ {
		if c := &d.Cases[i]; c.Open() {
			c.Duplicates, err = r.addCatalogued(ctx, c.Draft, c.Duplicates)
		}
	}
	return d, err
}

func (t *tx) docket(s Selection, order, condition string, args ...any) *Docket {
	from := " FROM catalog_islrn_requests WHERE $1 IN ('', state) AND " + condition
	page := fmt.Sprintf(" ORDER BY %s LIMIT %d OFFSET %d", order, max(s.Limit, 0), max(s.Offset, 0))
	args = append([]any{store.SanitiseText(string(s.State))}, args...)
	return &Docket{t.integer("SELECT count(*)"+from, args...), t.cases(all[Request](t, "SELECT content"+from+page, args...))}
}

func (t *tx) cases(requests []Request) []Case {
	cases := make([]Case, len(requests))
	likely := t.likely(slices.DeleteFunc(slices.Clone(requests), func(q Request) bool { return !q.Open() }))
	for i, q := range requests {
		c := &cases[i]
		*c = Case{Request: q, Provider: t.person(q.Requester), History: t.history(q.subject(), !t.owns(&q))}
		c.May = slices.DeleteFunc(slices.Clone(t.actionsOn(&q)), func(a Action) bool { return !q.allows(a) })
		if q.Open() {
			c.Duplicates, likely = likely[0], likely[1:]
		} else if a := t.assignment(q.Number); a != nil {
			c.Withdrawn = !a.Withdrawn.IsZero()
		}
	}
	return cases
}
