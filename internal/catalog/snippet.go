package catalog

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/lexcql"
)

const snippetSize, snippetLead = 260, 70 // in bytes

// snippet quotes the description, unless only another text shows why the record was found.
func snippet(r *record.Record, words []word, locale string) dataview.Text {
	text := InLocale(r.Fields[record.Description], locale).Original
	at := firstMatch(text, words)
	if at < 0 && words != nil && firstMatch(titleOf(r, locale).Original, words) < 0 {
		if label, other, otherAt := findIn(r.Outline, words); otherAt >= 0 {
			return append(dataview.Text{{Text: label + ": "}}, mark(excerpt(other, otherAt), words)...)
		}
	}
	return mark(excerpt(text, max(at, 0)), words)
}

func findIn(nodes []record.Node, words []word) (label, text string, at int) {
	for _, n := range nodes {
		at = firstMatch(n.Text, words)
		if at >= 0 {
			return n.Label, n.Text, at
		}
		label, text, at = findIn(n.Children, words)
		if at >= 0 {
			return label, text, at
		}
	}
	return "", "", -1
}

func matchesAny(written string, words []word) bool {
	key := lexcql.Key(written)
	return slices.ContainsFunc(words, func(w word) bool { return w.matches(key) })
}

func firstMatch(text string, words []word) int {
	for at, written := range lexcql.Words(text) {
		if words == nil {
			break
		} else if matchesAny(written, words) {
			return at
		}
	}
	return -1
}

// excerpt cuts at spaces where there are any.
func excerpt(text string, at int) string {
	if at > snippetSize-snippetLead {
		from := at - snippetLead
		if space := strings.IndexByte(text[from:at], ' '); space >= 0 {
			at = from + space + 1
		}
		text = "… " + text[at:]
	}
	if end := snippetSize; len(text) > end {
		for !utf8.RuneStart(text[end]) {
			end--
		}
		if space := strings.LastIndexByte(text[:end], ' '); space > end-40 {
			end = space
		}
		text = text[:end] + " …"
	}
	return strings.Join(strings.Fields(text), " ")
}

func mark(text string, words []word) dataview.Text {
	marked := dataview.Text{}
	done := 0
	for at, written := range lexcql.Words(text) {
		if words != nil && matchesAny(written, words) {
			marked = append(marked, dataview.Span{Text: text[done:at]}, dataview.Span{Text: written, Hit: true})
			done = at + len(written)
		}
	}
	return slices.DeleteFunc(append(marked, dataview.Span{Text: text[done:]}), func(s dataview.Span) bool { return s.Text == "" })
}
