package cldf

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/charset"
	tabular "github.com/lexfed/lexfed/internal/encoding/table"
)

const delimiters = ",\t;"

// A dialect says how a table is written. A nil dialect has the defaults of CLDF.
type dialect struct {
	Encoding, Delimiter      string
	QuoteChar, CommentPrefix json.RawMessage // null differs from absent
	DoubleQuote, Header      *bool
	HeaderRowCount           *int
	SkipRows, SkipColumns    int
	SkipInitialSpace         bool
}

func (d *dialect) headerRows() int {
	switch {
	case d == nil:
	case d.HeaderRowCount != nil:
		return *d.HeaderRowCount
	case d.Header != nil && !*d.Header:
		return 0
	}
	return 1
}

// nullableString returns "" for null, and the default for an absent value.
func nullableString(raw json.RawMessage, standard string) string {
	if raw == nil {
		return standard
	}
	var s string
	_ = json.Unmarshal(raw, &s) // anything but a string is treated as null
	return s
}

// records calls do for the first row of the header, and for each row of data that is not blank.
func (t *table) records(out *input.Sink, do func(cells []string, at input.Position) error) error {
	d := cmp.Or(t.Dialect, new(dialect))
	at := input.Position{Path: t.path}
	quote := nullableString(d.QuoteChar, `"`)
	if quote != `"` && quote != "" || d.DoubleQuote != nil && !*d.DoubleQuote || utf8.RuneCountInString(d.Delimiter) > 1 {
		return at.Errorf("the table's dialect is not supported; save it with a delimiter of one character, and with double quotes or none")
	}
	f, err := t.open(cmp.Or(t.encoding, strings.TrimSuffix(strings.ToLower(d.Encoding), "-sig")))
	if err != nil {
		return err
	}
	defer f.Close()
	reader := tabular.NewReader(f, tabular.Dialect{TrimLeadingSpace: d.SkipInitialSpace})
	if quote == "" {
		reader.Quoting = tabular.NoQuoting
	}
	comment := nullableString(d.CommentPrefix, "#")
	rows := 0
	for line, err := range reader.Lines() {
		at.Line = line.Line
		line.Text = strings.TrimPrefix(line.Text, charset.BOM)
		switch {
		case err != nil:
			return at.Wrap(err)
		case line.Line <= d.SkipRows, strings.TrimSpace(line.Text) == "":
			continue
		case comment != "" && strings.HasPrefix(line.Text, comment):
			out.Skip("comment row")
			continue
		}
		cells, err := d.split(reader, line, t.path)
		if err != nil {
			return err
		}
		if tabular.IsBlank(cells) {
			continue
		}
		rows++
		if rows > 1 && rows <= d.headerRows() {
			continue
		}
		if err := do(cells, at); err != nil {
			return err
		}
	}
	return nil
}

// split returns the cells of the row that starts with line. The first row decides the delimiter.
func (d *dialect) split(reader *tabular.Reader, line tabular.Row, path string) ([]string, error) {
	if reader.Separator == "" {
		reader.Separator = delimiterOf(line.Text, cmp.Or(d.Delimiter, ","))
	}
	row, err := reader.Split(line)
	if errors.Is(err, tabular.ErrQuote) || errors.Is(err, tabular.ErrBareQuote) {
		err = fmt.Errorf("the row is not valid CSV (%w); enclose a cell that contains quotes in quotes, and double the inner ones", err)
	}
	skipped := min(max(d.SkipColumns, 0), len(row.Cells))
	return row.Cells[skipped:], input.Position{Path: path, Line: row.Line}.Wrap(err)
}

// open also opens a table that is zipped by itself, as CLDF allows for large ones.
func (t *table) open(encoding string) (io.ReadCloser, error) {
	if !strings.HasSuffix(t.path, ".zip") {
		return input.OpenText(t.path, encoding)
	}
	at := input.Position{Path: t.path}
	archive, err := zip.OpenReader(t.path)
	if err != nil {
		return nil, at.Wrap(err)
	}
	if len(archive.File) != 1 {
		archive.Close()
		return nil, at.Errorf("the archive contains %d files; it must contain only the table", len(archive.File))
	}
	f, err := archive.File[0].Open()
	if err != nil {
		archive.Close()
		return nil, at.Wrap(err)
	}
	return struct {
		io.Reader
		io.Closer
	}{f, archive}, nil
}

// delimiterOf returns the stated delimiter, unless a spreadsheet has saved the table with another.
func delimiterOf(first, stated string) string {
	if i := strings.IndexAny(first, delimiters); i >= 0 && !strings.Contains(first, stated) {
		return first[i : i+1]
	}
	return stated
}
