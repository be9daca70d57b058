package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// maxPreamble is how many lines may stand above the header.
const maxPreamble = 50

// A text is a table in a CSV or TSV file.
type text struct {
	path, encoding string
	separator      byte
	headerLine     int
	width          int
}

// Open recognises a CSV or TSV file by a header that names a column for the headword.
func Open(p input.Probe) (input.Reader, error) {
	head := strings.ToValidUTF8(p.Head, "\uFFFD")
	if start := strings.TrimSpace(head); start == "" || start[0] == '<' || start[0] == '{' {
		return nil, nil
	}
	var single input.Reader
	first := true
	for line := range input.Lines(strings.NewReader(head), p.Path) {
		if line.At.Line > maxPreamble+1 {
			break
		}
		t, cells := asHeader(line, p)
		switch {
		case cells > 1:
			return t, nil
		case cells == 1 && single == nil && (first || t.width > 1 || input.LanguageNamed(line.Text) == ""):
			single = t // a list of words, or else only the title of a wider table
		case single != nil && !strings.ContainsAny(line.Text, separators) && filled(line.Text):
			return single, nil
		}
		first = first && !filled(line.Text)
	}
	return single, nil
}

const separators = "\t,;|"

// asHeader returns the table that line would be the header of, with the separator under which the
// most columns are understood, and the number of the header's filled cells.
func asHeader(line input.Line, p input.Probe) (t *text, named int) {
	best := 0
	for _, separator := range []byte(separators) {
		s := splitter{separator: separator, next: func() (input.Line, error, bool) { return input.Line{}, nil, false }}
		cells, err := s.split(line)
		if err != nil {
			continue
		}
		if n := parseHeader(cells).understood(); n > best || n > 0 && n == best && len(cells) > t.width {
			best, named = n, len(slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return !filled(c) }))
			t = &text{p.Path, p.Encoding, separator, line.At.Line, len(cells)}
		}
	}
	return t, named
}

func (t *text) Files() []string { return []string{t.path} }

func (t *text) Read(out *input.Sink) error {
	f, err := input.OpenText(t.path, t.encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	return read(t.rows(input.Lines(f, t.path)), t.headerLine, out)
}

func (t *text) rows(lines iter.Seq2[input.Line, error]) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		next, stop := iter.Pull2(lines)
		defer stop()
		s := splitter{separator: t.separator, width: t.width, next: next}
		full, short := 0, 0
		for {
			line, err, ok := s.line()
			if !ok {
				return
			}
			r := row{at: line.At}
			if err == nil {
				r.cells, err = s.split(line)
			}
			switch {
			case err != nil, line.At.Line <= t.headerLine, r.blank():
			case len(r.cells) >= t.width:
				full++
			case !line.Ended && full > 0 && short == 0:
				err = line.At.Errorf("the file seems cut off: its last row stops after %d of %d cells; "+
					"if the row is complete, end it with a line break", len(r.cells), t.width)
			default:
				short++
			}
			if !yield(r, err) || err != nil {
				return
			}
		}
	}
}
