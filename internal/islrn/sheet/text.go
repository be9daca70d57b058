package sheet

import (
	"bytes"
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
	most := 0
	for _, candidate := range ",;\t|" {
		if row, known := r.findHeader(split(text, candidate)); known > most {
			head, separator, most = row, candidate, known
		}
	}
	if most == 0 {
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

// split yields the rows that are not empty. After a quote that is not closed, it goes on with the next line.
func split(text string, separator rune) iter.Seq[rawRow] {
	dialect := table.Dialect{Separator: string(separator), Quoting: table.BareQuotes, TrimLeadingSpace: true, AllowInvalidUTF8: true}
	return func(yield func(rawRow) bool) {
		for from, err := range table.NewReader(strings.NewReader(text), dialect).Rows() {
			row := rawRow{line: from.Line, cells: from.Cells}
			if err != nil {
				row.cells = strings.Split(from.Text, dialect.Separator)
				if separator != '\t' || strings.Count(from.Text, `"`)%2 == 1 { // TSV is mostly written without quoting
					row.fault = errUnclosedQuote
				}
			}
			if slices.ContainsFunc(row.cells, func(cell string) bool { return !utf8.ValidString(cell) }) {
				row.fault = errNotUTF8
			}
			if !yield(row) {
				return
			}
		}
	}
}
