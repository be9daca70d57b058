package catalog

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/munnerz/goautoneg"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/dcat"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

var rdfFormats = [][2]string{{"ttl", "Turtle"}, {"nt", "N-Triples"}, {"jsonld", "JSON-LD"}}

type recordPage struct {
	*catalog.Entry
	Description record.Value
	Facts       []fact
	Links       ui.Collapsible[checkedLink]
	Searches    []ui.Choice
	Export      []ui.Choice
	Citation    export.Citation
}

type fact struct {
	Field  record.Field
	Values []factValue
}

type factValue struct{ Text, Lang, Link, Original string }

type checkedLink struct {
	record.Link
	Web   string
	State *record.LinkState
}

func (p *section) record(pg *ui.Page) error {
	key := pg.Request.PathValue("id")
	if format := rdfFormat(pg); format != "" {
		return p.recordAsRDF(pg, key, format)
	}
	entry, err := p.Catalog.Entry(pg.Request.Context(), key, pg.Lang)
	if err != nil {
		return pg.RenderCatalogError(err)
	}
	v := recordPage{Entry: entry, Description: catalog.InLocale(entry.Record.Fields[record.Description], pg.Lang), Links: ui.Collapse(linksOf(entry), 8)}
	issuers, err := p.Registry.AddNumbers(pg.Request.Context(), entry.Record)
	if err != nil {
		return err
	}
	v.Citation = export.CiteRecord(entry.Record, entry.Title, issuers, time.Now())
	for _, f := range record.Fields {
		values := slices.DeleteFunc(factValues(pg, entry.Record, f, issuers), func(value factValue) bool { return f == record.Title && value.Text == entry.Title })
		if len(values) > 0 && f != record.Description {
			v.Facts = append(v.Facts, fact{f, values})
		}
	}
	for _, r := range entry.SearchInside {
		q := federation.Query{Resources: []string{r.ID}}
		if !r.Dictionary {
			q.Kind = federation.Corpora
		}
		v.Searches = append(v.Searches, ui.Choice{Label: r.Title, Link: pg.LinkTo("search", q.Values())})
	}
	for _, format := range rdfFormats {
		v.Export = append(v.Export, ui.Choice{Label: format[1], Link: pg.With("format", format[0])})
	}
	return pg.Render("record", entry.Title, v)
}

// factValues shows each value once, with what the source wrote where that differs.
func factValues(pg *ui.Page, r *record.Record, f record.Field, issuers map[string]string) (values []factValue) {
	for _, v := range r.Fields[f] {
		shown := factValue{Text: v.Original, Lang: v.Lang}
		if v.Value != "" {
			shown = (factValue{Text: pg.FacetLabel(catalog.Facet(f), v.Value), Lang: pg.Lang})
			if !strings.EqualFold(shown.Text, v.Original) {
				shown.Original = v.Original
			}
		}
		switch {
		case slices.Contains(catalog.Facets, catalog.Facet(f)) && (v.Value != "" || !f.Harmonised()):
			shown.Link = pg.LinkTo("catalog", nil, string(f), cmp.Or(v.Value, v.Original))
		case f == record.Creator || f == record.Organisation:
			shown.Link = pg.LinkTo("catalog", nil, "query", string(f)+`:"`+strings.ReplaceAll(v.Original, `"`, " ")+`"`)
		case f == record.Identifier:
			shown = identifierValue(pg, r, v.Original, issuers)
		}
		if !slices.ContainsFunc(values, func(other factValue) bool { return other.Text == shown.Text }) {
			values = append(values, shown)
		}
	}
	return values
}

func identifierValue(pg *ui.Page, r *record.Record, text string, issuers map[string]string) factValue {
	number, _ := record.ParseISLRN(text)
	switch {
	case issuers[number] != "":
		return factValue{Text: number + " (" + pg.T("islrn.issuedBy", issuers[number]) + ")", Link: pg.Root + "islrn/" + number}
	case slices.Contains(r.ISLRNs(), number):
		return factValue{Text: "ISLRN " + number, Link: pg.Root + "islrn/" + number}
	}
	return factValue{Text: text, Link: ui.WebLink(record.WebURL(text))}
}

func linksOf(entry *catalog.Entry) (links []checkedLink) {
	seen := map[string]bool{}
	for _, role := range []record.Role{record.LandingPage, record.SearchPage, record.Self, record.SearchService, record.Download, record.Related} {
		for _, l := range entry.Record.Links {
			if l.Role != role || seen[l.URL] {
				continue
			}
			checked := checkedLink{Link: l, Web: ui.WebLink(record.WebURL(l.URL))}
			if state, ok := entry.LinkStates[l.URL]; ok {
				checked.State = &state
			}
			links = append(links, checked)
			seen[l.URL] = true
		}
	}
	return links
}

// rdfFormat returns the syntax that a client asks for by parameter or header, or "" if it wants the page.
func rdfFormat(pg *ui.Page) string {
	pg.Writer.Header().Add("Vary", "Accept")
	offers := []string{"text/html"}
	for _, format := range rdfFormats {
		offers = append(offers, catalog.RDFTypes[format[0]])
	}
	wanted := cmp.Or(catalog.RDFTypes[pg.Params.Get("format")], goautoneg.Negotiate(pg.Request.Header.Get("Accept"), offers))
	if i := slices.Index(offers, wanted); i > 0 {
		return rdfFormats[i-1][0]
	}
	return ""
}

func (p *section) recordAsRDF(pg *ui.Page, key, format string) error {
	dataset, err := p.Catalog.Dataset(pg.Request.Context(), key)
	if err != nil {
		return pg.RenderCatalogError(err)
	}
	var text bytes.Buffer
	if err := dcat.Write(&text, format, pg.Origin()+"/catalog/", dataset); err != nil {
		return err
	}
	pg.Writer.Header().Set("Content-Type", catalog.RDFTypes[format]+"; charset=utf-8")
	pg.Writer.Header().Set("Access-Control-Allow-Origin", "*")
	_, _ = text.WriteTo(pg.Writer) // fails only if the client has disconnected
	return nil
}
