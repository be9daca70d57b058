package table_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/lexfed/lexfed/internal/encoding/table"
)

func sampleWorkbook(t *testing.T) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Empty")
	for cell, value := range map[string]any{
		"A1": "meaning", "B1": "word", "A2": "(short)", "A4": "a shore", "B4": "bank", "A5": "a lender", "A6": " ", "A8": 1.5,
	} {
		err = errors.Join(err, book.SetCellValue("Sheet1", cell, value))
	}
	var data bytes.Buffer
	if err := errors.Join(err, book.MergeCell("Sheet1", "B1", "B2"), book.MergeCell("Sheet1", "B4", "B7"), book.Write(&data)); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestWorkbookRows(t *testing.T) {
	book, err := table.OpenWorkbook(sampleWorkbook(t), 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	if got := book.Sheets(); !slices.Equal(got, []string{"Sheet1", "Empty"}) {
		t.Errorf("sheets: %q", got)
	}
	for _, c := range [][2]string{
		{describe(book.Rows("Sheet1")), "1[meaning|word] 2[(short)] 4[a shore|bank] 5[a lender] 6[ ] 8[1.5]"},
		{describe(book.RowsFilledDown("Sheet1", 1)), "1[meaning|word] 2[(short)] 4[a shore|bank] 5[a lender|bank] 6[ ] 8[1.5]"},
		{describe(book.RowsFilledDown("Sheet1", 0)), "1[meaning|word] 2[(short)|word] 4[a shore|bank] 5[a lender|bank] 6[ ] 8[1.5]"},
		{describe(book.Rows("Empty")), ""},
		{describe(book.Rows("Absent")), "0:"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

// replaceInParts returns a workbook in whose XML a text has been replaced.
func replaceInParts(t *testing.T, data []byte, old, replacement string) []byte {
	t.Helper()
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	var changed bytes.Buffer
	out := zip.NewWriter(&changed)
	for _, part := range parts.File {
		content, _ := fs.ReadFile(parts, part.Name)
		w, _ := out.Create(part.Name)
		_, _ = w.Write(bytes.ReplaceAll(content, []byte(old), []byte(replacement)))
	}
	if err := out.Close(); err != nil {
		t.Fatal(err)
	}
	return changed.Bytes()
}

func TestInvalidWorkbookIsRejected(t *testing.T) {
	data := sampleWorkbook(t)
	for want, damaged := range map[string][]byte{
		"not a valid zip":   data[:len(data)-40],
		"sheet1.xml, row 8": replaceInParts(t, data, "1.5", "1 & 5"),
		"sharedStrings.xml": replaceInParts(t, data, "a lender", "a\vlender"),
		"limit":             replaceInParts(t, data, "a lender", strings.Repeat("a", 1<<20)),
	} {
		if _, err := table.OpenWorkbook(damaged, 1<<20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
