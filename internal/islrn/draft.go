package islrn

import (
	"context"
	"errors"
	"net/http"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Draft is the content of a request.
type Draft struct {
	Metadata
	CentreMail string `json:"centreMail,omitempty" doc:"The email address for notifying the data centre of decisions. Required if centre is set, and never published."`
	Previous   string `json:"previous,omitempty" doc:"The number of an earlier version, whose first ten digits are kept."`
	Record     string `json:"record,omitempty" doc:"The key of the catalogue record from which the metadata was taken."`
}

// normalise also validates the fields that can be checked without the database.
func (d *Draft) normalise() FieldErrors {
	errs := d.Metadata.normalise()
	errs.email("centreMail", &d.CentreMail)
	if d.Centre != "" && d.CentreMail == "" {
		errs.add("centreMail", msgNoCentreEmail)
	} else if d.CentreMail != "" {
		errs.require("centre", d.Centre)
	}
	errs.number("previous", &d.Previous)
	if d.Previous != "" && d.Version == "" {
		errs.add("version", msgNoVersion)
	}
	errs.line("record", &d.Record)
	return errs
}

func (errs *FieldErrors) number(field string, text *string) {
	errs.line(field, text)
	if number, ok := record.ParseISLRN(*text); ok {
		*text = number
	} else if *text != "" {
		errs.add(field, msgInvalidNumber.With(*text))
	}
}

// validate normalises a draft and checks its catalogue record. It must not be called in a transaction:
// concurrent transactions could use up the connections that the catalogue needs.
func (r *Registry) validate(ctx context.Context, d *Draft) (FieldErrors, error) {
	errs := d.normalise()
	if d.Record == "" {
		return errs, nil
	}
	_, err := r.draftOf(ctx, d.Record)
	if userErr, ok := errors.AsType[*UserError](err); ok {
		errs.add("record", userErr.Reason)
		err = nil
	}
	return errs, err
}

// validatePrevious adds an error if this registry did not issue the draft's previous number.
func (t *tx) validatePrevious(d Draft, errs FieldErrors) FieldErrors {
	if d.Previous != "" && errs.Of("previous") == nil && errs.Of("row") == nil {
		if a := t.assignment(d.Previous); a == nil || a.Issuer == "" {
			errs.add("previous", msgNotIssuedHere)
		}
	}
	return errs
}

// DraftOf returns a draft filled in from a catalogue record, for the provider to confirm.
func (r *Registry) DraftOf(ctx context.Context, key string) (Draft, error) {
	if err := r.RequireRole(ctx, Provider); err != nil {
		return Draft{}, err
	}
	return r.draftOf(ctx, key)
}

func (r *Registry) draftOf(ctx context.Context, key string) (Draft, error) {
	entry, err := r.Catalog.Entry(ctx, key, "")
	if errors.Is(err, catalog.ErrNotFound) {
		return Draft{}, userError(http.StatusNotFound, msgUnknownRecord)
	} else if err != nil {
		return Draft{}, err
	}
	if numbers := entry.Record.ISLRNs(); len(numbers) > 0 {
		return Draft{}, userError(http.StatusConflict, msgHasNumber.With(numbers[0]))
	}
	return Draft{Metadata: metadataOf(entry.Record), Record: key}, nil
}
