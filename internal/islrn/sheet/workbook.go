package sheet

import (
	"cmp"
	"iter"

	"github.com/lexfed/lexfed/internal/encoding/table"
)

// maxUnpacked is the limit on the bytes in a workbook.
const maxUnpacked = 64 << 20

func (r *reader) readWorkbook(file []byte) error {
	book, err := table.OpenWorkbook(file, maxUnpacked)
	if err != nil {
		return errUnreadable
	}
	defer book.Close()
	names := book.Sheets()
	if len(names) == 0 {
		return errUnreadable
	}
	for _, name := range names {
		var damage error
		rows := func(yield func(rawRow) bool) { damage = cmp.Or(damage, eachRow(book, name, yield)) }
		if head, known := r.findHeader(rows); known > 0 {
			err = r.add(map[bool]string{true: name}[len(names) > 1], head, rows, false)
		} else if hasRows(rows) {
			r.ignore(name)
		}
		if damage != nil {
			return errUnreadable
		} else if err != nil {
			return err
		}
	}
	return nil
}

func eachRow(book *table.Workbook, sheet string, yield func(rawRow) bool) error {
	for row, err := range book.Rows(sheet) {
		if err != nil || !yield(rawRow{line: row.Line, cells: row.Cells}) {
			return err
		}
	}
	return nil
}

func hasRows(rows iter.Seq[rawRow]) bool {
	for range rows {
		return true
	}
	return false
}
