package sheet_test

import (
	"maps"
	"testing"

	"github.com/lexfed/lexfed/internal/islrn/sheet"
)

func TestLastRowIsReadWhole(t *testing.T) {
	layout := sheet.Layout{Columns: map[string][]string{"title": {"title"}, "version": {"version"}}, Required: "title", MaxRows: 10}
	for text, want := range map[string]map[string]string{
		"R":                         {"title": "R"},
		"5\" disks,\"one\nor two\"": {"title": `5" disks`, "version": "one\nor two"},
	} {
		table, err := sheet.Read([]byte("title,version\n"+text), layout)
		if err != nil || len(table.Rows) != 1 || table.Rows[0].Err != nil || !maps.Equal(table.Rows[0].Cells, want) {
			t.Errorf("%q: got %+v, %v", text, table, err)
		}
	}
}
