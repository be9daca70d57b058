package table_test

import (
	"errors"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func TestAMergedCellCountsInEachOfItsRows(t *testing.T) {
	book := excelize.NewFile()
	var err error
	for cell, text := range map[string]string{"A1": "meaning", "B1": "word", "A2": "(short)", "B3": "bank", "A3": "a shore", "A4": "a lender", "B6": "cat", "A6": "a feline"} {
		err = errors.Join(err, book.SetCellStr("Sheet1", cell, text))
	}
	err = errors.Join(err, book.MergeCell("Sheet1", "B1", "B2"), book.MergeCell("Sheet1", "B3", "B5"))
	content, failure := book.WriteToBuffer()
	if err != nil || failure != nil {
		t.Fatal(err, failure)
	}
	formattest.Read(t, formattest.Write(t, "t.xlsx", content.String())).
		Has(t, "- lemma[bank] definition[a shore#s1]", "- lemma[bank] definition[a lender#s1]", "- lemma[cat] definition[a feline#s1]")
}
