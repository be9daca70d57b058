package sru

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/message"
)

type rawResponse struct {
	root        *xmltree.Node
	size        int
	version     Version
	diagnostics []Diagnostic
	violations  xmltree.Violations
}

// A StatusError is an HTTP error status that came with no diagnostic.
type StatusError struct{ Code int }

func (e *StatusError) Error() string {
	return fmt.Sprintf("HTTP %d %s", e.Code, http.StatusText(e.Code))
}

// readResponse returns an error unless body is the response to the operation, with or without diagnostics.
func readResponse(body []byte, maxNodes int, charset string, status int, operation string, asked Version) (*rawResponse, error) {
	r := &rawResponse{size: len(body)}
	document := xmltree.ParseEnvelope(xmltree.Decode(body, charset, &r.violations), "recordData", maxNodes, &r.violations)
	r.root = document.Find(operation + "Response")
	r.readVersion(asked)
	r.readDiagnostics(document)
	switch {
	case r.root == nil && r.diagnostics != nil:
		return nil, &r.diagnostics[0]
	case status != http.StatusOK && r.diagnostics == nil && r.root.Find("recordData") == nil:
		return nil, &StatusError{status}
	case document == nil:
		return nil, errNotXML.With(fmt.Sprintf("%.100s", body))
	case strings.EqualFold(document.Name, "html"):
		return nil, errWebPage.With(document.Prose())
	case r.root == nil:
		return nil, errWrongRoot.With(document.Name, operation)
	case status != http.StatusOK:
		r.violations.Addf("the response has the HTTP status %d, not 200", status)
	}
	r.checkOrder()
	return r, nil
}

// readVersion trusts the namespace more than the version element.
func (r *rawResponse) readVersion(asked Version) {
	if r.root == nil {
		return
	}
	stated := Version(r.root.Child("version").Value())
	switch {
	case strings.Contains(r.root.Space(), "oasis-open"), stated == Version20 && !strings.Contains(r.root.Space(), "loc.gov"):
		r.version = Version20
	case stated == Version11:
		r.version = Version11
	default:
		r.version = Version12
	}
	if stated == "" {
		r.violations.Add("the response has no version element")
	}
	// An explain request with no version is as good in SRU 1.2, as far as the server can tell.
	if r.version != asked && (asked != Version20 || r.root.Name != "explainResponse") {
		r.violations.Addf("a request in SRU %s was answered in SRU %s", asked, r.version)
	}
	if v := vocabularies[r.version]; r.root.Space() != v.response && r.root.Space() != v.scan {
		r.violations.Addf("the response has the namespace %.80q, not %q", r.root.Space(), v.response)
	}
}

func (r *rawResponse) readDiagnostics(document *xmltree.Node) {
	found := slices.Collect(document.Find("diagnostics").Children("diagnostic"))
	if lone := document.Find("diagnostic"); found == nil && lone != nil {
		found = append(found, lone)
	}
	for _, n := range found[:min(len(found), 100)] {
		r.diagnostics = append(r.diagnostics, readDiagnostic(n))
		if want := vocabularies[r.version].diagnostic; n.Space() != want {
			r.violations.Addf("a diagnostic has the namespace %.80q, not %q", n.Space(), want)
		}
	}
}

// order holds the elements of a response that both versions of SRU put in the same order.
var order = []string{"version", "numberOfRecords", "record", "records", "terms", "nextRecordPosition", "echoedSearchRetrieveRequest", "diagnostics", "extraResponseData"}

func (r *rawResponse) checkOrder() {
	reached := 0
	for n := range r.root.Children("") {
		if rank := slices.Index(order, n.Name); rank >= reached {
			reached = rank
		} else if rank >= 0 {
			r.violations.Addf("%s comes after %s", n.Name, order[reached])
		}
	}
}

// fatalDiagnostic returns the first diagnostic that leaves no result, or nil.
func fatalDiagnostic(diagnostics []Diagnostic) error {
	if i := slices.IndexFunc(diagnostics, func(d Diagnostic) bool { return d.Code.fatal() }); i >= 0 {
		return &diagnostics[i]
	}
	return nil
}

// The errors of responses that cannot be used.
var (
	errNotXML        = message.Define("endpoint.not-xml", `the response is not SRU, but "{{.start}}"`)
	errWebPage       = message.Define("endpoint.web-page", `the response is not SRU, but a web page that reads "{{.start}}"`)
	errWrongRoot     = message.Define("endpoint.wrong-root", "the response is not SRU: it has <{{.element}}> in place of <{{.operation}}Response>")
	errCutOff        = message.Define("endpoint.truncated-response", "the response is truncated before its first record")
	errUnreadable    = message.Define("endpoint.unreadable-records", "no record of the response can be read")
	errExplainCutOff = message.Define("endpoint.truncated-description", "the endpoint description is truncated")
)
