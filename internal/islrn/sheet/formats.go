package sheet

import (
	"bytes"
	"cmp"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/table"
)

func (r *reader) readText(file []byte) error {
	text, err := decode(file)
	if err != nil {
		return err
	}
	var head rawRow
	var separator rune
	maxKnown := 0
	for _, candidate := range ",;\t|" {
		if row, known := r.findHeader(split(text, candidate)); known > maxKnown {
			head, separator, maxKnown = row, candidate, known
		}
	}
	if maxKnown == 0 {
		return nil
	}
	return r.add("", head, split(text, separator), true)
}

// decode detects the encoding by the same rules as for dictionaries' tables.
func decode(file []byte) (string, error) {
	fallback := ""
	if charset.LooksWestern(bytes.NewReader(file)) {
		fallback = charset.Western
	}
	decoded, err := charset.NewReader(bytes.NewReader(file), fallback)
	if err != nil {
		return "", errUnreadable
	}
	text, err := io.ReadAll(decoded)
	if err != nil || len(text) >= table.MaxRowSize { // below that, splitting can fail only on quotes
		return "", errUnreadable
	}
	return string(text), nil
}

// split yields the rows that are not empty. After an unclosed quote, it continues with the next line.
func split(text string, separator rune) iter.Seq[rawRow] {
	dialect := table.Dialect{Separator: string(separator), Quoting: table.BareQuotes, TrimLeadingSpace: true, AllowInvalidUTF8: true}
	return func(yield func(rawRow) bool) {
		for from, err := range table.NewReader(strings.NewReader(text), dialect).Rows() {
			row := rawRow{line: from.Line, cells: from.Cells}
			if err != nil {
				row.cells = strings.Split(from.Text, dialect.Separator)
				if separator != '\t' || strings.Count(from.Text, `"`)%2 == 1 { // TSV is mostly written without quoting
					row.err = errUnclosedQuote
				}
			}
			if slices.ContainsFunc(row.cells, func(cell string) bool { return !utf8.ValidString(cell) }) {
				row.err = errNotUTF8
			}
			if !yield(row) {
				return
			}
		}
	}
}

// maxUnpacked limits the uncompressed size of a workbook, in bytes.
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
		var readErr error
		rows := func(yield func(rawRow) bool) { readErr = cmp.Or(readErr, eachRow(book, name, yield)) }
		if head, known := r.findHeader(rows); known > 0 {
			sheet := name
			if len(names) == 1 {
				sheet = ""
			}
			err = r.add(sheet, head, rows, false)
		} else if hasRows(rows) {
			r.ignore(name)
		}
		if readErr != nil {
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
