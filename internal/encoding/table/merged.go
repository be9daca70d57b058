package table

import (
	"iter"
	"slices"

	"github.com/xuri/excelize/v2"
)

// A verticalMerge is a cell that is merged with those below it.
type verticalMerge struct {
	column   int // from 0
	lastLine int
	text     string
}

// RowsFilledDown is like [Workbook.Rows], but repeats a merged cell below the header's line in each
// row that it spans, unless the row is blank. That is how people give a headword several senses.
func (w *Workbook) RowsFilledDown(sheet string, header int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		starting, err := w.verticalMerges(sheet)
		if err != nil {
			yield(Row{}, err)
			return
		}
		var open []verticalMerge
		for row, err := range w.Rows(sheet) {
			open = slices.DeleteFunc(open, func(m verticalMerge) bool { return m.lastLine < row.Line })
			if !IsBlank(row.Cells) {
				for _, m := range open {
					row.Cells = append(row.Cells, make([]string, max(m.column+1-len(row.Cells), 0))...)
					row.Cells[m.column] = m.text
				}
			}
			for _, m := range starting[row.Line] {
				if row.Line > header && m.column < len(row.Cells) {
					m.text = row.Cells[m.column]
					open = append(open, m)
				}
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

// verticalMerges returns the merged cells of a sheet by their first line.
func (w *Workbook) verticalMerges(sheet string) (map[int][]verticalMerge, error) {
	if !w.hasMergedCells { // Excelize would load the whole sheet to find none
		return nil, nil
	}
	merged, err := w.file.GetMergeCells(sheet, true)
	merges := map[int][]verticalMerge{}
	for _, m := range merged {
		column, first, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, last, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		if column > 0 && last > first {
			merges[first] = append(merges[first], verticalMerge{column: column - 1, lastLine: last})
		}
	}
	return merges, err
}
