// Package table reads rows of cells from CSV, TSV and XLSX files, as people save them.
//
// Its errors do not name the file. The row that is returned with an error has the line.
package table

import (
	"slices"
	"strings"
)

// A Row is a row of a table.
type Row struct {
	Line  int // where the row starts, from 1
	Cells []string

	// These describe the row's first line in a text file.
	Text  string
	Ended bool // false for a last line without a line break
}

// IsBlank reports whether cells hold nothing but white space.
func IsBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}
