package islrn

import (
	"context"
	"errors"
	"net/http"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Draft is what a provider asks for.
type Draft struct {
	Metadata
	CentreMail string `json:"centreMail,omitempty" doc:"Where the data centre is told of decisions. It is required with centre, and is not published."`
	Previous   string `json:"previous,omitempty" doc:"The number of an earlier version, whose first ten digits are kept."`
	Record     string `json:"record,omitempty" doc:"The key of the catalogue's record that the metadata is from."`
}

// tidy is [Metadata.tidy] for all that needs no database.
func (d *Draft) tidy() Faults {
	fs := d.Metadata.tidy()
	if fs.mail("centreMail", &d.CentreMail); d.Centre != "" && d.CentreMail == "" {
		fs.add("centreMail", msgNoCentreEmail)
	} else if d.CentreMail != "" {
		fs.need("centre", d.Centre)
	}
	if fs.number("previous", &d.Previous); d.Previous != "" && d.Version == "" {
		fs.add("version", msgNoVersion)
	}
	fs.line("record", &d.Record)
	return fs
}

func (fs *Faults) number(field string, text *string) {
	fs.line(field, text)
	if number, ok := record.ParseISLRN(*text); ok {
		*text = number
	} else if *text != "" {
		fs.add(field, msgInvalidNumber.With(*text))
	}
}

// vet tidies a draft, and checks what it says of the catalogue. That must not be asked from within a
// transaction: with enough of those at once, no connection would be left to answer.
func (r *Registry) vet(ctx context.Context, d *Draft) (Faults, error) {
	fs := d.tidy()
	if d.Record == "" {
		return fs, nil
	}
	_, err := r.draftOf(ctx, d.Record)
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		fs.add("record", refusal.Reason)
		err = nil
	}
	return fs, err
}

// vet adds what is wrong with the number that a draft follows.
func (t *tx) vet(d Draft, fs Faults) Faults {
	if d.Previous != "" && fs.Of("previous") == nil && fs.Of("row") == nil {
		if a := t.assignment(d.Previous); a == nil || a.Issuer == "" {
			fs.add("previous", msgNotIssuedHere)
		}
	}
	return fs
}

// DraftOf returns what a record of the catalogue says, for its provider to confirm.
func (r *Registry) DraftOf(ctx context.Context, key string) (Draft, error) {
	if err := r.Admit(ctx, Provider); err != nil {
		return Draft{}, err
	}
	return r.draftOf(ctx, key)
}

func (r *Registry) draftOf(ctx context.Context, key string) (Draft, error) {
	entry, err := r.Catalog.Entry(ctx, key, "")
	if errors.Is(err, catalog.ErrNotFound) {
		return Draft{}, refuse(http.StatusNotFound, msgUnknownRecord)
	} else if err != nil {
		return Draft{}, err
	}
	if numbers := entry.Record.ISLRNs(); len(numbers) > 0 {
		return Draft{}, refuse(http.StatusConflict, msgHasNumber.With(numbers[0]))
	}
	return Draft{Metadata: metadataOf(entry.Record), Record: key}, nil
}
