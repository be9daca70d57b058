package cldf

import (
	"archive/zip"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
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

// setting returns a string that may be null, which gives "".
func setting(raw json.RawMessage, standard string) string {
	if raw == nil {
		return standard
	}
	var s string
	_ = json.Unmarshal(raw, &s) // anything but a string is as good as null
	return s
}

func blank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// records calls do for the first row of the header, and for each row of data that is not blank.
func (t *table) records(out *input.Sink, do func(cells []string, at input.Place) error) error {
	d, at := cmp.Or(t.Dialect, new(dialect)), input.Place{Path: t.path}
	quote := setting(d.QuoteChar, `"`)
	if quote != `"` && quote != "" || d.DoubleQuote != nil && !*d.DoubleQuote || utf8.RuneCountInString(d.Delimiter) > 1 {
		return at.Errorf("the table's dialect is not supported; save it with a delimiter of one character, and with double quotes or none")
	}
	f, err := t.open(cmp.Or(t.encoding, strings.TrimSuffix(strings.ToLower(d.Encoding), "-sig")))
	if err != nil {
		return err
	}
	defer f.Close()
	next, stop := iter.Pull2(input.Lines(f, t.path))
	defer stop()
	s := &splitter{next: next, dialect: d, quoted: quote != "", comment: setting(d.CommentPrefix, "#"), out: out}
	for n := 0; ; {
		cells, at, err := s.record()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if cells = cells[min(max(d.SkipColumns, 0), len(cells)):]; blank(cells) {
			continue
		}
		if n++; n > 1 && n <= d.headerRows() {
			continue
		}
		if err := do(cells, at); err != nil {
			return err
		}
	}
}

// open also opens a table that is zipped by itself, as CLDF allows for large ones.
func (t *table) open(encoding string) (io.ReadCloser, error) {
	if !strings.HasSuffix(t.path, ".zip") {
		return input.OpenText(t.path, encoding)
	}
	at := input.Place{Path: t.path}
	archive, err := zip.OpenReader(t.path)
	if err != nil {
		return nil, at.Wrap(err)
	}
	if len(archive.File) != 1 {
		archive.Close()
		return nil, at.Errorf("the archive holds %d files; zip the table by itself", len(archive.File))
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

// A splitter gathers lines into records, so that their size is bounded and their place known.
type splitter struct {
	next      func() (input.Line, error, bool)
	dialect   *dialect
	quoted    bool
	comment   string
	delimiter string
	out       *input.Sink
}

func (s *splitter) record() ([]string, input.Place, error) {
	for {
		line, err, ok := s.next()
		text := strings.TrimPrefix(line.Text, "\uFEFF")
		switch {
		case !ok:
			return nil, line.At, io.EOF
		case err != nil:
			return nil, line.At, err
		case line.At.Line <= s.dialect.SkipRows, strings.TrimSpace(text) == "":
		case s.comment != "" && strings.HasPrefix(text, s.comment):
			s.out.Skip("comment row")
		default:
			s.delimiter = cmp.Or(s.delimiter, delimiterOf(text, cmp.Or(s.dialect.Delimiter, ",")))
			cells, err := s.split(text, line.At)
			return cells, line.At, err
		}
	}
}

// delimiterOf returns the stated delimiter, unless a spreadsheet has saved the table with another.
func delimiterOf(first, stated string) string {
	if i := strings.IndexAny(first, delimiters); i >= 0 && !strings.Contains(first, stated) {
		return first[i : i+1]
	}
	return stated
}

func (s *splitter) split(first string, at input.Place) ([]string, error) {
	if !s.quoted || !strings.Contains(first, `"`) {
		return strings.Split(first, s.delimiter), nil
	}
	var record strings.Builder
	record.WriteString(first)
	for quotes := strings.Count(first, `"`); quotes%2 == 1; {
		line, err, ok := s.next()
		if err != nil {
			return nil, err
		}
		if !ok {
			break
		}
		if record.WriteString("\n" + line.Text); record.Len() > input.MaxEntrySize {
			return nil, at.Wrap(input.ErrTooLarge)
		}
		quotes += strings.Count(line.Text, `"`)
	}
	r := csv.NewReader(strings.NewReader(record.String()))
	r.Comma, _ = utf8.DecodeRuneInString(s.delimiter)
	r.TrimLeadingSpace = s.dialect.SkipInitialSpace && s.delimiter != "\t"
	cells, err := r.Read()
	if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
		err = parseErr.Err
	}
	if err != nil {
		return nil, at.Errorf(`the row is not CSV (%w); put a cell with quotes in quotes, and double those within it`, err)
	}
	return cells, nil
}
