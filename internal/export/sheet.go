package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/lexfed/lexfed/dataview"
)

// Excel's limits, which LibreOffice shares or exceeds.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
	maxCell    = 1<<15 - 1 // in UTF-16 code units
)

type column struct {
	name string
	cell func(hit) string
}

// columnsFor returns the same columns for all searches that find the same kinds of hits. If other forms of a
// word were searched, one more says so.
func (e *Export) columnsFor(hits []hit) []column {
	var columns []column
	if e.isList() {
		columns = append(columns, column{"query", func(h hit) string { return h.result.Query }})
	}
	if slices.ContainsFunc(hits, hit.isEntry) {
		columns = append(columns, entryColumns()...)
	}
	if slices.ContainsFunc(hits, hit.isLine) {
		columns = append(columns, lineColumns()...)
	}
	columns = append(columns,
		column{"resource", func(h hit) string { return h.from.Title }},
		column{"pid", func(h hit) string { return h.from.PID }},
		column{"institution", func(h hit) string { return h.from.Institution }},
		column{"url", func(h hit) string { return h.Ref }})
	columns = append(columns, layerColumns(hits)...)
	if e.alsoSearched() != nil {
		columns = append(columns, column{"alsoSearched", func(h hit) string { return strings.Join(alsoSearched(h.result), separator) }})
	}
	return columns
}

func entryColumns() (columns []column) {
	add := func(name string, cell func(*dataview.Entry) string) {
		columns = append(columns, column{name, func(h hit) string {
			if h.isLine() {
				return ""
			}
			return cell(h.Entry)
		}})
	}
	add("lemma", func(e *dataview.Entry) string { return e.Headword().Text })
	add("forms", func(e *dataview.Entry) string {
		headword := e.Headword().Text
		forms := slices.DeleteFunc(slices.Clone(e.Fields[dataview.Lemma]), func(v dataview.Value) bool { return v.Text == headword })
		return joined(forms, separator, valueText)
	})
	add("lang", func(e *dataview.Entry) string { return e.Lang })
	first := []dataview.Field{dataview.POS, dataview.Definition, dataview.Translation}
	rest := slices.DeleteFunc(dataview.Fields(), func(f dataview.Field) bool { return f == dataview.Lemma || slices.Contains(first, f) })
	for _, f := range slices.Concat(first, rest) {
		add(string(f), func(e *dataview.Entry) string { return joined(e.Fields[f], separator, valueText) })
	}
	return columns
}

func lineColumns() (columns []column) {
	for i, name := range []string{"left", "keyword", "right"} {
		columns = append(columns, column{name, func(h hit) string {
			if h.isEntry() {
				return ""
			}
			left, keyword, right := h.Text.KWIC()
			return strings.TrimSpace([]string{left, keyword, right}[i])
		}})
	}
	return columns
}

func layerColumns(hits []hit) (columns []column) {
	seen := map[string]bool{}
	for _, h := range hits {
		for _, l := range h.Layers {
			name := layerName(l)
			if seen[name] {
				continue
			}
			seen[name] = true
			columns = append(columns, column{"layer:" + name, func(h hit) string {
				return joined(slices.DeleteFunc(slices.Clone(h.Layers), func(l dataview.Layer) bool { return layerName(l) != name }), separator, layerText)
			}})
		}
	}
	return columns
}

// grid returns a header and a row for each hit. The first column only counts, so that a script
// which takes a byte order mark for a part of its name loses nothing.
func (e *Export) grid() [][]string {
	hits := e.hits()
	columns := e.columnsFor(hits)
	rows := [][]string{{"n"}}
	for _, c := range columns {
		rows[0] = append(rows[0], c.name)
	}
	for i, h := range hits {
		row := append(make([]string, 0, len(columns)+2), strconv.Itoa(i+1))
		for _, c := range columns {
			row = append(row, c.cell(h))
		}
		rows = append(rows, row)
	}
	return rows
}

// A sheet is a table in a workbook.
type sheet struct {
	name string
	rows [][]string
}

// workbook returns the hits, and a sheet on the search whose name shows whether they are all there.
func (e *Export) workbook() []sheet {
	hits := sheet{"Hits", e.grid()}
	about := sheet{"About", [][]string{{"search", e.queries()}, {"date", e.Date.UTC().Format("2006-01-02 15:04:05 MST")}, {"url", e.URL}}}
	for _, sentence := range e.alsoSearched() {
		about.rows = append(about.rows, []string{"also searched", sentence})
	}
	for _, gap := range append(e.Gaps(), hits.fit()...) {
		about.name = "Incomplete"
		about.rows = append(about.rows, []string{"incomplete", gap})
	}
	for _, a := range e.sources() {
		about.rows = append(about.rows, []string{"resource", credit(a)})
	}
	about.fit()
	return []sheet{hits, about}
}

// fit cuts a sheet down to what spreadsheets and XML can hold, and says what was too much.
func (s *sheet) fit() (gaps []string) {
	if len(s.rows) > maxRows || len(s.rows[0]) > maxColumns {
		gaps = append(gaps, fmt.Sprintf("a sheet ends after %d rows and %d columns; jsonl has the rest", maxRows, maxColumns))
	}
	s.rows = s.rows[:min(len(s.rows), maxRows)]
	for i, row := range s.rows {
		s.rows[i] = row[:min(len(row), maxColumns)]
		for j, cell := range s.rows[i] {
			cell = strings.Map(validXMLText, cell)
			row[j] = clip(cell)
			if row[j] != cell {
				gaps = append(gaps, fmt.Sprintf("the %.40s of hit %d is cut at the %d characters that a cell holds; jsonl has all of it", s.rows[0][j], i, maxCell))
			}
		}
	}
	return gaps
}

// validXMLText drops the characters that XML 1.0 cannot hold.
func validXMLText(r rune) rune {
	if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
		return -1
	}
	return r
}

func clip(cell string) string {
	if len(cell) <= maxCell {
		return cell
	}
	units, end := 0, 0
	for i, r := range cell {
		if units < maxCell {
			end = i
		}
		units += utf16.RuneLen(r)
		if units > maxCell {
			return cell[:end] + "…"
		}
	}
	return cell
}

func looksLikeFormula(cell string) bool {
	return cell != "" && strings.IndexByte("=+-@\t\r", cell[0]) >= 0
}
