package export

import (
	"cmp"
	"io"
	"strconv"

	"github.com/xuri/excelize/v2"
)

func writeXLSX(w io.Writer, e *Export) error {
	book := excelize.NewFile()
	defer book.Close()
	sheets := e.workbook()
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if err := addSheet(book, s); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func addSheet(book *excelize.File, s sheet) error {
	// In the format "@", a cell stays text even after it has been edited.
	const textFormat = 49
	asText, styleErr := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	_, sheetErr := book.NewSheet(s.name)
	out, err := book.NewStreamWriter(s.name)
	if err := cmp.Or(styleErr, sheetErr, err); err != nil {
		return err
	}
	if err := out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	for i, row := range s.rows {
		cells := make([]any, len(row))
		for j, cell := range row {
			if looksLikeFormula(cell) {
				cells[j] = excelize.Cell{StyleID: asText, Value: cell}
			} else if cell != "" {
				cells[j] = cell
			}
		}
		if err := out.SetRow("A"+strconv.Itoa(i+1), cells); err != nil {
			return err
		}
	}
	return out.Flush()
}
