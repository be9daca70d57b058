package export

import (
	"cmp"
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
	entries, lines := [][]string{{"WORD", "POS", "RESOURCE", "MEANING"}}, [][]string(nil)
	for _, hit := range result.Hits {
		if e := hit.Entry; e != nil {
			entries = append(entries, []string{fit(e.Headword().Text, 32), texts(e.Fields[dataview.POS][:min(len(e.Fields[dataview.POS]), 1)]), titles[hit.Resource], meaning(e)})
		} else {
			left, keyword, right := hit.Text.KWIC()
			lines = append(lines, []string{left, keyword, right, titles[hit.Resource]})
		}
	}
	var text string
	if len(entries) > 1 {
		text += columns(entries, width) + "\n"
	}
	if lines != nil {
		text += concordance(lines, width) + "\n"
	}
	_, err := io.WriteString(w, preamble(result)+text+columns(statuses, 0))
	return err
}

// preamble says what was searched besides the query, or that there are no hits and what may have been meant.
func preamble(result *federation.Result) string {
	lines := alsoSearched(result)
	if len(result.Hits) == 0 {
		lines = append(lines, "No hits.")
	}
	if len(result.DidYouMean) > 0 {
		lines = append(lines, "Did you mean: "+strings.Join(result.DidYouMean, ", "))
	}
	if lines == nil {
		return ""
	}
	return joined(lines, "\n", Printable) + "\n\n"
}

// concordance aligns lines of left context, keyword, right context and resource on their keywords.
func concordance(lines [][]string, width int) string {
	const keywordWidth, titleWidth = 30, 28
	context := max(cmp.Or(width, 140)-titleWidth-16, 40) / 2
	var out strings.Builder
	for _, line := range lines {
		left := []rune(Printable(line[0] + "|"))
		left = left[max(len(left)-1-context, 0) : len(left)-1]
		for uniseg.StringWidth(string(left)) > context {
			left = left[1:]
		}
		rest := fit(Printable("["+fit(line[1], keywordWidth)+"]"+line[2]), context+12)
		fmt.Fprintf(&out, "%s%s%s%s  %s\n", strings.Repeat(" ", context-uniseg.StringWidth(string(left))), string(left),
			rest, strings.Repeat(" ", context+12-uniseg.StringWidth(rest)), fit(Printable(line[3]), titleWidth))
	}
	return out.String()
}

func meaning(e *dataview.Entry) string {
	text := strings.Trim(texts(e.Fields[dataview.Translation])+" — "+texts(e.Fields[dataview.Definition]), " —")
	if text == "" {
		return texts(e.Fields[dataview.Synonym])
	}
	return text
}

func texts(values []dataview.Value) string {
	return joined(values, "; ", func(v dataview.Value) string { return v.Text })
}

// columns aligns rows by the width that their text takes on screen, and fits the last column.
func columns(rows [][]string, width int) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			row[i] = Printable(row[i])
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

// Printable keeps an endpoint's text from controlling the terminal.
func Printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")
}

func fit(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	characters := uniseg.NewGraphemes(text)
	for characters.Next() {
		width -= characters.Width()
		if width < 1 {
			break
		}
	}
	end, _ := characters.Positions()
	return text[:end] + "…"
}
