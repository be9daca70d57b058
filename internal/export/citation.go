package export

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

const author = "Lexfed"

// key tells the searches of one day apart in a bibliography.
func (e *Export) key() string {
	return fmt.Sprintf("lexfed-%s-%08x", e.Date.UTC().Format("20060102"), crc32.ChecksumIEEE([]byte(e.queries()+e.URL)))
}

// provenance names the resources that have answered and those that have not. A citation holds no
// hits, so it lacks none.
func (e *Export) provenance() string {
	note := "No resource answered."
	if sources := e.sources(); sources != nil {
		note = "Resources: " + joined(sources, "; ", credit) + "."
	}
	var silent []string
	seen := map[string]bool{}
	for _, r := range e.Results {
		for _, a := range r.Resources {
			if (!a.Answered() || a.Status == federation.Restricted) && !seen[a.ID] {
				silent, seen[a.ID] = append(silent, a.Title), true
			}
		}
	}
	if silent != nil {
		note += " The search is incomplete: no answer from " + strings.Join(silent, "; ") + "."
	}
	return printable(note)
}

var (
	// BibTeX counts braces even after a backslash, so they are spelled out.
	texEscaper = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\textbraceleft{}`, "}", `\textbraceright{}`,
		"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
		`"`, `\textquotedbl{}`, "#", `\#`, "$", `\$`, "%", `\%`, "&", `\&`, "_", `\_`, "--", "-{}-")
	// The url field is verbatim.
	urlEscaper = strings.NewReplacer(`\`, "%5C", "{", "%7B", "}", "%7D", " ", "%20")
)

func writeBibTeX(w io.Writer, e *Export) error {
	var fields strings.Builder
	field := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&fields, "  %s = {%s},\n", name, value)
		}
	}
	day := e.Date.UTC().Format(time.DateOnly)
	field("author", "{"+author+"}")
	field("title", "{"+texEscaper.Replace(printable(e.title()))+"}") // the braces keep the query's case
	field("year", day[:len("2006")])
	field("date", day)
	field("url", urlEscaper.Replace(printable(e.URL)))
	field("urldate", day)
	field("note", texEscaper.Replace(e.provenance()))
	_, err := fmt.Fprintf(w, "@misc{%s,\n%s}\n", e.key(), fields.String())
	return err
}

func writeCSL(w io.Writer, e *Export) error {
	year, month, day := e.Date.UTC().Date()
	date := map[string]any{"date-parts": [][]int{{year, int(month), day}}}
	item := map[string]any{"id": e.key(), "type": "webpage", "title": e.title(), "author": []map[string]string{{"literal": author}},
		"issued": date, "accessed": date, "note": e.provenance()}
	if e.URL != "" {
		item["URL"] = e.URL
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode([]any{item})
}
