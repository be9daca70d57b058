package islrn

import (
	"context"
	"iter"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/islrn/sheet"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// MaxRows is the maximum number of drafts in a batch.
const MaxRows = 500

// A Row is a draft in a batch, with its outcome.
type Row struct {
	Sheet      string      `json:"sheet,omitempty"`
	Line       int         `json:"line,omitempty" doc:"The line in the file, counted from 1."`
	Draft      Draft       `json:"draft"`
	Errors     FieldErrors `json:"faults,omitempty" doc:"Validation errors. A row with errors is not submitted."`
	Duplicates []Duplicate `json:"duplicates,omitempty"`
	Request    *Request    `json:"request,omitempty"`
	Repeated   bool        `json:"repeated,omitempty" doc:"Whether the same request had already been submitted."`
}

// Check validates drafts, and finds the likely duplicates of the valid ones. It submits nothing.
func (r *Registry) Check(ctx context.Context, rows []Row) error {
	if err := r.validateRows(ctx, rows); err != nil {
		return err
	}
	fresh, err := read(ctx, r, Provider, func(t *tx) ([]*Row, error) {
		fresh := slices.Collect(t.submittable(rows))
		requests := make([]Request, len(fresh))
		for i, row := range fresh {
			requests[i].Draft = row.Draft
		}
		for i, found := range t.findDuplicates(requests) {
			fresh[i].Duplicates = found
		}
		return fresh, nil
	})
	for i := 0; err == nil && i < len(fresh); i++ {
		fresh[i].Duplicates, err = r.addCatalogued(ctx, fresh[i].Draft, fresh[i].Duplicates)
	}
	return err
}

// SubmitAll submits the valid drafts, and notifies the moderators in one email.
func (r *Registry) SubmitAll(ctx context.Context, rows []Row) error {
	if err := r.validateRows(ctx, rows); err != nil {
		return err
	}
	_, err := write(ctx, r, Provider, func(t *tx) (sent []Request, _ error) {
		for row := range t.submittable(rows) {
			row.Request = &Request{ID: t.nextID("requests"), Requester: t.user.Identifier, Draft: row.Draft, Revision: 1, State: Pending, Sent: t.now}
			t.putRequest(row.Request)
			t.addEvent(row.Request.subject(), Submit, "")
			sent = append(sent, *row.Request)
		}
		if sent != nil {
			t.notifyAll(Moderator, "submitted", emailData{Person: t.user, Request: sent[0], Others: len(sent) - 1})
		}
		return sent, nil
	})
	return err
}

var errTooMany = userError(http.StatusRequestEntityTooLarge, sheet.ErrTooManyRows.With(MaxRows))

func (r *Registry) validateRows(ctx context.Context, rows []Row) error {
	if err := r.RequireRole(ctx, Provider); err != nil {
		return err
	} else if len(rows) > MaxRows {
		return errTooMany
	}
	lines := map[string]int{}
	for i := range rows {
		row := &rows[i]
		if row.Errors != nil {
			continue
		}
		var err error
		row.Errors, err = r.validate(ctx, &row.Draft)
		if err != nil {
			return err
		}
		d := row.Draft
		key := strings.Join(append([]string{fold.Text(d.Title), d.Version, d.Type, d.Creator, d.Organisation, d.URL, d.Identifier}, d.Languages...), "\n")
		if first, seen := lines[key]; seen && row.Errors == nil {
			row.Errors.add("row", msgDuplicateRow.With(first))
		} else if row.Errors == nil {
			lines[key] = row.Line
		}
	}
	return nil
}

// submittable yields the rows that can be submitted, and records in the others why they cannot.
func (t *tx) submittable(rows []Row) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for i := range rows {
			row := &rows[i]
			row.Errors = t.validatePrevious(row.Draft, row.Errors)
			if row.Errors != nil {
				continue
			}
			row.Request = t.sentBefore(row.Draft)
			row.Repeated = row.Request != nil
			if !row.Repeated && !yield(row) {
				return
			}
		}
	}
}
