package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// invalidRequests lists each with the expected diagnostic, and the status if that is missing.
var invalidRequests = []struct {
	what, params string
	want         sru.Code
	otherwise    Status
}{
	{"an unknown operation", "operation=dance&query=", sru.UnsupportedOperation, Fail},
	{"an unknown version", "version=9.9", sru.UnsupportedVersion, Fail},
	{"a search without a query", "query=", sru.MissingParameter, Fail},
	{"startRecord=0", "startRecord=0", sru.UnsupportedValue, Fail},
	{"a maximumRecords that is not a number", "maximumRecords=many", sru.UnsupportedValue, Fail},
	{"a syntax error", "query=%28a", sru.SyntaxError, Fail},
	{"a startRecord past the end", "startRecord=2000000000", sru.OutOfRange, Fail},
	{"an unknown record schema", "recordSchema=urn:none", sru.UnknownSchema, Fail},
	{"an unknown record escaping", "recordPacking=none&recordXMLEscaping=none", sru.UnsupportedPacking, Fail},
	{"an unknown PID", "x-fcs-context=urn:none", sru.UnknownPID, Fail},
	{"an unknown view", "x-fcs-dataviews=none", sru.UnknownView, Warn},
	{"a parameter of another operation", "x-fcs-endpoint-description=true", sru.UnsupportedParameter, Warn},
	{"a maximumTerms that is not a number", "operation=scan&scanClause=a&maximumTerms=many&query=&maximumRecords=&x-fcs-context=", sru.UnsupportedValue, Warn},
}

