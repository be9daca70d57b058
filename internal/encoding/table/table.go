// Package table reads rows of cells from CSV, TSV and XLSX files, as people save them.
//
// Its errors do not name the file. The row that is returned with an error has the line.
package table

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/charset"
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

// MaxRowSize is the limit on the bytes in a line or a cell of a text file.
const MaxRowSize = 16 << 20

// ErrTooLarge is the cause when a row exceeds [MaxRowSize].
var ErrTooLarge = bufio.ErrTooLong

// A Reader reads delimited text in UTF-8. Lines may end in LF, CR LF or CR.
//
// Package encoding/csv either rejects a stray quote or lets it swallow the rows that follow,
// and it has no limit on the size of a row.
type Reader struct {
	// Dialect may be changed between rows.
	Dialect

	lines *charset.LineReader
	ahead []Row // lines read in search of a closing quote, and not yet used
}

// NewReader returns a reader of text. Use [charset.NewReader] for text that may be in another encoding.
func NewReader(text io.Reader, d Dialect) *Reader {
	return &Reader{Dialect: d, lines: charset.NewLineReader(text, MaxRowSize)}
}

// Rows yields the rows, leaving out empty lines and the code fences around a table that was copied
// from Markdown. After [ErrQuote] or [ErrBareQuote] it can continue, with the next line.
func (r *Reader) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for row, err := range r.Lines() {
			if err == nil {
				if row.Text == "" || strings.HasPrefix(row.Text, "```") {
					continue
				}
				row, err = r.Split(row)
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

// Lines yields each line that no row has used, as a row without cells. The caller skips it, or
// passes it to [Reader.Split]. An error is the last thing yielded.
func (r *Reader) Lines() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for {
			line, err := r.next()
			if errors.Is(err, io.EOF) || !yield(line, err) || err != nil {
				return
			}
		}
	}
}

func (r *Reader) next() (Row, error) {
	if len(r.ahead) == 0 {
		return r.scan()
	}
	line := r.ahead[0]
	r.ahead = r.ahead[1:]
	return line, nil
}

// peek returns the unused line with index i, which is at most one further than before.
func (r *Reader) peek(i int) (Row, error) {
	if i == len(r.ahead) {
		line, err := r.scan()
		if err != nil {
			return line, err
		}
		r.ahead = append(r.ahead, line)
	}
	return r.ahead[i], nil
}

func (r *Reader) scan() (Row, error) {
	line, err := r.lines.Next()
	if r.AllowInvalidUTF8 && errors.Is(err, charset.ErrNotUTF8) {
		err = nil
	}
	return Row{Line: line.Number, Text: line.Text, Ended: line.Ended}, err
}
