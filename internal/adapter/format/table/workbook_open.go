package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

type book struct {
	*excelize.File
	merges bool // some cells are merged
}

// openBook refuses a workbook whose cells are not in well-formed XML. Excelize would take the first
// flaw for the end of the sheet, and report nothing.
func openBook(data []byte) (*book, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxWorkbookSize})
	if err != nil {
		return nil, err
	}
	b := &book{File: file}
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.Join(err, b.Close())
	}
	for _, part := range parts.File {
		if name := strings.ToLower(part.Name); path.Dir(name) == "xl/worksheets" && path.Ext(name) == ".xml" || name == "xl/sharedstrings.xml" {
			if err := b.check(part); err != nil {
				return nil, errors.Join(err, b.Close())
			}
		}
	}
	return b, nil
}

func (b *book) check(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder, row := xml.NewDecoder(content), ""
	decoder.CharsetReader = charset.NewReaderLabel
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s%s: %w", part.Name, row, err)
		}
		start, _ := token.(xml.StartElement)
		if b.merges = b.merges || start.Name.Local == "mergeCell"; start.Name.Local == "row" {
			for _, a := range start.Attr {
				if a.Name.Local == "r" {
					row = ", row " + a.Value
				}
			}
		}
	}
}
