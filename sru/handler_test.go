package sru_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

var hits = sru.View{ID: "hits", Type: dataview.HitsType}

var described = []sru.Resource{{
	PID: "hdl:1/all", Title: sru.Names{"en": "All", "de": "Alles"}, Description: sru.Names{"en": "A & B"}, Institution: sru.Names{"en": "An academy"},
	LandingPage: "https://example.org/", Languages: []string{"deu", "eng"}, Views: []sru.View{hits}, Licence: "CC0", Size: 3, Via: []string{"a", "b"},
	Children: []sru.Resource{{
		PID: "hdl:1/words", Title: sru.Names{"en": "Words"}, Languages: []string{"deu"}, Restriction: sru.AuthOnly,
		QueryTypes: []sru.QueryType{sru.LexCQL}, Fields: []dataview.Field{dataview.Lemma, dataview.POS},
		Views:    []sru.View{hits, {ID: "lex", Type: dataview.LexType}, {ID: "kv", Type: dataview.KeyValueType, OnRequest: true}},
		Examples: []sru.Example{{Query: "pos = NOUN", Type: sru.LexCQL, Description: sru.Names{"en": "Nouns"}}},
	}, {
		PID: "hdl:1/texts", Title: sru.Names{"en": "Texts"}, Languages: []string{"eng"}, QueryTypes: []sru.QueryType{sru.FCSQL},
		Views:  []sru.View{hits, {ID: "adv", Type: dataview.AdvancedType}},
		Layers: []sru.Layer{{ID: "pos", ResultID: "urn:pos", Type: "pos", Qualifier: "stts"}},
	}},
}}

// counter has three hits for any query, but none for "nothing".
type counter struct{ last sru.Request }

func (*counter) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: described}, nil
}

func (c *counter) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	c.last = req
	if _, err := lexcql.Parse(req.Query); err != nil {
		return nil, err
	}
	switch req.Query {
	case "nothing":
		return &sru.Response{}, nil
	case "crash":
		return nil, errors.New("secret password")
	}
	resp := &sru.Response{Total: 3}
	for i := req.Offset; i < min(req.Offset+req.Limit, 3); i++ {
		var e dataview.Entry
		e.Add(dataview.Lemma, dataview.Value{Text: req.Query, ID: "l"})
		e.Add(dataview.EntryID, dataview.Value{Text: fmt.Sprint(i)})
		resp.Records = append(resp.Records, dataview.Record{Entry: &e})
		resp.Next = (i + 1) % 3
	}
	return resp, nil
}

type response struct {
	XMLName xml.Name
	Version string `xml:"version"`
	Total   int    `xml:"numberOfRecords"`
	Next    int    `xml:"nextRecordPosition"`
	Records []struct {
		Packing  string `xml:"recordPacking"`
		Escaping string `xml:"recordXMLEscaping"`
		Text     string `xml:"recordData"`
		Position int    `xml:"recordPosition"`
	} `xml:"records>record"`
	Diagnostics []struct {
		XMLName xml.Name
		URI     string `xml:"uri"`
	} `xml:"diagnostics>diagnostic"`
	body []byte
}

func serve(t *testing.T, req *http.Request) response {
	t.Helper()
	w := httptest.NewRecorder()
	(&sru.Handler{Endpoint: new(counter), Log: slog.New(slog.DiscardHandler)}).ServeHTTP(w, req)
	r := response{body: w.Body.Bytes()}
	if err := xml.Unmarshal(r.body, &r); err != nil || w.Code != http.StatusOK {
		t.Fatalf("HTTP %d, %v: %s", w.Code, err, r.body)
	}
	return r
}

func get(t *testing.T, params string) response {
	t.Helper()
	return serve(t, httptest.NewRequest(http.MethodGet, "/?"+params, nil))
}

func post(t *testing.T, params string) response {
	t.Helper()
	req := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(params))
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return serve(t, req)
}

