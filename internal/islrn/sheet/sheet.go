// Package sheet reads a small table with known columns from CSV, TSV or XLSX, as saved by spreadsheet
// programs. An error in one row does not affect the others.
package sheet

import (
	"bytes"

	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/message"
)

const (
	maxPreamble = 50
	bytesPerRow = 8 << 10 // bytes, on average
)

// A Layout describes the expected table.
type Layout struct {
	Columns  map[string][]string // with the headings that each may have
	Required string              // the column that identifies the header row
	MaxRows  int
}

// A Table is the rows below the header, of all sheets that have one.
type Table struct {
	Rows    []Row
	Ignored []string // the headings and sheets that were not recognised
}

// A Row has an error if its cells cannot be assigned to the columns.
type Row struct {
	Sheet string // empty if there is only one
	Line  int
	Cells map[string]string
	Err   *message.Message
}

type rawRow struct {
	line  int
	cells []string
	err   *message.Message
}

// Read detects the format from the content. An error in the file is a [*message.Message].
func Read(file []byte, l Layout) (*Table, error) {
	r := &reader{Layout: l, columns: map[string]string{}, bytesLeft: l.MaxRows * bytesPerRow}
	for column, headings := range l.Columns {
		for _, heading := range headings {
			r.columns[fold.Key(heading)] = column
		}
	}
	var err error
	switch {
	case bytes.HasPrefix(file, []byte("PK\x03\x04")):
		err = r.readWorkbook(file)
	case bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")), bytes.HasPrefix(file, []byte("\x1f\x8b")):
		err = errUnreadable
	default:
		err = r.readText(file)
	}
	switch {
	case err != nil:
		return nil, err
	case !r.foundHeader:
		return nil, errNoHeader.With(l.Required)
	case r.Rows == nil:
		return nil, errNoRows
	}
	return &r.Table, nil
}
