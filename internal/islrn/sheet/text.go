package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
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
		return "", errKind
	}
	text, err := io.ReadAll(decoded)
	if err != nil {
		return "", errKind
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), nil
}

// split yields the rows that are not empty. After a quote that is not closed, it goes on with the next line.
func split(text string, separator rune) iter.Seq[rawRow] {
	return func(yield func(rawRow) bool) {
		for rest, line := text, 1; rest != ""; {
			row, used := first(rest, separator)
			if row.line = line; !utf8.ValidString(rest[:used]) {
				row.fault = "This row is not in UTF-8. Please save the file as “CSV UTF-8”, or as XLSX."
			}
			if used > 1 && !strings.HasPrefix(rest, "```") && !yield(row) {
				return
			}
			rest, line = rest[used:], line+strings.Count(rest[:used], "\n")
		}
	}
}

// first returns the row with which a text starts, and its length.
func first(text string, separator rune) (row rawRow, used int) {
	if text[0] == '\n' {
		return row, 1
	}
	parse := func(text string, lazy bool) (err error) {
		r := csv.NewReader(strings.NewReader(text))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, lazy, separator != '\t'
		row.cells, err = r.Read()
		used = int(r.InputOffset())
		return err
	}
	err := parse(text, false)
	if errors.Is(err, csv.ErrBareQuote) {
		err = parse(text[:used], true)
	}
	if err != nil {
		line, _, _ := strings.Cut(text, "\n")
		row.cells, used = strings.Split(line, string(separator)), min(len(line)+1, len(text))
		if separator != '\t' || strings.Count(line, `"`)%2 == 1 { // TSV is mostly written with no thought of quotes
			row.fault = "A cell opens with a quote that is not closed at its end. Please close it, and write a quote inside it twice."
		}
	}
	return row, used
}
