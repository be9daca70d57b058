package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

// A Citation is an item of a bibliography. What is unknown is empty.
type Citation struct {
	Key, Kind string   // the latter as CSL names it
	Authors   []string // each taken as it is, since a record seldom distinguishes people from institutions
	Title     string
	Version   string
	Publisher string
	Year      int
	DOI, URL  string
	ISLRN     string
	Note      string
	Accessed  time.Time
	sameDay   bool // it was issued when it was accessed
}

// note has the ISLRN, for which no bibliography has a field.
func (c Citation) note() string {
	return strings.TrimSpace(c.Note + labelled(" ISLRN ", c.ISLRN))
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + value
}

func (c Citation) year() string { return strings.TrimPrefix(strconv.Itoa(c.Year), "0") }

// String returns the citation as a line of a list of references, without language-specific words.
func (c Citation) String() string {
	var line strings.Builder
	parts := []string{strings.Join(c.Authors, "; "), c.year(), c.Title + labelled(", v", c.Version), c.Publisher, c.note()}
	if c.Authors == nil {
		parts[1], parts[2] = parts[2], parts[1]
	}
	for _, part := range parts {
		if part != "" {
			line.WriteString(strings.TrimSuffix(part, ".") + ". ")
		}
	}
	return strings.TrimSpace(line.String() + c.URL)
}

var (
	// BibTeX counts braces even after a backslash, so they are spelled out.
	texEscaper = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\textbraceleft{}`, "}", `\textbraceright{}`,
		"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
		`"`, `\textquotedbl{}`, "#", `\#`, "$", `\$`, "%", `\%`, "&", `\&`, "_", `\_`, "--", "-{}-")
	// The url and doi fields are verbatim.
	urlEscaper = strings.NewReplacer(`\`, "%5C", "{", "%7B", "}", "%7D", " ", "%20")
)

func writeBibTeX(w io.Writer, c Citation) error {
	var fields strings.Builder
	field := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&fields, "  %s = {%s},\n", name, value)
		}
	}
	tex := func(text string) string { return texEscaper.Replace(Printable(text)) }
	kept := func(text string) string { return "{" + tex(text) + "}" } // whole, and in its case
	day := c.Accessed.UTC().Format(time.DateOnly)
	field("author", joined(c.Authors, " and ", kept))
	field("title", kept(c.Title))
	field("version", tex(c.Version))
	field("publisher", tex(c.Publisher))
	field("year", c.year())
	if c.sameDay {
		field("date", day)
	}
	field("doi", urlEscaper.Replace(Printable(c.DOI)))
	field("url", urlEscaper.Replace(Printable(c.URL)))
	field("urldate", day)
	field("note", tex(c.note()))
	_, err := fmt.Fprintf(w, "@misc{%s,\n%s}\n", c.Key, fields.String())
	return err
}

func writeCSL(w io.Writer, c Citation) error {
	date := func(parts ...int) any { return map[string]any{"date-parts": [][]int{parts}} }
	year, month, day := c.Accessed.UTC().Date()
	item := map[string]any{"accessed": date(year, int(month), day)}
	if c.sameDay {
		item["issued"] = item["accessed"]
	} else if c.Year != 0 {
		item["issued"] = date(c.Year)
	}
	var authors []map[string]string
	for _, name := range c.Authors {
		authors = append(authors, map[string]string{"literal": name})
		item["author"] = authors
	}
	for name, value := range map[string]string{"id": c.Key, "type": c.Kind, "title": c.Title, "version": c.Version,
		"publisher": c.Publisher, "DOI": c.DOI, "URL": c.URL, "note": c.note()} {
		if value != "" {
			item[name] = value
		}
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode([]any{item})
}
