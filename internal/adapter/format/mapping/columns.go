package mapping

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// Columns is the compiled mapping of a table. It is zero if there is no mapping.
type Columns struct {
	Separator  string
	Headerless bool

	mapper *mapper
}

// MayBeTable reports whether the file is neither XML nor JSON, or starts like them but has a table's mapping.
func MayBeTable(file input.Candidate) bool {
	return !file.IsXML() && !file.IsJSON() || file.Mapping != nil && (file.Mapping.Header != nil || file.Mapping.Separator != "")
}

// ColumnsOf compiles m, which may be nil, for a table.
func ColumnsOf(m *input.Mapping) (Columns, error) {
	switch {
	case m == nil:
		return Columns{}, nil
	case m.Entries != "":
		return Columns{}, fmt.Errorf("%w: mapping.entries is for XML and JSON, and this file is neither; for a table, remove the key", input.ErrUnknown)
	case m.Senses != nil:
		return Columns{}, errors.New("mapping.senses: a row of a table has no senses; list their fields under mapping.fields")
	}
	c := Columns{Separator: strings.NewReplacer(`\t`, "\t", "tab", "\t").Replace(m.Separator)}
	if len(c.Separator) > 1 {
		return c, fmt.Errorf("mapping.separator: %q is invalid; use a single ASCII character or the word tab", m.Separator)
	}
	var err error
	c.mapper, err = compile(m, compileColumn)
	if err != nil {
		return c, err
	}
	if m.Header != nil {
		c.Headerless = !*m.Header
	} else {
		c.Headerless = c.Fills(dataview.Lemma) && c.Missing(nil) == nil
	}
	if c.Headerless {
		return c, c.Missing(nil)
	}
	return c, nil
}

// Fills reports whether the mapping gives the values of a field.
func (c Columns) Fills(f dataview.Field) bool {
	return c.mapper != nil && slices.ContainsFunc(c.mapper.fields, func(own field) bool { return own.name == f })
}

// Reads reports whether the mapping uses the column with this name and index.
func (c Columns) Reads(name string, i int) bool {
	return c.mapper != nil && slices.ContainsFunc(c.mapper.exprs, func(e expr) bool { return isColumn(e.text, name, i) })
}

// Missing returns an error if the mapping names a column that is not in this header.
func (c Columns) Missing(header []string) error {
	if c.mapper == nil {
		return nil
	}
	for _, e := range c.mapper.exprs {
		_, err := strconv.Atoi(e.text)
		switch {
		case err == nil, slices.ContainsFunc(header, func(name string) bool { return sameName(e.text, name) }):
		case header == nil:
			return fmt.Errorf("%s: the column %q cannot be found because the table has no header; use the column's number", e.key, e.text)
		default:
			return fmt.Errorf("%s: there is no column %q; %s", e.key, e.text, input.Suggestion(e.text, header))
		}
	}
	return nil
}

// Row returns the [input.Draft.Record] of a row.
func Row(header, cells []string) any {
	row := &xmltree.Node{Name: "row"}
	for i, name := range slices.Backward(header[:min(len(header), len(cells))]) {
		row.First = &xmltree.Node{Name: "cell", Attrs: []xmltree.Attr{{Name: "column", Value: name}}, Parent: row, Next: row.First}
		row.First.First = xmltree.NewText(row.First, cells[i])
	}
	return row
}

// compileColumn selects the cells of a column, from a row or from another cell in it.
func compileColumn(column string) (path, error) {
	if n, err := strconv.Atoi(column); err == nil && n < 1 {
		return nil, fmt.Errorf("there is no column %d; columns are numbered from 1", n)
	}
	return func(from *xmltree.Node) (found []*xmltree.Node) {
		for i, cell := 0, root(from).First; cell != nil; i, cell = i+1, cell.Next {
			if isColumn(column, cell.Attr("column"), i) {
				found = append(found, cell)
			}
		}
		return found
	}, nil
}

func isColumn(column, name string, i int) bool {
	return column == strconv.Itoa(i+1) || sameName(column, name)
}

func sameName(a, b string) bool {
	return strings.EqualFold(norm.NFC.String(strings.TrimSpace(a)), norm.NFC.String(strings.TrimSpace(b)))
}
