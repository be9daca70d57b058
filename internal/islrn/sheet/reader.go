package sheet

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

type reader struct {
	Layout
	Table
	columns     map[string]string // by heading
	foundHeader bool
	bytesLeft   int // bytes left for cells; in a workbook, thousands of cells can share one long text
}

// header returns the column of each cell and how many are known, or 0 if the required one is missing.
func (r *reader) header(cells []string) (columns []string, known int) {
	for _, cell := range cells {
		column := r.columns[fold.Key(cell[:min(len(cell), 100)])]
		columns = append(columns, column)
		if column != "" {
			known++
		}
	}
	if !slices.Contains(columns, r.Required) {
		return nil, 0
	}
	return columns, known
}

// findHeader returns the row that names the most columns, as a caption above it may look like one.
func (r *reader) findHeader(rows iter.Seq[rawRow]) (best rawRow, maxKnown int) {
	seen := 0
	for row := range rows {
		if _, known := r.header(row.cells); known > maxKnown {
			best, maxKnown = row, known
		}
		seen++
		if seen > maxPreamble || maxKnown > 1 {
			break
		}
	}
	return best, maxKnown
}

// add reads the rows below a header. In a text file, a cell beyond the last column indicates an unquoted separator.
func (r *reader) add(sheet string, head rawRow, rows iter.Seq[rawRow], text bool) error {
	columns, _ := r.header(head.cells)
	for i, column := range columns {
		if first := slices.Index(columns, column); first < i && column != "" {
			return errDuplicateColumn.With(head.cells[first], head.cells[i])
		} else if column == "" {
			r.ignore(head.cells[i])
		}
	}
	r.foundHeader = true
	for from := range rows {
		if !r.hasRoom(from) {
			return errUnreadable
		}
		if from.line <= head.line || slices.Equal(from.cells, head.cells) || from.err == nil && strings.TrimSpace(strings.Join(from.cells, "")) == "" {
			continue
		}
		if len(r.Rows) == r.MaxRows {
			return ErrTooManyRows.With(r.MaxRows)
		}
		row := Row{sheet, from.line, map[string]string{}, from.err}
		for i, cell := range from.cells {
			if i < len(columns) {
				row.Cells[columns[i]] = cell
			} else if text && strings.TrimSpace(cell) != "" {
				row.Err = errTooManyCells.With(len(from.cells), len(columns))
			}
		}
		delete(row.Cells, "")
		r.Rows = append(r.Rows, row)
	}
	return nil
}

func (r *reader) hasRoom(row rawRow) bool {
	for _, cell := range row.cells {
		r.bytesLeft -= len(cell) + 1
	}
	return r.bytesLeft >= 0
}

func (r *reader) ignore(name string) {
	name = fmt.Sprintf("%.60s", strings.TrimSpace(name))
	if name != "" && len(r.Ignored) < 50 && !slices.Contains(r.Ignored, name) {
		r.Ignored = append(r.Ignored, name)
	}
}
