package table

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode"
)

// A Dialect says how a line is split into cells.
type Dialect struct {
	Separator string
	Quoting   Quoting
	// TrimLeadingSpace drops white space before a cell, unless the separator is white space.
	TrimLeadingSpace bool
	// Width is the number of columns, if known. Under [Lenient] it decides if a tab in quotes is text.
	Width int
	// AllowInvalidUTF8 passes such bytes on in the cells. Otherwise they are [charset.ErrNotUTF8].
	AllowInvalidUTF8 bool
}

// Quoting says which double quotes are accepted as text.
type Quoting int

const (
	// Strict follows RFC 4180: a quote is text only if it is doubled inside a quoted cell.
	Strict Quoting = iota
	// BareQuotes also accepts quotes in a cell that does not start with one.
	BareQuotes
	// Lenient also accepts spaces around a quoted cell, and an initial quote that cannot enclose
	// the cell, as in `"go" is a verb`. In TSV, which is mostly written without quoting, that
	// includes a quote that is never closed.
	Lenient
	// NoQuoting treats every quote as text.
	NoQuoting
)

// The errors in a row's quoting.
var (
	ErrQuote     = csv.ErrQuote     // a cell starts with a quote, but does not end with one
	ErrBareQuote = csv.ErrBareQuote // under [Strict], a quote in a cell that is not quoted
)

// errQuoteIsText means that under [Lenient] a cell's initial quote does not enclose it.
var errQuoteIsText = errors.New("the quote is part of the text")

// Split fills in the cells of the row that starts with the line last yielded by [Reader.Lines].
// A quoted cell may use up further lines. After an error, none has been used.
func (r *Reader) Split(row Row) (Row, error) {
	trim := r.TrimLeadingSpace && strings.TrimSpace(r.Separator) != ""
	cells := make([]string, 0, strings.Count(row.Text, r.Separator)+1)
	at := cursor{rest: row.Text, line: row.Line}
	for more := true; more; {
		if trim {
			at.rest = strings.TrimLeftFunc(at.rest, unicode.IsSpace)
		}
		cell, end, err := r.cell(at, len(cells))
		if err != nil {
			row.Line = end.line
			return row, err
		}
		cells = append(cells, cell)
		at = end
		at.rest, more = strings.CutPrefix(end.rest, r.Separator)
	}
	r.ahead = r.ahead[at.used:]
	row.Cells = cells
	return row, nil
}

// A cursor is a position within a row.
type cursor struct {
	rest string // of the current line
	used int    // how many lines follow the row's first, up to the current one
	line int    // the number of the line at which an error is reported
}

// cell returns the cell that starts at a position, and the position of its end.
func (r *Reader) cell(at cursor, column int) (string, cursor, error) {
	if text, ok := strings.CutPrefix(r.skipPadding(at.rest), `"`); ok && r.Quoting != NoQuoting {
		cell, end, err := r.quotedCell(cursor{text, at.used, at.line}, column)
		if !errors.Is(err, errQuoteIsText) {
			return cell, end, err
		}
	}
	cell, _, _ := strings.Cut(at.rest, r.Separator)
	if r.Quoting == Strict && strings.Contains(cell, `"`) {
		return "", at, ErrBareQuote
	}
	at.rest = at.rest[len(cell):]
	return cell, at, nil
}

// quotedCell is like cell, for a position after an opening quote.
func (r *Reader) quotedCell(at cursor, column int) (string, cursor, error) {
	lenientTSV := r.Quoting == Lenient && r.Separator == "\t"
	var earlierLines strings.Builder
	for {
		inside, after, closed := cutQuote(at.rest)
		multiline := earlierLines.Len() > 0
		// A tab is text only within one line, and only if the row would be too long otherwise.
		if lenientTSV && strings.Contains(inside, "\t") && (multiline || !closed || column+strings.Count(at.rest, "\t") < r.Width) {
			return "", at, errQuoteIsText
		}
		if closed {
			at.rest = r.skipPadding(after)
			if at.rest != "" && !strings.HasPrefix(at.rest, r.Separator) {
				return "", at, unclosed(lenientTSV || r.Quoting == Lenient && !multiline)
			}
			return strings.ReplaceAll(earlierLines.String()+inside, `""`, `"`), at, nil
		}
		earlierLines.WriteString(inside)
		earlierLines.WriteByte('\n')
		if earlierLines.Len() > MaxRowSize {
			return "", at, ErrTooLarge
		}
		next, err := r.peek(at.used)
		if errors.Is(err, io.EOF) {
			return "", at, unclosed(lenientTSV)
		}
		if err != nil {
			return "", cursor{line: next.Line}, err
		}
		at.rest = next.Text
		at.used++
	}
}

func unclosed(tolerated bool) error {
	if tolerated {
		return errQuoteIsText
	}
	return ErrQuote
}

// skipPadding drops the spaces that [Lenient] accepts around a quoted cell.
func (r *Reader) skipPadding(text string) string {
	if r.Quoting == Lenient {
		return strings.TrimLeft(text, " ")
	}
	return text
}

// cutQuote cuts text around its first quote that is not doubled.
func cutQuote(text string) (before, after string, found bool) {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return text[:i], text[i+1:], true
		}
		i++
	}
	return text, "", false
}
