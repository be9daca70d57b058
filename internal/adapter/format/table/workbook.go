package table

import (
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
)

// maxWorkbookSize is the limit on the unpacked bytes of a workbook.
const maxWorkbookSize = 1 << 30

type workbook struct {
	path   string
	mapped mapping.Columns
}

// OpenWorkbook recognises an XLSX file. Each of its sheets that has a header is read.
func OpenWorkbook(p input.Probe) (input.Reader, error) {
	if !strings.HasPrefix(p.Head, "PK\x03\x04") || !strings.Contains(p.Head, "xl/") {
		return nil, nil
	}
	m, err := mapping.ColumnsOf(p.Mapping)
	return workbook{p.Path, m}, err
}

func (w workbook) Files() []string { return []string{w.path} }

func (w workbook) Read(out *input.Sink) error {
	f, err := input.Open(w.path)
	if err != nil {
		return err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxWorkbookSize))
	if err != nil {
		return err
	}
	book, err := openBook(data)
	if err != nil {
		return input.Place{Path: w.path}.Errorf("the workbook is damaged or too large (%w); save it again, or as CSV", err)
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		s := sheet{book, name, input.Place{Path: fmt.Sprintf("%s[%s]", w.path, name)}}
		if err := w.readSheet(s, out); err != nil {
			return err
		}
	}
	return nil
}

func (w workbook) readSheet(s sheet, out *input.Sink) error {
	l := layout{path: w.path, mapped: w.mapped, ragged: true}
	if w.mapped.Headerless {
		return l.read(s.rowsBelow(0), out)
	}
	var first []string
	seen := 0
	for r, err := range s.rows() {
		if err != nil {
			return err
		}
		if r.blank() {
			continue
		}
		if seen++; seen == 1 {
			first = r.cells
		}
		// One cell alone is the header of a list of words, or else only a title.
		wide := countFilled(r.cells) > 1
		if (wide || l.firstLine == 0) && parseHeader(r.cells, w.mapped).understood(w.mapped) > 0 {
			l.firstLine = r.at.Line
		}
		if wide && l.firstLine > 0 || seen > maxPreamble {
			break
		}
	}
	switch missing := w.mapped.Missing(first); {
	case l.firstLine > 0:
		return l.read(s.rowsBelow(l.firstLine), out)
	case seen == 0:
	case missing != nil:
		out.Warnf(s.at, "the sheet is left out: %v", missing)
	default:
		out.Warnf(s.at, "the sheet is left out: it needs a header row with a column lemma, word or headword, or else a mapping")
	}
	return nil
}

type sheet struct {
	book *book
	name string
	at   input.Place
}

// rows yields the cells as the spreadsheet shows them.
func (s sheet) rows() iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		rows, err := s.book.Rows(s.name)
		if err != nil {
			yield(row{}, s.at.Wrap(err))
			return
		}
		defer rows.Close()
		for r := (row{at: s.at}); rows.Next(); {
			r.at.Line++
			r.cells, err = rows.Columns()
			if !yield(r, r.at.Wrap(err)) || err != nil {
				return
			}
		}
		if err := rows.Error(); err != nil {
			yield(row{}, s.at.Wrap(err))
		}
	}
}
