package islrn

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/lexfed/lexfed/internal/islrn"
)

// draftPage is the form for a request, for its amendment, and for the metadata of a number.
type draftPage struct {
	Number  *numberBadge // whose metadata it is
	Amended bool
	Checked *islrn.Row
	Seen    string // a hash of the duplicates that are shown
}

func (d *registryPage) requestForm() error {
	var draft islrn.Draft
	if key, previous := d.Params.Get("record"), d.Params.Get("previous"); key != "" && !d.Posted {
		var err error
		draft, err = d.DraftOf(d.ctx, key)
		if err != nil {
			return err
		}
	} else if found, err := d.Resolve(d.ctx, previous, d.Lang); err == nil && found.Assignment != nil {
		draft = islrn.Draft{Metadata: found.Assignment.Metadata, Previous: found.Number}
		draft.Version = ""
	} else {
		draft.Organisation = d.Person.Organisation
	}
	d.prefill(draft)
	v, _ := d.Data.(draftPage)
	return d.render("draft", d.T("islrn.tab.request"), v)
}

// request sends a draft only once its provider has seen all its likely duplicates.
func (d *registryPage) request() (string, error) {
	rows := []islrn.Row{{Draft: d.draft()}}
	if err := d.Check(d.ctx, rows); err != nil {
		return "", err
	}
	row := &rows[0]
	seen := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, row.Duplicates)))
	switch {
	case row.Errors != nil:
		return "", row.Errors
	case row.Repeated:
		return fmt.Sprint("requests/", row.Request.ID, "?done=before"), nil
	case d.Form.Has("check") || len(row.Duplicates) > 0 && d.Form.Get("seen") != seen:
		d.Data = draftPage{Checked: row, Seen: seen}
		return "", nil
	}
	q, err := d.Submit(d.ctx, row.Draft)
	if err != nil {
		return "", err
	}
	return fmt.Sprint("requests/", q.ID, "?done=submit"), nil
}

func (d *registryPage) amendForm() error {
	c, err := d.Case(d.ctx, d.id())
	if err != nil {
		return err
	} else if !d.Posted && !slices.Contains(c.Allowed, islrn.Amend) {
		return d.Redirect(fmt.Sprint(d.Root, "islrn/requests/", c.ID))
	}
	d.prefill(c.Draft)
	return d.render("draft", d.T("islrn.do.amend"), draftPage{Amended: true})
}

func (d *registryPage) amend() (string, error) {
	_, err := d.Amend(d.ctx, d.id(), d.draft())
	return fmt.Sprint("requests/", d.id(), "?done=saved"), err
}

func (d *registryPage) updateForm() error {
	found, err := d.Resolve(d.ctx, d.Request.PathValue("id"), d.Lang)
	if err != nil {
		return err
	} else if found.Assignment == nil || !d.Posted && !slices.Contains(found.Allowed, islrn.Update) {
		return d.Redirect(d.Root + "islrn/" + found.Number)
	}
	d.prefill(islrn.Draft{Metadata: found.Assignment.Metadata})
	return d.render("draft", d.T("islrn.do.update"), draftPage{Number: new(d.Badge(found.Number, found.Assignment.Issuer))})
}

func (d *registryPage) update() (string, error) {
	a, err := d.Update(d.ctx, d.Request.PathValue("id"), d.draft().Metadata)
	if err != nil {
		return "", err
	}
	return a.Number + "?done=saved", nil
}

type duplicateList struct {
	Registry *registryPage
	Found    []islrn.Duplicate
}

// Duplicates returns the data for the template that lists likely duplicates.
func (d *registryPage) Duplicates(found []islrn.Duplicate) duplicateList {
	return duplicateList{d, found}
}
