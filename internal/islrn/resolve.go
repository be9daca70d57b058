package islrn

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Resolution is everything known about a number.
type Resolution struct {
	Number     string            `json:"number"`
	Assignment *Assignment       `json:"assignment,omitempty" doc:"Present if the ISLRN registry has the number."`
	Versions   []Assignment      `json:"versions,omitempty" doc:"The numbers issued for other versions of the resource."`
	History    []Change          `json:"history,omitempty"`
	Records    []catalog.Summary `json:"records,omitempty" doc:"The harvested records that contain the number."`
	Request    int               `json:"request,omitempty" doc:"The ID of the request. Shown only to its provider and to moderators."`
	Allowed    []Action          `json:"may,omitempty" doc:"The actions that the user may take: update, withdraw."`
}

func errUnknown(number string) error {
	return userError(http.StatusNotFound, msgUnknownNumber.With(number))
}

// Resolve takes a number with or without hyphens. It works in any [Mode].
func (r *Registry) Resolve(ctx context.Context, text, locale string) (*Resolution, error) {
	number, err := parse(text)
	if err != nil {
		return nil, err
	}
	found := &Resolution{Number: number}
	if err := r.view(ctx, found.fill); err != nil {
		return nil, err
	}
	found.Records, err = r.harvested(ctx, number, locale)
	switch {
	case found.Assignment != nil && errors.Is(err, catalog.ErrLoading):
	case err != nil:
		return nil, err
	case found.Assignment == nil && len(found.Records) == 0:
		return nil, errUnknown(number)
	}
	return found, nil
}

func (v *Resolution) fill(t *tx) error {
	v.Assignment = t.assignment(v.Number)
	if v.Assignment == nil {
		return nil
	}
	if v.Assignment.Issuer != "" {
		v.Versions = slices.DeleteFunc(t.versions(stemOf(v.Number)), func(a Assignment) bool { return a.Number == v.Number || a.Issuer == "" })
	}
	v.History = all[Change](t, "SELECT content FROM catalog_islrn_changes WHERE number = $1 ORDER BY id", v.Number)
	t.identify()
	q := t.requestFor(v.Number)
	if q != nil && (t.owns(q) || t.user.Is(Moderator)) {
		v.Request = q.ID
	}
	switch {
	case !v.Assignment.Withdrawn.IsZero():
	case t.owns(q) && t.user.Is(Provider):
		v.Allowed = []Action{Update}
	case t.user.Is(Moderator):
		v.Allowed = []Action{Update, Withdraw}
	}
	return nil
}

func (r *Registry) harvested(ctx context.Context, number, locale string) ([]catalog.Summary, error) {
	if r.Catalog == nil {
		return nil, nil
	}
	return r.Catalog.WithISLRN(ctx, number, locale)
}

// AddNumbers adds to a catalogue record the numbers requested for it, and returns the issuer of each
// of its unofficial numbers. It works in any [Mode], and on a nil Registry.
func (r *Registry) AddNumbers(ctx context.Context, described *record.Record) (issuers map[string]string, err error) {
	if r == nil || r.Mode == Off {
		return nil, nil
	}
	issuers = map[string]string{}
	return issuers, r.view(ctx, func(t *tx) error {
		for _, a := range all[Assignment](t, "SELECT content FROM catalog_islrn_numbers WHERE facets LIKE $1 ORDER BY id", likeFacet("record", described.Key())) {
			if a.Withdrawn.IsZero() {
				described.Add(record.Identifier, record.Value{Original: a.Number})
			}
		}
		for _, number := range described.ISLRNs() {
			if a := t.assignment(number); a != nil && a.Issuer != "" {
				issuers[number] = a.Issuer
			}
		}
		return nil
	})
}
