package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/table"
)

// maxPreamble is how many lines may stand above the header.
const maxPreamble = 50

// A text is a table in a CSV or TSV file.
type text struct {
	layout
	encoding string
	dialect  table.Dialect
}

func lenient(separator byte) table.Dialect {
	return table.Dialect{Separator: string(separator), Quoting: table.Lenient}
}

// Open recognises a CSV or TSV file by a header that names a column for the headword.
func Open(p input.Candidate) (input.Reader, error) {
	if p.IsDir || !filled(p.Head) || p.IsBinary() || !mapping.MayBeTable(p) {
		return nil, nil
	}
	m, err := mapping.ColumnsOf(p.Mapping)
	if err != nil {
		return nil, err
	}
	var lines []input.Line
	for line, err := range input.Lines(strings.NewReader(strings.ToValidUTF8(p.Head, "\uFFFD")), p.Path) {
		if err != nil {
			return nil, err
		}
		if filled(line.Text) && len(lines) <= maxPreamble {
			lines = append(lines, line)
		}
	}
	separators := cmp.Or(m.Separator, "\t,;|")
	if m.Headerless {
		t := withoutHeader(lines, separators)
		t.path, t.encoding, t.mapped = p.Path, p.Encoding, m
		return t, nil
	}
	if t := findHeader(lines, separators, m); t != nil {
		t.path, t.encoding = p.Path, p.Encoding
		return t, nil
	}
	first := strings.FieldsFunc(lines[0].Text, func(r rune) bool { return strings.ContainsRune(separators+`"`, r) })
	if err := m.Missing(first); err != nil {
		return nil, lines[0].At.Errorf("%w: %w", input.ErrUnknown, err)
	}
	return nil, nil
}

// withoutHeader returns the table under the first separator that most lines have. It starts with
// the first row of several cells, or else is a list of words.
func withoutHeader(lines []input.Line, separators string) *text {
	for _, separator := range []byte(separators) {
		rows := slices.DeleteFunc(slices.Clone(lines), func(line input.Line) bool {
			return line.Text[0] == '#' || countFilled(strings.Split(line.Text, string(separator))) < 2
		})
		if 2*len(rows) > len(lines) {
			return &text{layout: layout{firstLine: rows[0].At.Line, ragged: true}, dialect: lenient(separator)}
		}
	}
	return &text{layout: layout{ragged: true}, dialect: lenient(separators[0])}
}

// maxListPreamble is lower than maxPreamble, since a word such as "entry" may stand alone in any text.
const maxListPreamble = 3

func findHeader(lines []input.Line, separators string, m mapping.Columns) (single *text) {
	for i, line := range lines {
		t, cells := asHeader(line, separators, m)
		switch {
		case cells > 1:
			return t
		case cells == 1 && single == nil && i <= maxListPreamble && (i == 0 || t.dialect.Width > 1 || input.LanguageByName(line.Text) == ""):
			single = t // a list of words, or else only the title of a wider table
		case single != nil && !strings.ContainsAny(line.Text, separators):
			return single
		}
	}
	return single
}

// asHeader returns the table that line would be the header of, with the separator under which the
// most columns are understood, and the number of the header's filled cells.
func asHeader(line input.Line, separators string, m mapping.Columns) (t *text, named int) {
	if strings.Contains(line.Text, `":`) {
		return nil, 0 // a line of JSON
	}
	best := 0
	for _, separator := range []byte(separators) {
		dialect := lenient(separator)
		header, err := table.NewReader(strings.NewReader(""), dialect).Split(table.Row{Text: line.Text})
		if err != nil {
			continue
		}
		cells := header.Cells
		dialect.Width = len(cells)
		if n := parseHeader(cells, m).understood(m); n > best || n > 0 && n == best && len(cells) > t.dialect.Width {
			best = n
			named = countFilled(cells)
			t = &text{layout: layout{firstLine: line.At.Line, mapped: m}, dialect: dialect}
		}
	}
	return t, named
}

func countFilled(cells []string) (n int) {
	for _, cell := range cells {
		if filled(cell) {
			n++
		}
	}
	return n
}

func (t *text) Files() []string { return []string{t.path} }

func (t *text) Read(out *input.Sink) error {
	encoding := t.encoding
	if encoding == "" && t.looksWestern() {
		encoding = charset.Western
		out.Warnf(input.Position{Path: t.path}, "the text is not UTF-8, and is read as Windows-1252; if its accents are wrong, state the encoding")
	}
	f, err := input.OpenText(t.path, encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	return t.read(t.path, t.rows(f), out)
}

func (t *text) looksWestern() bool {
	f, err := input.Open(t.path)
	if err != nil {
		return false
	}
	defer f.Close()
	return charset.LooksWestern(f)
}

var errOpenQuote = errors.New(`a cell opens with a quote that is not closed; close it, and write a quote inside a cell as ""`)

// rows reports a file as cut off if only its last row is short, and has no line break.
func (t *text) rows(r io.Reader) iter.Seq2[table.Row, error] {
	return func(yield func(table.Row, error) bool) {
		full, short := 0, 0
		for row, err := range table.NewReader(r, t.dialect).Rows() {
			switch {
			case errors.Is(err, table.ErrQuote):
				err = errOpenQuote
			case err != nil, row.Line <= t.firstLine, table.IsBlank(row.Cells):
			case len(row.Cells) >= t.dialect.Width:
				full++
			case !row.Ended && full > 0 && short == 0:
				err = fmt.Errorf("the file seems cut off: its last row stops after %d of %d cells; "+
					"if the row is complete, end it with a line break", len(row.Cells), t.dialect.Width)
			default:
				short++
			}
			if !yield(row, err) {
				return
			}
		}
	}
}
