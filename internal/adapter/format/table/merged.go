package table

import (
	"iter"
	"slices"

	"github.com/xuri/excelize/v2"
)

// A tallCell is one that has been merged with those below it.
type tallCell struct {
	column, bottom int // the first from 0
	text           string
}

// rowsBelow yields the rows with each tall cell below the header repeated in all that it spans:
// that is how people give a headword several senses.
func (s sheet) rowsBelow(header int) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		starting, err := s.tallCells()
		if err != nil {
			yield(row{}, s.at.Wrap(err))
			return
		}
		var open []tallCell
		for r, err := range s.rows() {
			if open = slices.DeleteFunc(open, func(c tallCell) bool { return c.bottom < r.at.Line }); !r.blank() {
				for _, c := range open {
					r.cells = append(r.cells, make([]string, max(c.column+1-len(r.cells), 0))...)
					r.cells[c.column] = c.text
				}
			}
			for _, c := range starting[r.at.Line] {
				if r.at.Line > header && c.column < len(r.cells) {
					open = append(open, tallCell{c.column, c.bottom, r.cells[c.column]})
				}
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// tallCells lists them by their first row.
func (s sheet) tallCells() (map[int][]tallCell, error) {
	if !s.book.merges { // Excelize would load the whole sheet to find none
		return nil, nil
	}
	merged, err := s.book.GetMergeCells(s.name, true)
	cells := map[int][]tallCell{}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		if _, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis()); column > 0 && bottom > top {
			cells[top] = append(cells[top], tallCell{column: column - 1, bottom: bottom})
		}
	}
	return cells, err
}
