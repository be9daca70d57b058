package javaclient

import (
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

// A Page is what the official aggregator learns from a search.
type Page struct {
	Total       int
	Records     int
	Next        int // the value of nextRecordPosition, or -1
	Diagnostics []sru.Diagnostic
}

// ReadSearch returns the page in a search response, or else the reasons why the official
// aggregator loses it or some of its hits.
func ReadSearch(body []byte, requested sru.Version) (*Page, []string) {
	var problems xmltree.Violations
	e := openEnvelope(body, requested, "searchRetrieveResponse", &problems)
	if e == nil {
		return nil, problems
	}
	page := &Page{Total: e.required("numberOfRecords").number()}
	e.optional("resultSetId").requiredText()
	e.optional("resultSetIdleTime").number()
	if records := e.optional("records"); page.Total > 0 {
		page.Records = e.records(records)
	} else {
		records.problem("is sent although <numberOfRecords> is not positive; omit it, or correct the number")
	}
	page.Next = e.optional("nextRecordPosition").number()
	skipByCounting(e.optional("echoedSearchRetrieveRequest"))
	page.Diagnostics = e.diagnostics()
	e.extraData()
	if e.version == sru.Version20 {
		e.optional("resultCountPrecision")
	}
	e.end()
	if problems != nil {
		return nil, problems
	}
	return page, nil
}

func (e *envelope) records(list element) (count int) {
	items := list.content()
	for record := range items.oneOrMore("record") {
		count++
		if schema, data := e.record(record); schema == dataview.Namespace {
			readResource(data.contentIn(dataview.Namespace).required("Resource"))
		} else if schema != "" {
			record.problem("has the schema %.80q, so it is not shown; use %q", schema, dataview.Namespace)
		}
	}
	items.end()
	return count
}

// readResource finds views before the fragments and within them. It skips whatever else there is.
func readResource(resource element) {
	parts := resource.content()
	parts.optional("Resource").skip()
	hasHits := readViews(parts)
	for fragment := range parts.zeroOrMore("ResourceFragment") {
		views := fragment.content()
		hasHits = readViews(views) || hasHits
		views.skipRest()
	}
	parts.skipRest()
	if !hasHits {
		resource.problem("has no <DataView> of the type %s before or in its fragments, so it is not shown", dataview.HitsType)
	}
}

// parsedViews are those that the client has a parser for, by MIME type.
var parsedViews = map[string]struct {
	namespace, root string
	read            func(element)
}{
	dataview.HitsType:     {hitsNamespace, "Result", readHits},
	dataview.LexType:      {"http://clarin.eu/fcs/dataview/lex", "Entry", readLex},
	dataview.AdvancedType: {"http://clarin.eu/fcs/dataview/advanced", "Advanced", readAdvanced},
}

func readViews(parts *sequence) (hasHits bool) {
	for view := range parts.zeroOrMore("DataView") {
		mimeType := view.requiredAttr("type")
		hasHits = hasHits || mimeType == dataview.HitsType
		parser, parsed := parsedViews[mimeType]
		content := view.noTrailingMarkup().contentIn(parser.namespace)
		switch {
		case parsed:
			parser.read(content.required(parser.root))
		case len(content.rest) == 0 || content.rest[0].Name == "":
			view.problem("of the type %.80q must start with an element", mimeType)
		default: // the client copies that element
			view.noMarkup()
			content.rest = content.rest[1:]
		}
		content.skipRest()
	}
	return hasHits
}
