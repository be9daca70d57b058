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

// MaxRows is how many drafts can be sent at once.
const MaxRows = 500

// A Row is a draft among several, and what has become of it.
type Row struct {
	Sheet      string     `json:"sheet,omitempty"`
	Line       int        `json:"line,omitempty" doc:"In the file, from 1."`
	Draft      Draft      `json:"draft"`
	Faults     Faults     `json:"faults,omitempty" doc:"A row that has any is not sent."`
	Duplicates []Likeness `json:"duplicates,omitempty"`
	Request    *Request   `json:"request,omitempty"`
	Repeated   bool       `json:"repeated,omitempty" doc:"The request had been sent before."`
}

// Check finds the faults of drafts, and the likely duplicates of those that have none. It sends nothing.
func (r *Registry) Check(ctx context.Context, rows []Row) error {
	if err := r.vetAll(ctx, rows); err != nil {
		return err
	}
	fresh, err := read(ctx, r, Provider, func(t *tx) ([]*Row, error) {
		fresh := slices.Collect(t.fresh(rows))
		requests := make([]Request, len(fresh))
		for i, row := range fresh {
			requests[i].Draft = row.Draft
		}
		for i, found := range t.likely(requests) {
			fresh[i].Duplicates = found
		}
		return fresh, nil
	})
	for i := 0; err == nil && i < len(fresh); i++ {
		fresh[i].Duplicates, err = r.addCatalogued(ctx, fresh[i].Draft, fresh[i].Duplicates)
	}
	return err
}

// SubmitAll sends the drafts that have no faults, and tells the moderators in one mail.
func (r *Registry) SubmitAll(ctx context.Context, rows []Row) error {
	if err := r.vetAll(ctx, rows); err != nil {
		return err
	}
	_, err := write(ctx, r, Provider, func(t *tx) (sent []Request, _ error) {
		for row := range t.fresh(rows) {
			row.Request = &Request{ID: t.nextID("requests"), Requester: t.who.Identifier, Draft: row.Draft, Revision: 1, State: Pending, Sent: t.now}
			t.putRequest(row.Request)
			t.note(row.Request.subject(), Submit, "")
			sent = append(sent, *row.Request)
		}
		if sent != nil {
			t.tellAll(Moderator, "submitted", letter{Person: t.who, Request: sent[0], Others: len(sent) - 1})
		}
		return sent, nil
	})
	return err
}

var errTooMany = refuse(http.StatusRequestEntityTooLarge, sheet.ErrTooManyRows.With(MaxRows))

func (r *Registry) vetAll(ctx context.Context, rows []Row) error {
	if err := r.Admit(ctx, Provider); err != nil {
		return err
	} else if len(rows) > MaxRows {
		return errTooMany
	}
	lines := map[string]int{}
	for i := range rows {
		row := &rows[i]
		if row.Faults != nil {
			continue
		}
		var err error
		if row.Faults, err = r.vet(ctx, &row.Draft); err != nil {
			return err
		}
		d := row.Draft
		key := strings.Join(append([]string{fold.Text(d.Title), d.Version, d.Type, d.Creator, d.Organisation, d.URL, d.Identifier}, d.Languages...), "\n")
		if first, seen := lines[key]; seen && row.Faults == nil {
			row.Faults.add("row", msgDuplicateRow.With(first))
		} else if row.Faults == nil {
			lines[key] = row.Line
		}
	}
	return nil
}

// fresh yields the rows that can be sent, and notes in the others why not.
func (t *tx) fresh(rows []Row) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for i := range rows {
			row := &rows[i]
			if row.Faults = t.vet(row.Draft, row.Faults); row.Faults != nil {
				continue
			}
			row.Request = t.sentBefore(row.Draft)
			if row.Repeated = row.Request != nil; !row.Repeated && !yield(row) {
				return
			}
		}
	}
}
