package table

import (
	"fmt"
	"io"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/encoding/table"
)

const maxWorkbookSize = 1 << 30

type workbook struct {
	path   string
	mapped mapping.Columns
}

// OpenWorkbook recognises an XLSX file. Each of its sheets that has a header is read.
func OpenWorkbook(file input.Candidate) (input.Reader, error) {
	if !strings.HasPrefix(file.Head, "PK\x03\x04") || !strings.Contains(file.Head, "xl/") {
		return nil, nil
	}
	m, err := mapping.ColumnsOf(file.Mapping)
	return workbook{file.Path, m}, err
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
	book, err := table.OpenWorkbook(data, maxWorkbookSize)
	if err != nil {
		return input.Position{Path: w.path}.Errorf("the workbook is damaged or too large (%w); save it again, or as CSV", err)
	}
	defer book.Close()
	for _, name := range book.Sheets() {
		if err := w.readSheet(book, name, out); err != nil {
			return err
		}
	}
	return nil
}

func (w workbook) readSheet(book *table.Workbook, name string, out *input.Sink) error {
	at := input.Position{Path: fmt.Sprintf("%s[%s]", w.path, name)}
	l := layout{path: w.path, mapped: w.mapped, ragged: true}
	if w.mapped.Headerless {
		return l.read(at.Path, book.RowsFilledDown(name, 0), out)
	}
	var first []string
	seen := 0
	for r, err := range book.Rows(name) {
		if err != nil {
			return input.Position{Path: at.Path, Line: r.Line}.Wrap(err)
		}
		if table.IsBlank(r.Cells) {
			continue
		}
		seen++
		if seen == 1 {
			first = r.Cells
		}
		// One cell alone is the header of a list of words, or else only a title.
		wide := countFilled(r.Cells) > 1
		if (wide || l.firstLine == 0) && parseHeader(r.Cells, w.mapped).countRecognised(w.mapped) > 0 {
			l.firstLine = r.Line
		}
		if wide && l.firstLine > 0 || seen > maxPreamble {
			break
		}
	}
	switch missing := w.mapped.Missing(first); {
	case l.firstLine > 0:
		return l.read(at.Path, book.RowsFilledDown(name, l.firstLine), out)
	case seen == 0:
	case missing != nil:
		out.Warnf(at, "the sheet is skipped: %v", missing)
	default:
		out.Warnf(at, "the sheet is skipped: it needs a header row with a column named lemma, word or headword, or else a mapping")
	}
	return nil
}
