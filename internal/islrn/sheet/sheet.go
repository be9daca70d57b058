// Package sheet reads a small table with known columns from CSV, TSV or XLSX, as people save them.
// A fault in one row leaves the others whole.
package sheet

import (
	"bytes"

	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/message"
)

const (
	maxPreamble = 50
	roomPerRow  = 8 << 10 // bytes, on average
)

// A Layout says what to look for.
type Layout struct {
	Columns  map[string][]string // with the headings that each may have
	Required string              // the column by which the header is known
	MaxRows  int
}

// A Table is the rows below the header, of all sheets that have one.
type Table struct {
	Rows    []Row
	Ignored []string // the headings and sheets that were not understood
}

// A Row has a fault if it cannot be divided among the columns.
type Row struct {
	Sheet string // empty if there is only one
	Line  int
	Cells map[string]string
	Fault *message.Message
}

// A rawRow is cells in the order of the file.
type rawRow struct {
	line  int
	cells []string
	fault *message.Message
}

// Read detects the format from the content. An error in the file is a [*message.Message].
func Read(file []byte, l Layout) (*Table, error) {
	r := &reader{Layout: l, columns: map[string]string{}, room: l.MaxRows * roomPerRow}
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
	case !r.headed:
		return nil, errNoHeader.With(l.Required)
	case r.Rows == nil:
		return nil, errNoRows
	}
	return &r.Table, nil
}
