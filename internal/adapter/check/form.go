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
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// faults are the wrong requests, each with the diagnostic that it must get, or should.
var faults = []struct {
	what, params string
	want         sru.Code
	otherwise    Status
}{
	{"an unknown operation", "operation=dance&query=", sru.UnsupportedOperation, Fail},
	{"an unknown version", "version=9.9", sru.UnsupportedVersion, Fail},
	{"a search without a query", "query=", sru.MissingParameter, Fail},
	{"startRecord=0", "startRecord=0", sru.UnsupportedValue, Fail},
	{"a maximumRecords that is no number", "maximumRecords=many", sru.UnsupportedValue, Fail},
	{"a syntax error", "query=%28a", sru.SyntaxError, Fail},
	{"a startRecord past the end", "startRecord=2000000000", sru.OutOfRange, Fail},
	{"an unknown record schema", "recordSchema=urn:none", sru.UnknownSchema, Fail},
	{"an unknown escaping", "recordPacking=none&recordXMLEscaping=none", sru.UnsupportedPacking, Fail},
	{"an unknown PID", "x-fcs-context=urn:none", sru.UnknownPID, Fail},
	{"an unknown view", "x-fcs-dataviews=none", sru.UnknownView, Warn},
	{"a parameter of another operation", "x-fcs-endpoint-description=true", sru.UnsupportedParameter, Warn},
	{"a maximumTerms that is no number", "operation=scan&scanClause=a&maximumTerms=many&query=&maximumRecords=&x-fcs-context=", sru.UnsupportedValue, Warn},
}

var awkwardTerms = []string{"Salt & Pepper", "Doe, Jane", "a:b", `say "hi"`, `back\`, "a*b", "100%", "C++", "l'eau", "and", "öäüÖÄÜß€"}

func (c *checker) form(ctx context.Context, known *sample) {
	explain, err := c.raw(ctx, http.MethodGet, url.Values{"operation": {"explain"}})
	record := xmltree.Parse(explain.Find("recordData").Text(), new(xmltree.Violations))
	c.expect(err == nil && record.Child("serverInfo") != nil && record.Child("databaseInfo") != nil && record.Child("schemaInfo") != nil, Fail,
		"the explain record is complete", orElse(err, "a part is missing"), "Send a ZeeRex record with serverInfo, databaseInfo and schemaInfo.")
	c.expect(explain.Find("EndpointDescription") == nil, Fail, "the description is sent only on request", "it came unasked",
		"Send it only for x-fcs-endpoint-description=true.")
	_, err = c.raw(ctx, http.MethodHead, nil)
	c.expect(err == nil, Warn, "a HEAD request is answered", err, "Answer it with HTTP 200. CLARIN's validator starts with one.")
	if known == nil {
		c.add(Finding{Status: Skip, Check: "records and diagnostics have the right form", Found: "no open resource has hits"})
		return
	}
	search := url.Values{"operation": {"searchRetrieve"}, "query": {known.query()}, "maximumRecords": {"10"}, "x-fcs-context": contextOf(known.resource)}
	c.records(ctx, search)
	for _, f := range faults {
		changes, _ := url.ParseQuery(f.params)
		reply, err := c.raw(ctx, http.MethodGet, with(search, changes))
		got := diagnosticsOf(reply)
		c.expect(err == nil && strings.Contains(got+" ", string(f.want)+" "), f.otherwise, f.what+" gets its diagnostic", orElse(err, "diagnostics:"+got),
			fmt.Sprintf("Answer with the diagnostic %s under HTTP 200.", string(f.want)))
	}
	var broken []string
	for _, term := range awkwardTerms {
		_, err := c.search(ctx, sru.Request{Query: lexcql.Escape(term).String(), Limit: 1, Context: contextOf(known.resource)})
		if _, refused := errors.AsType[*sru.Diagnostic](err); err != nil && (!refused || errors.Is(err, sru.SystemError) || errors.Is(err, sru.SyntaxError)) {
			broken = append(broken, fmt.Sprintf("%s: %v", term, err))
		}
	}
	c.expect(broken == nil, Fail, "awkward terms are taken as text", strings.Join(broken, "; "), "Parse the query with a CQL parser, and escape terms for your search engine.")
}

func (c *checker) records(ctx context.Context, search url.Values) {
	escaping := map[bool]string{true: "recordXMLEscaping", false: "recordPacking"}[c.protocol.SRU == sru.Version20]
	for _, way := range []struct {
		what, method string
		changes      url.Values
	}{{"GET", http.MethodGet, nil}, {"POST", http.MethodPost, nil}, {escaping + "=string", http.MethodGet, url.Values{escaping: {"string"}}}} {
		reply, err := c.raw(ctx, way.method, with(search, way.changes))
		fault := recordFault(reply)
		if stated := reply.Find("record").Child(escaping).Value(); fault == "" && way.changes != nil && stated != "string" {
			fault = "the records are not escaped"
		}
		c.expect(err == nil && fault == "", Fail, way.what+" gives FCS records", orElse(err, fault),
			"Send each hit as a Resource in the schema "+dataview.Namespace+", with a Hits view that has a Hit, and with ids that are unique in the reply.")
	}
}

func recordFault(reply *xmltree.Node) string {
	if reply.Find("record") == nil {
		return "there are none"
	}
	ids := map[string]bool{}
	for record := range reply.Child("records").Children("record") {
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

func repeatsID(n *xmltree.Node, seen map[string]bool) bool {
	for _, a := range n.Attrs {
		if a.Space == xmltree.Namespace && a.Name == "id" {
			if seen[a.Value] {
				return true
			}
			seen[a.Value] = true
		}
	}
	for child := range n.Children("") {
		if repeatsID(child, seen) {
			return true
		}
	}
	return false
}

func diagnosticsOf(reply *xmltree.Node) string {
	var uris strings.Builder
	for d := range reply.Find("diagnostics").Children("") {
		uris.WriteString(" " + d.Child("uri").Value())
	}
	return cmp.Or(uris.String(), " none")
}

func orElse(err error, text string) any {
	if err != nil {
		return err
	}
	return text
}

// with returns changed parameters. An empty value takes one away.
func with(params, changes url.Values) url.Values {
	changed := url.Values{}
	maps.Copy(changed, params)
	maps.Copy(changed, changes)
	maps.DeleteFunc(changed, func(_ string, values []string) bool { return strings.Join(values, "") == "" })
	return changed
}

// raw makes a request that [sru.Client] would not, and returns the reply unmended but for its XML.
func (c *checker) raw(ctx context.Context, method string, params url.Values) (*xmltree.Node, error) {
	if c.protocol.SRU != sru.Version20 && !params.Has("version") {
		params = with(params, url.Values{"version": {string(c.protocol.SRU)}})
	}
	address, _ := url.Parse(c.client.URL)
	own := with(address.Query(), url.Values{"operation": nil, "version": nil, "x-fcs-endpoint-description": nil})
	body := ""
	address.RawQuery = with(own, params).Encode()
	if method == http.MethodPost {
		address.RawQuery = own.Encode()
		body = params.Encode()
	}
	req, err := http.NewRequestWithContext(ctx, method, address.String(), strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	req.Close = method == http.MethodHead // some servers send a body all the same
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
	var flaws xmltree.Violations
	return xmltree.ParseEnvelope(xmltree.Decode(data, "", &flaws), "recordData", xmltree.MaxNodes, &flaws), err
}
