package islrn

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/ui"
)

const registryPageSize = 20

func (d *registryPage) offset() int { return min(max(integer(d.Params.Get("offset")), 0), 1<<30) }

// Pages returns the links to the pages before and after this one.
func (d *registryPage) Pages(total int) (links struct{ Previous, Next string }) {
	if d.offset() > 0 {
		links.Previous = d.With("offset", fmt.Sprint(max(d.offset()-registryPageSize, 0)), "done", "")
	}
	if d.offset()+registryPageSize < total {
		links.Next = d.With("offset", fmt.Sprint(d.offset()+registryPageSize), "done", "")
	}
	return links
}

// A numberBadge shows a number, with its issuer unless it is an official ISLRN.
type numberBadge struct{ Number, Issuer, Link string }

func (d *registryPage) Badge(number, issuer string) numberBadge {
	return numberBadge{number, issuer, d.Root + "islrn/" + number}
}

func (d *registryPage) numbers() error {
	q := islrn.Query{Text: d.Params.Get("query"), Type: d.Params.Get("type"), Language: d.Params.Get("language"), Status: d.Params.Get("status"),
		Offset: d.offset(), Limit: registryPageSize}
	if number, ok := record.ParseISLRN(q.Text); ok {
		return d.Redirect(d.Root + "islrn/" + number)
	} else if d.Mode == islrn.Off {
		if q.Text != "" {
			return d.Redirect(d.LinkTo("catalog", nil, "query", q.Text))
		}
		return d.render("numbers", d.T("islrn.find"), nil)
	}
	listing, err := d.Search(d.ctx, q)
	if err != nil {
		return err
	}
	return d.render("numbers", d.T("islrn.title"), listing)
}

type resolutionPage struct {
	*islrn.Resolution
	Changes                []shownChange // the latest first
	MayUpdate, MayWithdraw bool
}

type shownChange struct {
	islrn.Change
	Before []ui.Parameter // the previous values of the changed fields
}

func (d *registryPage) resolution() error {
	found, err := d.Resolve(d.ctx, d.Request.PathValue("id"), d.Lang)
	if err != nil {
		return err
	}
	v := resolutionPage{Resolution: found, MayUpdate: slices.Contains(found.Allowed, islrn.Update), MayWithdraw: slices.Contains(found.Allowed, islrn.Withdraw)}
	for i, c := range slices.Backward(found.History) {
		v.Changes = append(v.Changes, shownChange{c, d.changed(found.History[max(i-1, 0)].Assignment.Metadata, c.Assignment.Metadata)})
	}
	if a := found.Assignment; a != nil {
		return d.render("number", a.Title, v)
	}
	return d.render("number", "ISLRN "+found.Number, v)
}

// Facts returns the non-empty fields, formatted for display.
func (d *registryPage) Facts(m islrn.Metadata) []ui.Parameter {
	return slices.DeleteFunc(d.changed(m, islrn.Metadata{}), func(f ui.Parameter) bool { return slices.Contains([]string{"title", "version", "description"}, f.Name) })
}

func (d *registryPage) changed(before, after islrn.Metadata) (fields []ui.Parameter) {
	for _, column := range islrn.Columns {
		if was := d.cell(before, column); was != d.cell(after, column) {
			fields = append(fields, ui.Parameter{Name: column, Value: was})
		}
	}
	return fields
}

func (d *registryPage) cell(m islrn.Metadata, column string) string {
	switch column {
	case "type":
		return d.FacetLabel("type", m.Type)
	case "languages":
		names := make([]string, len(m.Languages))
		for i, code := range m.Languages {
			names[i] = d.FacetLabel("language", code)
		}
		return strings.Join(names, ", ")
	}
	return *(&islrn.Draft{Metadata: m}).Field(column)
}

func (d *registryPage) withdraw() (string, error) {
	a, err := d.Withdraw(d.ctx, d.Request.PathValue("id"), d.Form.Get("reason"))
	if err != nil {
		return "", err
	}
	return a.Number + "?done=withdraw", nil
}

func (d *registryPage) contactForm() error {
	if !d.Posted {
		d.Form.Set("name", d.Person.Name)
		d.Form.Set("mail", d.Person.Mail)
	}
	return d.render("contact", d.T("islrn.contact"), nil)
}

func (d *registryPage) contact() (next string, err error) {
	if d.Form.Get("trap") == "" { // a honeypot: hidden from people, but filled in by bots
		_, err = d.Contact(d.ctx, islrn.ContactForm{Name: d.Form.Get("name"), Mail: d.Form.Get("mail"), Text: d.Form.Get("text")})
	}
	return "contact?done=contact", err
}
