package sheet

import (
	"bytes"
	"cmp"
	"iter"

	"github.com/xuri/excelize/v2"
)

// maxUnpacked is the limit on the bytes in a workbook.
const maxUnpacked = 64 << 20

func (r *reader) readWorkbook(file []byte) error {
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{UnzipSizeLimit: maxUnpacked})
	if err != nil {
		return errKind
	}
	defer book.Close()
	names := book.GetSheetList()
	if len(names) == 0 {
		return errKind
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
			return errKind
		} else if err != nil {
			return err
		}
	}
	return nil
}

// eachRow yields the rows that have cells, as the spreadsheet shows them.
func eachRow(book *excelize.File, sheet string, yield func(rawRow) bool) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err != nil || len(cells) > 0 && !yield(rawRow{line: line, cells: cells}) {
			return err
		}
	}
	return rows.Error()
}

func hasRows(rows iter.Seq[rawRow]) bool {
	for range rows {
		return true
	}
	return false
}
