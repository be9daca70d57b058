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

// maxPreamble is how many lines may precede the header.
const maxPreamble = 50

type textFile struct {
	layout
	encoding string
	dialect  table.Dialect
}

func lenient(separator byte) table.Dialect {
	return table.Dialect{Separator: string(separator), Quoting: table.Lenient}
}

// Open recognises a CSV or TSV file by a header that names a column for the headword.
func Open(file input.Candidate) (input.Reader, error) {
	if file.IsDir || !isFilled(file.Head) || file.IsBinary() || !mapping.MayBeTable(file) {
		return nil, nil
	}
	m, err := mapping.ColumnsOf(file.Mapping)
	if err != nil {
		return nil, err
	}
	var lines []input.Line
	for line, err := range input.Lines(strings.NewReader(strings.ToValidUTF8(file.Head, "\uFFFD")), file.Path) {
		if err != nil {
			return nil, err
		}
		if isFilled(line.Text) && len(lines) <= maxPreamble {
			lines = append(lines, line)
		}
	}
	separators := cmp.Or(m.Separator, "\t,;|")
	if m.Headerless {
		t := withoutHeader(lines, separators)
		t.path, t.encoding = file.Path, file.Encoding
		t.mapped = m
		return t, nil
	}
	if t := findHeader(lines, separators, m); t != nil {
		t.path, t.encoding = file.Path, file.Encoding
		return t, nil
	}
	first := strings.FieldsFunc(lines[0].Text, func(r rune) bool { return strings.ContainsRune(separators+`"`, r) })
	if err := m.Missing(first); err != nil {
		return nil, lines[0].At.Errorf("%w: %w", input.ErrUnknown, err)
	}
	return nil, nil
}

// withoutHeader returns a table with the first separator that most lines contain. It starts at the
// first row that has several cells. If there is no such separator, it is a word list.
func withoutHeader(lines []input.Line, separators string) *textFile {
	for _, separator := range []byte(separators) {
		rows := slices.DeleteFunc(slices.Clone(lines), func(line input.Line) bool {
			return line.Text[0] == '#' || countFilled(strings.Split(line.Text, string(separator))) < 2
		})
		if 2*len(rows) > len(lines) {
			return &textFile{layout: layout{firstLine: rows[0].At.Line, ragged: true}, dialect: lenient(separator)}
		}
	}
	return &textFile{layout: layout{ragged: true}, dialect: lenient(separators[0])}
}

// maxListPreamble is lower than maxPreamble, since a word such as "entry" may appear alone in any text.
const maxListPreamble = 3

func findHeader(lines []input.Line, separators string, m mapping.Columns) (single *textFile) {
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

// asHeader returns the table that has line as its header, with the separator for which the most
// columns are recognised, and the number of non-blank header cells.
func asHeader(line input.Line, separators string, m mapping.Columns) (t *textFile, named int) {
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
		if n := parseHeader(cells, m).countRecognised(m); n > best || n > 0 && n == best && len(cells) > t.dialect.Width {
			best = n
			named = countFilled(cells)
			t = &textFile{layout: layout{firstLine: line.At.Line, mapped: m}, dialect: dialect}
		}
	}
	return t, named
}

func countFilled(cells []string) (n int) {
	for _, cell := range cells {
		if isFilled(cell) {
			n++
		}
	}
	return n
}

func (t *textFile) Files() []string { return []string{t.path} }

func (t *textFile) Read(out *input.Sink) error {
	encoding := t.encoding
	if encoding == "" && t.looksWestern() {
		encoding = charset.Western
		out.Warnf(input.Position{Path: t.path}, "the text is not UTF-8, and is read as Windows-1252; if its accents are wrong, specify the encoding")
	}
	f, err := input.OpenText(t.path, encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	return t.read(t.path, t.rows(f), out)
}

func (t *textFile) looksWestern() bool {
	f, err := input.Open(t.path)
	if err != nil {
		return false
	}
	defer f.Close()
	return charset.LooksWestern(f)
}

var errOpenQuote = errors.New(`a cell opens with a quote that is not closed; close it, and write a quote inside a cell as ""`)

// rows reports a file as truncated if its last row is the only short one, and has no line break.
func (t *textFile) rows(r io.Reader) iter.Seq2[table.Row, error] {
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
				err = fmt.Errorf("the file seems to be truncated: its last row stops after %d of %d cells; "+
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
