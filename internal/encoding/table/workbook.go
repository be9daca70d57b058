package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

// A Workbook is an open XLSX file.
type Workbook struct {
	file           *excelize.File
	hasMergedCells bool
}

// OpenWorkbook rejects a workbook that decompresses to more than maxSize bytes, or whose cells are not in
// well-formed XML. Excelize would treat a syntax error as the end of the sheet, and report nothing.
func OpenWorkbook(data []byte, maxSize int64) (*Workbook, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxSize})
	if err != nil {
		return nil, err
	}
	w := &Workbook{file: file}
	if err := w.checkParts(data); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// Close removes the temporary files into which large sheets are extracted.
func (w *Workbook) Close() error { return w.file.Close() }

// Sheets returns the names of the sheets, in their order.
func (w *Workbook) Sheets() []string { return w.file.GetSheetList() }

// Rows yields the rows of a sheet that have cells, with the text that a spreadsheet shows.
func (w *Workbook) Rows(sheet string) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		rows, err := w.file.Rows(sheet)
		if err != nil {
			yield(Row{}, err)
			return
		}
		defer rows.Close()
		for line := 1; rows.Next(); line++ {
			cells, err := rows.Columns()
			if err != nil {
				yield(Row{Line: line}, err)
				return
			}
			if len(cells) > 0 && !yield(Row{Line: line, Cells: cells}, nil) {
				return
			}
		}
		if err := rows.Error(); err != nil {
			yield(Row{}, err)
		}
	}
}

func (w *Workbook) checkParts(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for _, part := range archive.File {
		name := strings.ToLower(part.Name)
		if path.Dir(name) == "xl/worksheets" && path.Ext(name) == ".xml" || name == "xl/sharedstrings.xml" {
			if err := w.checkPart(part); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkPart also notes whether the part has merged cells.
func (w *Workbook) checkPart(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = charset.NewReaderLabel
	position := part.Name
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", position, err)
		}
		start, _ := token.(xml.StartElement)
		w.hasMergedCells = w.hasMergedCells || start.Name.Local == "mergeCell"
		for _, attr := range start.Attr {
			if start.Name.Local == "row" && attr.Name.Local == "r" {
				position = part.Name + ", row " + attr.Value
			}
		}
	}
}
