package export

import (
	"encoding/csv"
	"io"
	"strings"
)

// writeCSV reports gaps in the name of a last, empty column. Unlike a comment or a row of its own,
// that cannot be taken for a hit, and it has a place even if there is none.
func writeCSV(w io.Writer, e *Export) error {
	rows := e.grid()
	if note := incomplete(e.Gaps()); note != "" {
		for i := range rows {
			rows[i] = append(rows[i], "")
		}
		rows[0][len(rows[0])-1] = clip(Printable(note))
	}
	if !e.Verbatim {
		// Without a byte order mark, Excel reads the file in the system's code page.
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
		for _, row := range rows {
			for i, cell := range row {
				row[i] = EscapeFormula(cell)
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// EscapeFormula keeps a spreadsheet from treating a CSV cell as a formula, even if it trims the cell first.
func EscapeFormula(cell string) string {
	if looksLikeFormula(strings.TrimLeft(cell, " \n")) {
		return "'" + cell
	}
	return cell
}
