package export

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/internal/adapter/format/tei"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// writeTEI writes the entries as a dictionary in TEI Lex-0.
func writeTEI(out io.Writer, e *Export) error {
	hits, gaps := e.only(hit.isEntry, "corpus hits")
	w := new(xmltree.Writer)
	w.Start("TEI", "xmlns", "http://www.tei-c.org/ns/1.0", "type", "lex-0")
	w.Start("teiHeader")
	teiFile(w, e, gaps)
	teiLanguages(w, hits)
	w.End()
	w.Start("text")
	w.Start("body")
	for i, h := range hits {
		query := ""
		if e.isList() {
			query = h.result.Query
		}
		w.Text("\n")
		tei.WriteEntry(w, h.Entry, "e"+strconv.Itoa(i+1), h.Ref, "source", "#"+xmltree.Name(h.Resource), "n", query)
	}
	if len(hits) == 0 {
		w.Leaf("p", "No entries.") // a body cannot be empty
	}
	w.End()
	w.End()
	w.End()
	return writeXML(out, w)
}

func teiNotes(w *xmltree.Writer, forms, gaps string) {
	if forms == "" && gaps == "" {
		return
	}
	w.Start("notesStmt")
	if forms != "" {
		w.Leaf("note", forms, "type", "alsoSearched")
	}
	if gaps != "" {
		w.Leaf("note", gaps, "type", "incomplete")
	}
	w.End()
}

func teiFile(w *xmltree.Writer, e *Export, gaps []string) {
	w.Start("fileDesc")
	w.Start("titleStmt")
	w.Leaf("title", e.title(), "type", "full")
	w.End()
	w.Start("publicationStmt")
	w.Leaf("publisher", author)
	w.Leaf("date", "", "when", e.Date.UTC().Format(time.RFC3339))
	if e.URL != "" {
		w.Leaf("idno", e.URL, "type", "URL")
	}
	w.Start("availability")
	w.Leaf("p", "Each entry is under the terms of the resource that it names as its source.")
	w.End()
	w.End()
	teiNotes(w, e.formsNote(), incomplete(gaps))
	if sources := e.sources(); sources != nil {
		w.Start("sourceDesc")
		w.Start("listBibl", "type", "dictionaries")
		for _, a := range sources {
			w.Start("bibl", "xml:id", xmltree.Name(a.ID))
			w.Leaf("title", a.Title)
			w.Leaf("publisher", cmp.Or(a.Institution, a.Endpoint))
			w.Leaf("idno", cmp.Or(a.PID, a.Endpoint), "type", "PID")
			w.End()
		}
		w.End()
		w.End()
	}
	w.End()
}

func teiLanguages(w *xmltree.Writer, hits []hit) {
	langs := map[string]bool{}
	for _, h := range hits {
		langs[cmp.Or(h.Entry.Lang, langcode.Undetermined)] = true
	}
	if len(langs) == 0 {
		langs[langcode.Undetermined] = true
	}
	w.Start("profileDesc")
	w.Start("langUsage")
	for _, lang := range slices.Sorted(maps.Keys(langs)) {
		w.Leaf("language", langcode.Name(lang), "ident", langcode.Short(lang), "role", "objectLanguage")
	}
	w.End()
	w.End()
}
