package sru_test

import (
	"context"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

// echo lists the term that it is asked for, between two others.
type echo struct {
	counter
	resources []sru.Resource
	scanned   sru.ScanRequest
}

func (e *echo) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: e.resources}, nil
}

func (e *echo) Scan(_ context.Context, req sru.ScanRequest) (*sru.Response, error) {
	e.scanned = req
	return &sru.Response{Terms: []sru.Term{{Value: "a", Records: 2, First: true}, {Value: "<" + req.Term + ">", Display: "B"}, {Value: "c", Records: 1, Last: true}}}, nil
}

func TestScanSurvivesTheWire(t *testing.T) {
	e := new(echo)
	client := &sru.Client{URL: start(t, (&sru.Handler{Endpoint: e}).ServeHTTP)}
	for _, version := range []sru.Version{sru.Version11, sru.Version12, sru.Version20} {
		client.Assume(sru.Protocol{SRU: version, FCS: sru.FCS2})
		for _, term := range []string{"", "dog", "Salt & Pepper", `say "hi"`, `back\`, "a*b?", "and", "^a", "100%", "a=b", "http://x/y", "öäß€", strings.Repeat("long", 1000)} {
			req := sru.ScanRequest{Term: term, Position: 2, Limit: 3, Context: []string{"p", "q"}, Token: "t"}
			got, err := client.Scan(t.Context(), req)
			if err != nil {
				t.Fatalf("SRU %s, %q: %v", version, term, err)
			}
			received := e.scanned
			want, _ := e.Scan(t.Context(), req)
			if diff := cmp.Diff(req, received) + cmp.Diff(want.Terms, got.Terms); diff != "" || got.Flaws != nil {
				t.Errorf("SRU %s: %s%v", version, diff, got.Flaws)
			}
		}
	}
}

func scanResponse(t *testing.T, e sru.Endpoint, params string) (r response) {
	t.Helper()
	w := httptest.NewRecorder()
	(&sru.Handler{Endpoint: e}).ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/?"+params, nil))
	if err := xml.Unmarshal(w.Body.Bytes(), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestScanNamespaces(t *testing.T) {
	for params, want := range map[string]string{
		"scanClause=a": "http://docs.oasis-open.org/ns/search-ws/scan",
		"scanClause=a&operation=scan&version=1.2": "http://www.loc.gov/zing/srw/",
		"scanClause=a&operation=scan&version=1.1": "http://www.loc.gov/zing/srw/",
	} {
		if got := scanResponse(t, new(echo), params).XMLName; got != (xml.Name{Space: want, Local: "scanResponse"}) {
			t.Errorf("%s: %v", params, got)
		}
	}
}

func TestScanParameters(t *testing.T) {
	for _, c := range []struct{ clause, more, want string }{
		{"dog", "", "dog 1 20"},
		{"lemma = dog", "&responsePosition=0&maximumTerms=1000", "dog 0 1000"},
		{"lex.lemma == dog", "&responsePosition=1001", "dog 1001 20"},
		{`LexRes.Lemma exact "hot  dog"`, "", "hot dog 1 20"},
		{"cql.serverChoice = dog", "", "dog 1 20"},
		{`> l = "http://text-plus.org/cql/lexres/1.0/" l.lemma = dog`, "", "dog 1 20"},
		{`lemma = ""`, "", " 1 20"},
		{"dog", "&maximumTerms=0", "6"},
		{"dog", "&responsePosition=-1", "6"},
		{"fcs.resource = root", "&maximumTerms=x", "6"},
		{"", "", "7"},
		{"dog", "&x-fcs-dataviews=lex", "8"},
		{"lemma =", "", "10"},
		{"dog AND cat", "", "10"},
		{"fcs.resource = root", "", "15"},
		{"pos = NOUN", "", "16"},
		{"lemma > dog", "", "19"},
		{"lemma is dog", "", "19"},
		{"lemma =/stem dog", "", "20"},
		{"dog*", "", "28"},
		{"*", "", "28"},
		{"dog sortBy lemma", "", "80"},
		{"dog", "&responsePosition=1002", "120"},
		{"dog", "&maximumTerms=1001", "121"},
		{"dog", "&maximumTerms=99999999999", "121"},
	} {
		e := new(echo)
		r := scanResponse(t, e, "scanClause="+url.QueryEscape(c.clause)+c.more)
		got := fmt.Sprintf("%s %d %d", e.scanned.Term, e.scanned.Position, e.scanned.Limit)
		if len(r.Diagnostics) > 0 {
			got = path.Base(r.Diagnostics[0].URI)
		}
		if got != c.want {
			t.Errorf("%s%s: got %q, want %q", c.clause, c.more, got, c.want)
		}
	}
}

func termsOf(resp *sru.Response, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	var terms []string
	for _, term := range resp.Terms {
		terms = append(terms, fmt.Sprint(term.Value, ":", term.Records))
	}
	return strings.Join(terms, " ")
}

func TestSloppyScans(t *testing.T) {
	const a, b = "<term><value> a </value></term>", "<term><numberOfRecords>2</numberOfRecords><value>b</value></term>"
	const refusal = "<diagnostics><diagnostic><uri>info:srw/diagnostic/1/16</uri><message>no such index</message></diagnostic></diagnostics>"
	for body, want := range map[string]string{
		"<terms>" + a + b + "</terms></scanResponse>":            "a:0 b:2",
		a + b + "</scanResponse>":                                "a:0 b:2",
		"<terms>" + a + b + a + a + "</terms></scanResponse>":    "a:0 b:2 a:0",
		"<terms><term/>" + b + "</terms></scanResponse>":         "b:2",
		"<terms>" + a + "<term><value>b":                         "a:0",
		"<terms>" + a + "</terms>" + refusal + "</scanResponse>": "a:0",
		"<terms/></scanResponse>":                                "",
		"<terms/>" + refusal + "</scanResponse>":                 "error: no such index",
		"<terms><term><value>b":                                  "error: the response is truncated before its first record",
		"<terms><term/></terms></scanResponse>":                  "error: no record of the response can be read",
	} {
		if got := termsOf(canned(200, "<scanResponse>"+body).Scan(t.Context(), sru.ScanRequest{Limit: 3})); got != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestCapturedScans(t *testing.T) {
	for _, version := range []string{"1.1", "1.2", "2.0"} {
		client := canned(200, read(t, testenv.Data(t, "sru/yaz/zebra-"+version+"-scan.xml")))
		if got := termsOf(client.Scan(t.Context(), sru.ScanRequest{Limit: 3})); got != "dog:113 dogbane:5 dogcart:1" {
			t.Errorf("SRU %s: %s", version, got)
		}
	}
}

func TestScanIsAnnounced(t *testing.T) {
	scannable := func(client *sru.Client) (pids string) {
		d, err := client.Explain(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for r := range d.All() {
			if r.Scan {
				pids += "[" + r.PID + "]"
			}
		}
		return pids
	}
	ours := &sru.Handler{Endpoint: &echo{resources: []sru.Resource{{PID: "a"}, {PID: "b", Scan: true}}}}
	if got := scannable(&sru.Client{URL: start(t, ours.ServeHTTP)}); got != "[b]" {
		t.Error(got)
	}
	const one, two = `<Resource pid="a"/>`, `<Resource pid="a"/><Resource pid="b"/>`
	for _, c := range []struct{ attribute, index, resources, want string }{
		{`scan="true"`, "lemma", one, "[a]"},
		{`scan="true"`, "lemma", two, ""},
		{`scan="true"`, "resource", one, ""},
		{`scan="false"`, "lemma", one, ""},
		{"", "lemma", `<Resource pid="a"><Scan>lemma</Scan></Resource>`, ""},
	} {
		body := explainWith(`<EndpointDescription version="2"><Resources>` + c.resources + "</Resources></EndpointDescription>")
		body = strings.Replace(body, "</explain>", "<indexInfo><index "+c.attribute+"><map><name>"+c.index+"</name></map></index></indexInfo></explain>", 1)
		if got := scannable(canned(200, body)); got != c.want {
			t.Errorf("%+v: %q", c, got)
		}
	}
}

// checkZebraScan is part of TestZebra, since Zebra takes a while to start.
func checkZebraScan(t *testing.T, client *sru.Client) {
	t.Helper()
	for position, want := range []string{"hot flash:1 hot fudge sauce:1", "hot dog:2 hot flash:1", "hot cross bun:1 hot dog:2"} {
		if got := termsOf(client.Scan(t.Context(), sru.ScanRequest{Term: "hot dog", Position: position, Limit: 2})); got != want {
			t.Errorf("position %d: got %q, want %q", position, got, want)
		}
	}
}
