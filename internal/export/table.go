// Package export writes the result of a search in the formats that people take away.
package export

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
)

// Table writes a result for a terminal of some width, or with a width of 0, without cutting any hit short.
func Table(w io.Writer, result *federation.Result, width int) error {
	titles := map[string]string{}
	statuses := [][]string{{"RESOURCE", "STATUS", "HITS", ""}}
	for _, a := range result.Resources {
		titles[a.ID] = fit(a.Title, 44)
		total := ""
		if a.Status == federation.OK {
			total = fmt.Sprint(a.Total)
		}
		statuses = append(statuses, []string{a.Title, string(a.Status), total, a.Message})
	}
	hits := [][]string{{"WORD", "POS", "RESOURCE", "MEANING"}}
	for _, hit := range result.Hits {
		row := []string{"", "", titles[hit.Resource], hit.Text.String()}
		if e := hit.Entry; e != nil {
			row[0], row[1], row[3] = fit(e.Headword().Text, 32), texts(e.Fields[dataview.POS][:min(len(e.Fields[dataview.POS]), 1)]), meaning(e)
		}
		hits = append(hits, row)
	}
	text := "No hits.\n"
	if len(result.Hits) > 0 {
		text = columns(hits, width)
	}
	_, err := io.WriteString(w, text+"\n"+columns(statuses, 0))
	return err
}

func meaning(e *dataview.Entry) string {
	text := strings.Trim(texts(e.Fields[dataview.Translation])+" — "+texts(e.Fields[dataview.Definition]), " —")
	if text == "" {
		return texts(e.Fields[dataview.Synonym])
	}
	return text
}

func texts(values []dataview.Value) string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.Text
	}
	return strings.Join(list, "; ")
}

// columns aligns rows by the width that their text takes on screen, and fits the last column.
func columns(rows [][]string, width int) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			row[i] = printable(row[i])
			widths[i] = max(widths[i], uniseg.StringWidth(row[i]))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		var line strings.Builder
		last := len(row) - 1
		for i, cell := range row[:last] {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)+2))
		}
		if width > 0 {
			row[last] = fit(row[last], max(width-uniseg.StringWidth(line.String()), 30))
		}
		out.WriteString(strings.TrimRight(line.String()+row[last], " ") + "\n")
	}
	return out.String()
}

// printable keeps an endpoint's text from steering the terminal.
func printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")
}

func fit(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	characters := uniseg.NewGraphemes(text)
	for characters.Next() {
		if width -= characters.Width(); width < 1 {
			break
		}
	}
	end, _ := characters.Positions()
	return text[:end] + "…"
}
