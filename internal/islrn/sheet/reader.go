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
	columns map[string]string // by heading
	headed  bool
	room    int // for more cells and their text. In a workbook, thousands can share one long text.
}

// header returns the column of each cell and how many are known, or 0 if the required one is not.
func (r *reader) header(cells []string) (columns []string, known int) {
	for _, cell := range cells {
		column := r.columns[fold.Key(cell[:min(len(cell), 100)])]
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
			return errDuplicateColumn.With(head.cells[first], head.cells[i])
		} else if column == "" {
			r.ignore(head.cells[i])
		}
	}
	r.headed = true
	for from := range rows {
		if !r.hasRoom(from) {
			return errUnreadable
		}
		if from.line <= head.line || slices.Equal(from.cells, head.cells) || from.fault == nil && strings.TrimSpace(strings.Join(from.cells, "")) == "" {
			continue
		}
		if len(r.Rows) == r.MaxRows {
			return ErrTooManyRows.With(r.MaxRows)
		}
		row := Row{sheet, from.line, map[string]string{}, from.fault}
		for i, cell := range from.cells {
			if i < len(columns) {
				row.Cells[columns[i]] = cell
			} else if text && strings.TrimSpace(cell) != "" {
				row.Fault = errTooManyCells.With(len(from.cells), len(columns))
			}
		}
		delete(row.Cells, "")
		r.Rows = append(r.Rows, row)
	}
	return nil
}

func (r *reader) hasRoom(row rawRow) bool {
	for _, cell := range row.cells {
		r.room -= len(cell) + 1
	}
	return r.room >= 0
}

func (r *reader) ignore(name string) {
	if name = fmt.Sprintf("%.60s", strings.TrimSpace(name)); name != "" && len(r.Ignored) < 50 && !slices.Contains(r.Ignored, name) {
		r.Ignored = append(r.Ignored, name)
	}
}
