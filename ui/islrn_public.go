package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/islrn"
)

const registryPageSize = 20

func (d *desk) offset() int { return min(max(integer(d.Params.Get("offset")), 0), 1<<30) }

// Pages returns the links to the pages before and after this one.
func (d *desk) Pages(total int) (links struct{ Previous, Next string }) {
	if d.offset() > 0 {
		links.Previous = d.With("offset", fmt.Sprint(max(d.offset()-registryPageSize, 0)), "done", "")
	}
	if d.offset()+registryPageSize < total {
		links.Next = d.With("offset", fmt.Sprint(d.offset()+registryPageSize), "done", "")
	}
	return links
}

// A badge is a number as every page shows it: with its issuer, if that is no official one.
type badge struct{ Number, Issuer, Link string }

// Badge returns one.
func (d *desk) Badge(number, issuer string) badge {
	return badge{number, issuer, d.Root + "islrn/" + number}
}

func (d *desk) numbers() error {
	q := islrn.Query{Text: d.Params.Get("query"), Type: d.Params.Get("type"), Language: d.Params.Get("language"), Status: d.Params.Get("status"),
		Offset: d.offset(), Limit: registryPageSize}
	if number, ok := record.ParseISLRN(q.Text); ok {
		return d.redirect(d.Root + "islrn/" + number)
	} else if d.Mode == islrn.Off {
		if q.Text != "" {
			return d.redirect(link(d.Root+"catalog", nil, "query", q.Text))
		}
		return d.present("numbers", d.T("islrn.find"), nil)
	}
	listing, err := d.Search(d.ctx, q)
	if err != nil {
		return err
	}
	return d.present("numbers", d.T("islrn.title"), listing)
}

type resolutionPage struct {
	*islrn.Resolution
	Changes                []shownChange // the latest first
	MayUpdate, MayWithdraw bool
}

type shownChange struct {
	islrn.Change
	Before []typed // the fields that it has changed, as they were
}

func (d *desk) resolution() error {
	found, err := d.Resolve(d.ctx, d.r.PathValue("id"), d.Lang)
	if err != nil {
		return err
	}
	v := resolutionPage{Resolution: found, MayUpdate: slices.Contains(found.May, islrn.Update), MayWithdraw: slices.Contains(found.May, islrn.Withdraw)}
	for i, c := range slices.Backward(found.History) {
		v.Changes = append(v.Changes, shownChange{c, d.changed(found.History[max(i-1, 0)].Assignment.Metadata, c.Assignment.Metadata)})
	}
	if a := found.Assignment; a != nil {
		return d.present("number", a.Title, v)
	}
	return d.present("number", "ISLRN "+found.Number, v)
}

// Facts returns the fields that are filled in, as people read them.
func (d *desk) Facts(m islrn.Metadata) []typed {
	return slices.DeleteFunc(d.changed(m, islrn.Metadata{}), func(f typed) bool { return slices.Contains([]string{"title", "version", "description"}, f.Name) })
}

func (d *desk) changed(before, after islrn.Metadata) (fields []typed) {
	for _, column := range islrn.Columns {
		if was := d.cell(before, column); was != d.cell(after, column) {
			fields = append(fields, typed{column, was})
		}
	}
	return fields
}

func (d *desk) cell(m islrn.Metadata, column string) string {
	switch column {
	case "type":
		return d.label("type", m.Type)
	case "languages":
		names := make([]string, len(m.Languages))
		for i, code := range m.Languages {
			names[i] = d.label("language", code)
		}
		return strings.Join(names, ", ")
	}
	return *(&islrn.Draft{Metadata: m}).Field(column)
}

func (d *desk) withdraw() (string, error) {
	a, err := d.Withdraw(d.ctx, d.r.PathValue("id"), d.Form.Get("reason"))
	if err != nil {
		return "", err
	}
	return a.Number + "?done=withdraw", nil
}

func (d *desk) contactForm() error {
	if !d.Posted {
		d.Form.Set("name", d.Who.Name)
		d.Form.Set("mail", d.Who.Mail)
	}
	return d.present("contact", d.T("islrn.contact"), nil)
}

func (d *desk) contact() (next string, err error) {
	if d.Form.Get("trap") == "" { // people do not see this field, and robots fill in all
		_, err = d.Contact(d.ctx, islrn.Note{Name: d.Form.Get("name"), Mail: d.Form.Get("mail"), Text: d.Form.Get("text")})
	}
	return "contact?done=contact", err
}
