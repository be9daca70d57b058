package sru

import (
	"cmp"
	"math"
	"net/url"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An envelope writes the response to a call.
type envelope struct {
	*xmltree.Writer
	*call
	diagnostics []Diagnostic
	extra       *Description
	related     []RelatedWord
	counts      FacetCounts
}

var relatedTypes = map[bool]string{false: "baseForm", true: "spelling"}

type page struct {
	Response
	offset int
}

func (w *envelope) begin() {
	namespace := vocabularies[w.version].response
	if w.operation == opScan {
		namespace = vocabularies[w.version].scan
	}
	w.Bytes = append(w.Bytes[:0], `<?xml version="1.0" encoding="UTF-8"?>`+"\n"...)
	w.Start("sru:"+w.operation+"Response", "xmlns:sru", namespace)
	w.Leaf("sru:version", string(w.version))
}

func (w *envelope) finish() {
	if w.err != nil {
		w.diagnostics = append([]Diagnostic{*w.err}, w.diagnostics...)
	}
	if len(w.diagnostics) > 0 {
		w.Start("sru:diagnostics", "xmlns:diag", vocabularies[w.version].diagnostic)
		for _, d := range w.diagnostics {
			w.Start("diag:diagnostic")
			w.Leaf("diag:uri", string(cmp.Or(d.Code, SystemError)))
			optional(w.Writer, "diag:details", d.Details)
			optional(w.Writer, "diag:message", d.Message)
			w.End()
		}
		w.End()
	}
	if w.extra != nil {
		w.Start("sru:extraResponseData")
		writeDescription(w.Writer, w.extra)
		w.End()
	}
	if len(w.related) > 0 {
		w.Start("sru:extraResponseData")
		w.Start("lexfed:RelatedWords", "xmlns:lexfed", extensionNamespace)
		for _, word := range w.related {
			w.Leaf("lexfed:Word", word.Text, "type", relatedTypes[word.IsSpelling], "rank", strconv.Itoa(word.Rank))
		}
		w.End()
		w.End()
	}
	if w.counts != nil {
		w.facetedResults()
	}
	w.End()
}

func (w *envelope) search(p page) {
	total := p.Total
	if len(p.Records) > 0 {
		total = max(total, p.offset+len(p.Records), p.Next+1)
	}
	// CLARIN's client reads the total as a 32-bit integer.
	w.Leaf("sru:numberOfRecords", strconv.Itoa(min(max(total, 0), math.MaxInt32)))
	if len(p.Records) > 0 {
		var encoder dataview.Encoder
		w.Start("sru:records")
		for i := range p.Records {
			w.record(dataview.Namespace, p.offset+i+1, func() { w.Bytes = encoder.Append(w.Bytes, &p.Records[i]) })
		}
		w.End()
	}
	if p.Next > 0 {
		w.Leaf("sru:nextRecordPosition", strconv.Itoa(p.Next+1))
	}
	w.diagnostics = p.Diagnostics
	w.related = p.Related
	w.counts = p.Facets
}

func (w *envelope) record(schema string, position int, write func()) {
	escaping := "xml"
	if w.escaped {
		escaping = "string"
	}
	w.Start("sru:record")
	w.Leaf("sru:recordSchema", schema)
	w.Leaf("sru:"+vocabularies[w.version].escaping, escaping)
	w.Start("sru:recordData")
	start := len(w.Bytes)
	write()
	if w.escaped {
		markup := string(w.Bytes[start:])
		w.Bytes = w.Bytes[:start]
		w.Markup(markup)
	}
	w.End()
	if position > 0 {
		w.Leaf("sru:recordPosition", strconv.Itoa(position))
	}
	w.End()
}

func (w *envelope) explain(d *Description, address *url.URL) {
	w.record(explainNamespace, 0, func() {
		w.Start("zr:explain", "xmlns:zr", explainNamespace)
		w.Start("zr:serverInfo", "protocol", "SRU", "version", string(w.version), "transport", address.Scheme)
		// CLARIN's client rejects the record if host, port or database is empty.
		w.Leaf("zr:host", cmp.Or(address.Hostname(), "localhost"))
		w.Leaf("zr:port", cmp.Or(address.Port(), map[string]string{"http": "80", "https": "443"}[address.Scheme]))
		w.Leaf("zr:database", cmp.Or(strings.TrimPrefix(address.Path, "/"), "/"))
		w.End()

		w.Start("zr:databaseInfo")
		w.Leaf("zr:title", cmp.Or(d.Title.In("en"), "FCS endpoint"), "lang", "en", "primary", "true")
		optional(w.Writer, "zr:description", d.Description.In("en"), "lang", "en", "primary", "true")
		w.End()

		if d.hasScan() {
			w.indexInfo()
		}

		w.Start("zr:schemaInfo")
		w.Start("zr:schema", "identifier", dataview.Namespace, "name", "fcs")
		w.Leaf("zr:title", "CLARIN Federated Content Search", "lang", "en", "primary", "true")
		w.End()
		w.End()

		w.Start("zr:configInfo")
		w.Leaf("zr:default", strconv.Itoa(defaultLimit), "type", "numberOfRecords")
		w.Leaf("zr:setting", strconv.Itoa(maxLimit), "type", "maximumRecords")
		if d.hasScan() {
			w.Leaf("zr:default", strconv.Itoa(defaultTerms), "type", "numberOfTerms")
			w.Leaf("zr:setting", strconv.Itoa(MaxTerms), "type", "maximumTerms")
		}
		for _, e := range d.expansions() {
			w.Leaf("zr:supports", string(e), "type", "relationModifier")
		}
		if w.version == Version20 {
			for _, field := range d.facets() {
				w.Leaf("zr:supports", string(field), "type", "facet")
			}
		}
		w.End()
		w.End()
	})
	if w.params.Get(paramDescription) == "true" && len(d.Resources) > 0 {
		w.extra = d
	}
}

func optional(w *xmltree.Writer, name, text string, attrs ...string) {
	if !xmltree.IsBlank(text) {
		w.Leaf(name, text, attrs...)
	}
}
