package islrn

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/islrn/sheet"
	"github.com/lexfed/lexfed/internal/text/message"
)

// MaxTableSize is the limit on a file of drafts, in bytes.
const MaxTableSize = 1 << 20

// Columns are the fields of a [Draft] that a table or a form has, in their order.
var Columns = []string{"title", "version", "type", "languages", "description", "creator", "organisation", "licence", "url", "identifier", "centre", "centreMail", "previous"}

var headings = map[string]string{
	"title":        "name, resource, resource name, resource title, Titel, Ressource",
	"version":      "release, edition, Fassung",
	"type":         "resource type, kind, Art, Typ",
	"languages":    "language, language(s), lang, Sprache, Sprachen, Sprache(n)",
	"description":  "abstract, Beschreibung",
	"creator":      "creators, author, authors, Urheber, Autor, Autoren",
	"organisation": "organization, institution, publisher, Einrichtung",
	"licence":      "license, rights, Lizenz",
	"url":          "link, landing page, web page, website, homepage, Webseite",
	"identifier":   "id, pid, doi, handle, reference, local reference, Kennung",
	"centre":       "center, data centre, data center, distributor, Datenzentrum",
	"centreMail":   "centre email, center mail, center email, data centre mail, data centre email, data centre's mail, Mail des Datenzentrums",
	"previous":     "previous number, previous ISLRN, previous version, earlier number, frühere Nummer",
	"number":       "ISLRN, Nummer",
}

// Field returns a pointer to the field for one of the [Columns], except languages.
func (d *Draft) Field(name string) *string {
	return map[string]*string{"title": &d.Title, "version": &d.Version, "type": &d.Type, "description": &d.Description, "creator": &d.Creator,
		"organisation": &d.Organisation, "licence": &d.Licence, "url": &d.URL, "identifier": &d.Identifier, "centre": &d.Centre,
		"centreMail": &d.CentreMail, "previous": &d.Previous}[name]
}

// DraftFrom reads the [Columns] of a table's row or a form.
func DraftFrom(cell func(column string) string) (d Draft) {
	for _, column := range Columns {
		if text := cell(column); column != "languages" {
			*d.Field(column) = text
		} else if text != "" {
			d.Languages = []string{text}
		}
	}
	return d
}

// A Batch is a table of drafts.
type Batch struct {
	Rows    []Row    `json:"rows"`
	Ignored []string `json:"ignored,omitempty" doc:"The columns and sheets that were not recognised."`
}

// ReadBatch reads CSV, TSV or XLSX.
func ReadBatch(file []byte) (*Batch, error) {
	if len(file) > MaxTableSize {
		return nil, ErrTooLarge
	}
	table, err := readTable(file, MaxRows)
	if err != nil {
		return nil, err
	}
	b := &Batch{Ignored: table.Ignored}
	for _, from := range table.Rows {
		row := rowOf(from)
		// The column may also hold row numbers, which are ignored.
		if number, err := parse(from.Cells["number"]); err == nil {
			row.Errors.add("row", msgHasNumber.With(number))
		}
		b.Rows = append(b.Rows, row)
	}
	return b, nil
}

// ErrTooLarge is the error for a file larger than [MaxTableSize].
var ErrTooLarge = userError(http.StatusRequestEntityTooLarge, msgTooLarge)

func readTable(file []byte, maxRows int) (*sheet.Table, error) {
	names := map[string][]string{}
	for column, others := range headings {
		names[column] = slices.Concat([]string{column}, strings.Split(others, ", "))
	}
	table, err := sheet.Read(file, sheet.Layout{Columns: names, Required: "title", MaxRows: maxRows})
	if cause, ok := errors.AsType[*message.Message](err); ok {
		return nil, userError(http.StatusUnprocessableEntity, cause)
	}
	return table, err
}

func rowOf(from sheet.Row) Row {
	row := Row{Sheet: from.Sheet, Line: from.Line, Draft: DraftFrom(func(column string) string { return from.Cells[column] })}
	if from.Err != nil {
		row.Errors.add("row", from.Err)
	}
	return row
}

const (
	maxExternalNumbers = 100_000
	externalNotice     = "Issued elsewhere. This registry only lists the number, and has checked nothing but its form."
)

// An Import is the result of importing a list of external numbers.
type Import struct {
	Added   int      `json:"added"`
	Known   int      `json:"known" doc:"How many numbers were already known, and were left unchanged."`
	Invalid []Row    `json:"faulty,omitempty"`
	Ignored []string `json:"ignored,omitempty" doc:"The columns and sheets that were not recognised."`
}

// Import adds numbers that others have issued, from a table with the columns islrn and title and
// any of the [Columns]. They then resolve, count as duplicates, and are never issued here.
func (r *Registry) Import(ctx context.Context, file []byte) (*Import, error) {
	if err := r.RequireRole(ctx, Administrator); err != nil {
		return nil, err
	}
	table, err := readTable(file, maxExternalNumbers)
	if err != nil {
		return nil, err
	}
	return write(ctx, r, Administrator, func(t *tx) (*Import, error) {
		result := &Import{Ignored: table.Ignored}
		for _, from := range table.Rows {
			row := rowOf(from)
			number := from.Cells["number"]
			if row.Errors == nil {
				row.Errors.number("islrn", &number)
				row.Errors.require("islrn", number)
				row.Draft.normaliseTexts(&row.Errors)
			}
			switch {
			case row.Errors != nil:
				result.Invalid = append(result.Invalid, row)
			case t.assignment(number) != nil:
				result.Known++
			default:
				result.Added++
				t.publish("listed", Assignment{Number: number, Notice: externalNotice, Metadata: row.Draft.Metadata, Assigned: t.now})
				t.addEvent(number, List, "")
			}
		}
		return result, nil
	})
}
