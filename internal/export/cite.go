package export

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/federation"
)

const author = "Lexfed"

// citationFormat returns a format that cites searches and records.
func citationFormat(name, extension, mimeType string, cite func(io.Writer, Citation) error) Format {
	return Format{Name: name, Extension: extension, MIMEType: mimeType, Cite: cite,
		Write: func(w io.Writer, e *Export) error { return cite(w, e.citation()) }}
}

func (e *Export) citation() Citation {
	// The key tells the searches of one day apart in a bibliography.
	key := fmt.Sprintf("lexfed-%s-%08x", e.Date.UTC().Format("20060102"), crc32.ChecksumIEEE([]byte(e.queries()+e.URL)))
	return Citation{Key: key, Kind: "webpage", Authors: []string{author}, Title: e.title(), Year: e.Date.UTC().Year(),
		URL: e.URL, Note: e.provenance(), Accessed: e.Date, sameDay: true}
}

// provenance names the resources that have answered and those that have not. A citation holds no
// hits, so it lacks none.
func (e *Export) provenance() string {
	note := "No resource answered."
	if sources := e.sources(); sources != nil {
		note = "Resources: " + joined(sources, "; ", func(a federation.Answer) string { return credit(a) + labelled(", ISLRN ", e.ISLRNs[a.ID]) }) + "."
	}
	if forms := e.formsNote(); forms != "" {
		note += " " + forms + "."
	}
	var unanswered []string
	seen := map[string]bool{}
	for _, r := range e.Results {
		for _, a := range r.Resources {
			if (!a.Answered() || a.Status == federation.Restricted) && !seen[a.ID] {
				unanswered = append(unanswered, a.Title)
				seen[a.ID] = true
			}
		}
	}
	if unanswered != nil {
		note += " The search is incomplete: no answer from " + strings.Join(unanswered, "; ") + "."
	}
	return Printable(note)
}

// CiteRecord cites the resource that a record describes, under the title that its reader sees.
func CiteRecord(r *record.Record, title string, issuers map[string]string, accessed time.Time) Citation {
	first := func(f record.Field) string { return cmp.Or(r.Values(f)...) }
	c := Citation{Key: "lexfed-" + r.Key(), Kind: "dataset", Authors: r.Values(record.Creator), Title: title, Accessed: accessed,
		Version: strings.TrimLeft(first(record.Version), "vV. "), Publisher: first(record.Organisation), URL: urlOf(r)}
	c.Year, _ = strconv.Atoi(first(record.Year))
	c.ISLRN = CiteISLRNs(r, issuers)
	if doi, found := strings.CutPrefix(match.NormaliseLink(c.URL), "doi:"); found {
		c.DOI = doi
	}
	if c.Authors == nil && c.Publisher != "" {
		c.Authors = []string{c.Publisher}
	}
	if slices.Contains(c.Authors, c.Publisher) {
		c.Publisher = ""
	}
	return c
}

// CiteISLRNs lists a record's numbers. Those that have an issuer are not official, and say so.
func CiteISLRNs(r *record.Record, issuers map[string]string) string {
	return joined(r.ISLRNs(), ", ", func(number string) string {
		if issuers[number] == "" {
			return number
		}
		return number + " (issued by " + issuers[number] + ", not an official ISLRN)"
	})
}

// urlOf prefers what names the resource to its home page, and that to its record.
func urlOf(r *record.Record) string {
	links := r.Values(record.Identifier)
	for _, role := range []record.Role{record.LandingPage, record.Self} {
		for _, link := range r.Links {
			if link.Role == role {
				links = append(links, link.URL)
			}
		}
	}
	for _, link := range links {
		if _, numbered := record.ParseISLRN(link); !numbered && record.WebURL(link) != "" {
			return record.WebURL(link)
		}
	}
	return ""
}