func TestHandlerDiagnostics(t *testing.T) {
	for params, want := range map[string]string{
		"":                                       "",
		"version=1.2":                            "",
		"query=a&x-other=1&recordSchema=fcs":     "",
		"query=a;b&recordPacking=packed":         "",
		"query=a&maximumRecords=99999999999":     "",
		"query=nothing&startRecord=1":            "",
		"query=crash":                            "1",
		"operation=update":                       "4",
		"scanClause=a":                           "4",
		"version=9.9":                            "5",
		"query=a&queryType=sql":                  "6",
		"query=a&startRecord=0":                  "6",
		"query=a&startRecord=x":                  "6",
		"query=a&maximumRecords=-1":              "6",
		"query=a&maximumRecords=x":               "6",
		"query=100%":                             "6",
		"scanClause=a&maximumTerms=x":            "6",
		"scanClause=a&responsePosition=x":        "6",
		"operation=searchRetrieve":               "7",
		"operation=scan":                         "7",
		"version=1.2&query=a":                    "7",
		"x-fcs-context=a":                        "8",
		"x-fcs-dataviews=a":                      "8",
		"query=a&x-fcs-endpoint-description=1":   "8",
		"query=(":                                "10",
		"scanClause=(":                           "10",
		"query=" + strings.Repeat("a", 20000):    "12",
		"query=a&startRecord=4":                  "61",
		"query=nothing&startRecord=2":            "61",
		"query=a&recordSchema=dc":                "66",
		"query=a&recordXMLEscaping=json":         "71",
		"version=1.2&recordPacking=packed":       "71",
		"query=a&sortKeys=lemma":                 "80",
		"query=a&startRecord=3&maximumRecords=0": "",
	} {
		r := get(t, params)
		got := ""
		for _, d := range r.Diagnostics {
			got += strings.TrimPrefix(d.URI, "info:srw/diagnostic/1/")
		}
		if got != want || strings.Contains(string(r.body), "secret") {
			t.Errorf("%.60s: diagnostic %q, want %q", params, got, want)
		}
	}
	if r := post(t, "query="+strings.Repeat("a", 2<<20)); r.Diagnostics[0].URI != string(sru.QueryTooLong) {
		t.Errorf("a huge form gave %s", r.body)
	}
}

func TestHandlerVersions(t *testing.T) {
	for _, v := range []struct{ version, response, diagnostic, escaping string }{
		{"1.1", "http://www.loc.gov/zing/srw/", "http://www.loc.gov/zing/srw/diagnostic/", "recordPacking"},
		{"1.2", "http://www.loc.gov/zing/srw/", "http://www.loc.gov/zing/srw/diagnostic/", "recordPacking"},
		{"2.0", "http://docs.oasis-open.org/ns/search-ws/sruResponse", "http://docs.oasis-open.org/ns/search-ws/diagnostic", "recordXMLEscaping"},
	} {
		search := "operation=searchRetrieve&version=" + v.version + "&query="
		r := post(t, search+"dog&startRecord=2&maximumRecords=1")
		if r.XMLName.Space != v.response || r.Version != v.version || r.Total != 3 || r.Next != 3 || r.Records[0].Position != 2 {
			t.Errorf("%s: %s", v.version, r.body)
		}
		r = get(t, search+url.QueryEscape(`"a&amp;b"`)+"&"+v.escaping+"=string")
		record, _, _ := dataview.Decode(r.Records[0].Text)
		if record.Text.String() != `"a&amp;b"` || r.Next != 0 || !strings.Contains(string(r.body), v.escaping+">string<") {
			t.Errorf("%s, escaped: %s", v.version, r.body)
		}
		r = get(t, search+"(")
		if r.Diagnostics[0].XMLName.Space != v.diagnostic {
			t.Errorf("%s: %s", v.version, r.body)
		}
		r = get(t, "version="+v.version)
		if strings.Contains(string(r.body), "EndpointDescription") {
			t.Errorf("%s: a description was sent unasked", v.version)
		}
		testenv.ValidateFCS(t, get(t, search+"dog").body)
		testenv.ValidateFCS(t, get(t, "x-fcs-endpoint-description=true&version="+v.version).body)
	}
}

func TestClientReadsHandler(t *testing.T) {
	endpoint := new(counter)
	server := httptest.NewServer(&sru.Handler{Endpoint: endpoint})
	defer server.Close()
	client := &sru.Client{URL: server.URL + "/?operation=explain&version=1.2"}

	d, err := client.Explain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(described, d.Resources); diff != "" || d.Flaws != nil || d.Protocol != (sru.Protocol{SRU: sru.Version20, FCS: sru.FCS2}) {
		t.Error(diff, d.Flaws, d.Protocol)
	}
	for _, query := range []string{`"C++ 100% a;b"`, strings.Repeat("long", 1000)} {
		req := sru.Request{Query: query, Type: sru.LexCQL, Offset: 1, Limit: 1, Context: []string{"a", "b"}, Views: []string{"kv"}}
		resp, err := client.Search(t.Context(), req)
		if err != nil || resp.Next != 2 || resp.Flaws != nil || !cmp.Equal(req, endpoint.last) {
			t.Errorf("got %+v, %v for %+v", resp, err, endpoint.last)
		}
	}
	if _, err := client.Search(t.Context(), sru.Request{Query: "("}); !errors.Is(err, sru.SyntaxError) {
		t.Errorf("a syntax error came as %v", err)
	}
}
