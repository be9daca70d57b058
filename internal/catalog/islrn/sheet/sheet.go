// Package sheet reads a small table with known columns from CSV, TSV or XLSX, as people save them.
// A fault in one row leaves the others whole.
package sheet

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise/fold"
)

const maxPreamble = 50

// A Layout says what to look for.
type Layout struct {
	Columns  map[string][]string // with the headings that each may have
	Required string              // the column by which the header is known
	MaxRows  int
}

// A Table is the rows below the header, of all sheets that have one.
type Table struct {
	Rows    []Row
	Ignored []string // the headings and sheets that were not understood
}

// A Row has a fault if it cannot be divided among the columns.
type Row struct {
	Sheet string // empty if there is only one
	Line  int
	Cells map[string]string
	Fault string
}

// A Fault is why nothing can be read of a file.
type Fault string

func (f Fault) Error() string { return string(f) }

// A rawRow is cells in the order of the file.
type rawRow struct {
	line  int
	cells []string
	fault string
}

// Read knows the kind of file by its content.
func Read(file []byte, l Layout) (*Table, error) {
	r := &reader{Layout: l, columns: map[string]string{}}
	for column, headings := range l.Columns {
		for _, heading := range headings {
			r.columns[fold.Key(heading)] = column
		}
	}
	var err error
	switch {
	case bytes.HasPrefix(file, []byte("PK\x03\x04")):
		err = r.readWorkbook(file)
	case bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")), bytes.HasPrefix(file, []byte("\x1f\x8b")):
		err = errKind
	default:
		err = r.readText(file)
	}
	switch {
	case err != nil:
		return nil, err
	case !r.headed:
		return nil, Fault(fmt.Sprintf("No row names the columns. Please put one above the resources, with at least “%s”.", l.Required))
	case r.Rows == nil:
		return nil, Fault("There is nothing below the names of the columns.")
	}
	return &r.Table, nil
}

const errKind = Fault("This file is damaged, too large, or of another kind. Please save it as XLSX or CSV.")

type reader struct {
	Layout
	Table
	columns map[string]string // by heading
	headed  bool
}

// header returns the column of each cell and how many are known, or 0 if the required one is not.
func (r *reader) header(cells []string) (columns []string, known int) {
	for _, cell := range cells {
		column := r.columns[fold.Key(cell)]
		if columns = append(columns, column); column != "" {
			known++
		}
	}
	if !slices.Contains(columns, r.Required) {
		return nil, 0
	}
	return columns, known
}

// findHeader returns the row that names the most columns, as a caption above it may look like one.
func (r *reader) findHeader(rows iter.Seq[rawRow]) (best rawRow, most int) {
	seen := 0
	for row := range rows {
		if _, known := r.header(row.cells); known > most {
			best, most = row, known
		}
		if seen++; seen > maxPreamble || most > 1 {
			break
		}
	}
	return best, most
}

// add takes the rows below a header. In text, a cell beyond it shows that a separator has gone astray.
func (r *reader) add(sheet string, head rawRow, rows iter.Seq[rawRow], text bool) error {
	columns, _ := r.header(head.cells)
	for i, column := range columns {
		if first := slices.Index(columns, column); first < i && column != "" {
			return Fault(fmt.Sprintf("The columns “%s” and “%s” mean the same. Please remove or rename one.", head.cells[first], head.cells[i]))
		} else if column == "" {
			r.ignore(head.cells[i])
		}
	}
	r.headed = true
	for from := range rows {
		if from.line <= head.line || slices.Equal(from.cells, head.cells) || from.fault+strings.TrimSpace(strings.Join(from.cells, "")) == "" {
			continue
		}
		if len(r.Rows) == r.MaxRows {
			return Fault(fmt.Sprintf("There are more than %d resources. Please send them in parts.", r.MaxRows))
		}
		row := Row{sheet, from.line, map[string]string{}, from.fault}
		for i, cell := range from.cells {
			if i < len(columns) {
				row.Cells[columns[i]] = cell
			} else if text && strings.TrimSpace(cell) != "" {
				row.Fault = fmt.Sprintf("This row has %d cells, but the header has %d. Please put quotes around a cell that holds the separator.", len(from.cells), len(columns))
			}
		}
		delete(row.Cells, "")
		r.Rows = append(r.Rows, row)
	}
	return nil
}

func (r *reader) ignore(name string) {
	if name = fmt.Sprintf("%.60s", strings.TrimSpace(name)); name != "" && len(r.Ignored) < 50 && !slices.Contains(r.Ignored, name) {
		r.Ignored = append(r.Ignored, name)
	}
}
