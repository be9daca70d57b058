package cldf

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	tabular "github.com/lexfed/lexfed/internal/encoding/table"
)

type table struct {
	URL       string
	Component jsonLDText `json:"dc:conformsTo"`
	Dialect   *dialect
	Schema    struct {
		Columns     []column
		ForeignKeys []struct {
			ColumnReference jsonLDText
			Reference       struct{ Resource string }
		}
	} `json:"tableSchema"`

	path, encoding string
}

type column struct {
	Name, PropertyURL, Separator, Default string
	Titles, Null, Lang                    jsonLDText
	Virtual                               bool

	property string // a term of the ontology, or else the name in lower case
	target   string // the table that a foreign key refers to
}

var standardColumns = map[string]string{
	"language_id": "languageReference", "entry_id": "entryReference", "parameter_id": "parameterReference",
	"part_of_speech": "partOfSpeech", "primary_text": "primaryText", "translated_text": "translatedText",
	"meta_language_id": "metaLanguageReference", "iso639p3code": "iso639P3code", "concepticon_id": "concepticonReference",
}

func (t *table) columns(header []string) []column {
	columns := make([]column, len(header))
	for i, name := range header {
		name = strings.TrimSpace(name)
		named := func(title string) bool { return strings.EqualFold(title, name) }
		c := column{Name: name}
		if j := slices.IndexFunc(t.Schema.Columns, func(c column) bool { return named(c.Name) || slices.ContainsFunc(c.Titles, named) }); j >= 0 {
			c = t.Schema.Columns[j]
			c.Name = cmp.Or(c.Name, name)
		}
		c.property = term(c.PropertyURL)
		for _, key := range t.Schema.ForeignKeys {
			if slices.Equal(key.ColumnReference, jsonLDText{c.Name}) {
				c.target = key.Reference.Resource
			}
		}
		columns[i] = c
	}
	// A column's name is used only if no propertyUrl has the same meaning.
	for i := range columns {
		if c := &columns[i]; c.property == "" {
			name := normaliseName(c.Name)
			name = cmp.Or(standardColumns[name], name)
			if !hasProperty(columns, name) {
				c.property = name
			}
		}
	}
	return columns
}

func normaliseName(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(name), "_"))
}

func hasProperty(columns []column, property string) bool {
	return slices.ContainsFunc(columns, func(c column) bool { return c.property == property })
}

// eachRow checks that the header has the required properties, and calls do for every row.
// A nil table has no rows.
func (t *table) eachRow(out *input.Sink, required []string, do func(*row) error) error {
	if t == nil {
		return nil
	}
	var columns []column
	if t.Dialect.headerRows() == 0 {
		var names []string
		for _, c := range t.Schema.Columns {
			if !c.Virtual {
				names = append(names, c.Name)
			}
		}
		columns = t.columns(names)
	}
	checked := false
	return t.records(out, func(cells []string, at input.Position) error {
		isHeader := columns == nil
		if isHeader {
			columns = t.columns(cells)
		}
		if !checked {
			if i := slices.IndexFunc(required, func(p string) bool { return !hasProperty(columns, p) }); i >= 0 {
				return at.Errorf("no column has the property %s; give the column its standard name, or set its propertyUrl in the metadata", required[i])
			}
			checked = true
		}
		if isHeader {
			return nil
		}
		if len(cells) < len(columns) || !tabular.IsBlank(cells[len(columns):]) {
			return at.Errorf("the row has %d cells, but the table has %d columns; "+
				"complete the row, or put quotes around a cell that contains the separator", len(cells), len(columns))
		}
		return do(newRow(t, columns, cells[:len(columns)], at))
	})
}

// A row clears each cell that is read, so that the unmapped cells remain.
type row struct {
	table   *table
	columns []column
	cells   []string
	at      input.Position
}

func newRow(t *table, columns []column, cells []string, at input.Position) *row {
	for i := range cells {
		cells[i] = cmp.Or(strings.TrimSpace(cells[i]), columns[i].Default)
		if slices.Contains(columns[i].Null, cells[i]) {
			cells[i] = ""
		}
	}
	return &row{t, columns, cells, at}
}

func (r *row) take(property string) (string, *column) {
	for i := range r.columns {
		if c := &r.columns[i]; c.property == property {
			cell := r.cells[i]
			r.cells[i] = ""
			return cell, c
		}
	}
	return "", new(column)
}

func (r *row) text(property string) string {
	cell, _ := r.take(property)
	return cell
}

func (r *row) list(property string) []string {
	cell, c := r.take(property)
	return c.split(cell)
}

// split cuts a cell at the column's separator, or else at semicolons, as is conventional in CLDF.
func (c *column) split(cell string) []string {
	var parts []string
	for part := range strings.SplitSeq(cell, cmp.Or(strings.TrimSpace(c.Separator), c.Separator, ";")) {
		part = strings.TrimSpace(part)
		if part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

func (r *row) skipRest(out *input.Sink) {
	for i, cell := range r.cells {
		if cell != "" {
			out.Skip(r.table.URL + " " + r.columns[i].Name)
		}
	}
}
