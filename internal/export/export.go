// Package export writes the result of a search as a file or a table for the terminal.
package export

import (
	"io"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

// An Export is the content of a file.
type Export struct {
	Results  []*federation.Result // one, or one for each word of a list
	Date     time.Time
	URL      string // at which the search can be repeated; may be empty
	Lang     string // of all hits, if the search was narrowed to one; may be empty
	Verbatim bool   // CSV has the plain values, with no guard against formulas

	ISLRNs map[string]string // by the IDs of resources, for citations
}

// Gaps says what the export lacks, and why. It is empty for a complete export.
func (e *Export) Gaps() (gaps []string) {
	for _, r := range e.Results {
		for _, gap := range r.Gaps() {
			if e.isList() {
				gap = r.Query + " in " + gap
			}
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

func (e *Export) isList() bool { return len(e.Results) > 1 }

// A Format is a file format.
type Format struct {
	Name, Extension, MIMEType string
	Write                     func(io.Writer, *Export) error
	Cite                      func(io.Writer, Citation) error // nil, unless it cites a search and so needs none of its hits
}

// Formats lists all formats.
var Formats = []Format{
	{Name: "csv", Extension: "csv", MIMEType: "text/csv; charset=utf-8", Write: writeCSV},
	{Name: "xlsx", Extension: "xlsx", MIMEType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", Write: writeXLSX},
	{Name: "ods", Extension: "ods", MIMEType: odsType, Write: writeODS},
	{Name: "jsonl", Extension: "jsonl", MIMEType: "application/jsonl", Write: writeJSONLines},
	{Name: "text", Extension: "txt", MIMEType: "text/plain; charset=utf-8", Write: writeText},
	{Name: "tei", Extension: "tei.xml", MIMEType: "application/tei+xml", Write: writeTEI},
	{Name: "tcf", Extension: "tcf.xml", MIMEType: "text/tcf+xml", Write: writeTCF},
	citationFormat("bibtex", "bib", "application/x-bibtex", writeBibTeX),
	citationFormat("csl", "csl.json", "application/vnd.citationstyles.csl+json", writeCSL),
}

// Named returns the format with a name.
func Named(name string) (Format, bool) {
	i := slices.IndexFunc(Formats, func(f Format) bool { return f.Name == name })
	if i < 0 {
		return Format{}, false
	}
	return Formats[i], true
}

// Names returns the names of all formats.
func Names() (names []string) {
	for _, f := range Formats {
		names = append(names, f.Name)
	}
	return names
}

// Disposition returns the Content-Disposition header of an export. It contains nothing from the query.
func (f Format) Disposition(date time.Time) string {
	return `attachment; filename="lexfed-` + date.UTC().Format("20060102-150405") + "." + f.Extension + `"`
}
