package table

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// MaxRowSize is the limit on the bytes in a line or a cell of a text file.
const MaxRowSize = 16 << 20

// ErrTooLarge is the cause when a row exceeds [MaxRowSize].
var ErrTooLarge = fmt.Errorf("a row is larger than the limit of %d MiB: %w", MaxRowSize>>20, bufio.ErrTooLong)

// A Reader reads delimited text in UTF-8. Lines may end in LF, CR LF or CR.
//
// Package encoding/csv either refuses a stray quote or lets it swallow the rows that follow,
// and it has no limit on the size of a row.
type Reader struct {
	// Dialect may be changed between rows.
	Dialect

	scanner *bufio.Scanner
	scanned int   // lines so far
	ahead   []Row // lines scanned in search of a closing quote, and not yet used
}

// NewReader returns a reader of text. Use [charset.NewReader] for text that may be in another encoding.
func NewReader(text io.Reader, d Dialect) *Reader {
	scanner := bufio.NewScanner(text)
	scanner.Buffer(nil, MaxRowSize)
	scanner.Split(charset.ScanLines)
	return &Reader{Dialect: d, scanner: scanner}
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
			if err == io.EOF || !yield(line, err) || err != nil {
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
	line := Row{Line: r.scanned + 1}
	found := r.scanner.Scan()
	switch err := r.scanner.Err(); {
	case err == bufio.ErrTooLong: //nolint:errorlint // the scanner does not wrap it
		return line, ErrTooLarge
	case err != nil: // comes before found, which is also true of a line that the error has cut short
		return line, err
	case !found:
		return line, io.EOF
	}
	r.scanned++
	raw := r.scanner.Text()
	if !r.AllowInvalidUTF8 && !utf8.ValidString(raw) {
		return line, charset.ErrNotUTF8
	}
	line.Text = strings.TrimRight(raw, "\r\n")
	line.Ended = len(line.Text) < len(raw)
	return line, nil
}