var specialTerms = []string{"Salt & Pepper", "Doe, Jane", "a:b", `say "hi"`, `back\`, "a*b", "100%", "C++", "l'eau", "and", "öäüÖÄÜß€"}

func (c *checker) checkProtocol(ctx context.Context, known *knownWord) {
	explain, err := c.rawRequest(ctx, http.MethodGet, url.Values{"operation": {"explain"}})
	record := xmltree.Parse(explain.Find("recordData").Text(), new(xmltree.Violations))
	c.expect(err == nil && record.Child("serverInfo") != nil && record.Child("databaseInfo") != nil && record.Child("schemaInfo") != nil, Fail,
		"the explain record is complete", errorOr(err, "a required element is missing"), "Send a ZeeRex record with serverInfo, databaseInfo and schemaInfo.")
	c.expect(explain.Find("EndpointDescription") == nil, Fail, "the description is sent only on request", "the response has an EndpointDescription that was not requested",
		"Send the EndpointDescription only for x-fcs-endpoint-description=true.")
	_, err = c.rawRequest(ctx, http.MethodHead, nil)
	c.expect(err == nil, Warn, "a HEAD request is answered", err, "Respond to HEAD with HTTP 200. CLARIN's validator sends a HEAD request first.")
	if known == nil {
		c.add(Finding{Status: Skip, Check: "records and diagnostics follow the protocol", Found: "no unrestricted resource has hits"})
		return
	}
	search := url.Values{"operation": {"searchRetrieve"}, "query": {known.query()}, "maximumRecords": {"10"}, "x-fcs-context": contextOf(known.resource)}
	c.checkRecords(ctx, search)
	for _, f := range invalidRequests {
		changes, _ := url.ParseQuery(f.params)
		resp, err := c.rawRequest(ctx, http.MethodGet, withParams(search, changes))
		got := diagnosticsOf(resp)
		c.expect(err == nil && strings.Contains(got+" ", string(f.want)+" "), f.otherwise, f.what+" gets its diagnostic", errorOr(err, "diagnostics:"+got),
			fmt.Sprintf("Respond with the diagnostic %s and HTTP status 200.", string(f.want)))
	}
	var broken []string
	for _, term := range specialTerms {
		_, err := c.search(ctx, sru.Request{Query: lexcql.Escape(term).String(), Limit: 1, Context: contextOf(known.resource)})
		if err != nil && !isRejection(err) {
			broken = append(broken, fmt.Sprintf("%s: %v", term, err))
		}
	}
	c.expect(broken == nil, Fail, "terms with special characters are searched as text", strings.Join(broken, "; "), "Parse the query with a CQL parser, and escape terms for your search engine.")
}

// isRejection reports whether the endpoint understood a query and declined it with a diagnostic.
func isRejection(err error) bool {
	_, isDiagnostic := errors.AsType[*sru.Diagnostic](err)
	return isDiagnostic && !errors.Is(err, sru.SystemError) && !errors.Is(err, sru.SyntaxError)
}

func (c *checker) checkRecords(ctx context.Context, search url.Values) {
	escaping := "recordPacking"
	if c.protocol.SRU == sru.Version20 {
		escaping = "recordXMLEscaping"
	}
	for _, variant := range []struct {
		what, method string
		changes      url.Values
	}{{"GET", http.MethodGet, nil}, {"POST", http.MethodPost, nil}, {escaping + "=string", http.MethodGet, url.Values{escaping: {"string"}}}} {
		resp, err := c.rawRequest(ctx, variant.method, withParams(search, variant.changes))
		problem := recordProblem(resp)
		if stated := resp.Find("record").Child(escaping).Value(); problem == "" && variant.changes != nil && stated != "string" {
			problem = "the records are not escaped"
		}
		c.expect(err == nil && problem == "", Fail, variant.what+" returns FCS records", errorOr(err, problem),
			"Send each hit as a Resource in the schema "+dataview.Namespace+", with a Hits view that has a Hit, and with IDs that are unique in the response.")
	}
}

func recordProblem(resp *xmltree.Node) string {
	if resp.Find("record") == nil {
		return "the response has no records"
	}
	ids := map[string]bool{}
	for record := range resp.Child("records").Children("record") {
		resource := xmltree.Parse(record.Child("recordData").Text(), new(xmltree.Violations))
		switch {
		case record.Child("recordSchema").Value() != dataview.Namespace || resource == nil || resource.Space() != dataview.Namespace:
			return "a record is in another schema"
		case resource.Find("Hit") == nil:
			return "a record has no Hits view with a Hit"
		case repeatsID(resource, ids):
			return "an xml:id occurs twice"
		}
	}
	return ""
}

func repeatsID(resource *xmltree.Node, seen map[string]bool) bool {
	for _, n := range slices.AppendSeq([]*xmltree.Node{resource}, resource.Descendants("")) {
		for _, a := range n.Attrs {
			if a.Space == xmltree.Namespace && a.Name == "id" {
				if seen[a.Value] {
					return true
				}
				seen[a.Value] = true
			}
		}
	}
	return false
}

func diagnosticsOf(resp *xmltree.Node) string {
	var uris strings.Builder
	for d := range resp.Find("diagnostics").Children("") {
		uris.WriteString(" " + d.Child("uri").Value())
	}
	return cmp.Or(uris.String(), " none")
}

func errorOr(err error, text string) any {
	if err != nil {
		return err
	}
	return text
}

// withParams returns a copy of params with the changes applied. An empty value removes a parameter.
func withParams(params, changes url.Values) url.Values {
	changed := url.Values{}
	maps.Copy(changed, params)
	maps.Copy(changed, changes)
	maps.DeleteFunc(changed, func(_ string, values []string) bool { return strings.Join(values, "") == "" })
	return changed
}

// rawRequest sends a request that [sru.Client] would not. Only the XML syntax of the response is repaired.
func (c *checker) rawRequest(ctx context.Context, method string, params url.Values) (*xmltree.Node, error) {
	if c.protocol.SRU != sru.Version20 && !params.Has("version") {
		params = withParams(params, url.Values{"version": {string(c.protocol.SRU)}})
	}
	endpoint, _ := url.Parse(c.client.URL)
	own := withParams(endpoint.Query(), url.Values{"operation": nil, "version": nil, "x-fcs-endpoint-description": nil})
	body := ""
	endpoint.RawQuery = withParams(own, params).Encode()
	if method == http.MethodPost {
		endpoint.RawQuery = own.Encode()
		body = params.Encode()
	}
	req, err := http.NewRequestWithContext(ctx, method, endpoint.String(), strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	req.Close = method == http.MethodHead // some servers send a body anyway
	if method == http.MethodPost {
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	resp, err := c.client.HTTP.Do(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, &sru.StatusError{Code: resp.StatusCode}
	}
	data, err := io.ReadAll(io.LimitReader(resp.Body, 32<<20))
	var violations xmltree.Violations
	return xmltree.ParseEnvelope(xmltree.Decode(data, "", &violations), "recordData", xmltree.MaxNodes, &violations), err
}
