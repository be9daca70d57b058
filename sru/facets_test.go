package sru_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

var bothFacets = []dataview.Field{dataview.POS, dataview.Lang}

// faceted returns its counts even if they were not asked for.
type faceted struct{}

func (faceted) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: []sru.Resource{{PID: "a", Facets: bothFacets}, {PID: "b"}}}, nil
}

func (faceted) Search(context.Context, sru.Request) (*sru.Response, error) {
	return &sru.Response{Total: 9, Facets: sru.FacetCounts{"pos": {"NOUN": 5, "VERB": 2, "<x>": 2}, "lang": {"eng": 9}}}, nil
}

func serveFacets(t *testing.T) string { return start(t, (&sru.Handler{Endpoint: faceted{}}).ServeHTTP) }

func TestFacetParameters(t *testing.T) {
	url := serveFacets(t)
	shown := regexp.MustCompile(`<(?:facet:index|facet:actualTerm|facet:count|diag:uri|diag:details)>(?:info:srw/diagnostic/1/)?([^<]*)`)
	for params, want := range map[string]string{
		"":                                  "",
		"facetLimit=0":                      "",
		"facetLimit=-1":                     "pos NOUN 5 &lt;x&gt; 2 VERB 2 lang eng 9",
		"facetLimit=1":                      "pos NOUN 5 lang eng 9",
		"facetLimit=1:pos":                  "pos NOUN 5",
		"facetLimit:lang=5":                 "lang eng 9",
		"facetLimit=1,0:pos":                "lang eng 9",
		"facetLimit=1&facetStart=3":         "pos VERB 2",
		"facetLimit=1:pos&facetStart=4:pos": "",
		"facetLimit=many":                   "6 facetLimit",
		"facetLimit=1&facetStart=0":         "6 facetStart",
		"facetLimit=1:lemma":                "16 lemma",
		"facetLimit=1&version=1.2&operation=searchRetrieve": "",
	} {
		resp, err := http.Get(url + "?query=q&maximumRecords=0&" + params)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(resp.Body)
		resp.Body.Close()
		var got []string
		for _, m := range shown.FindAllStringSubmatch(string(body), -1) {
			got = append(got, m[1])
		}
		if strings.Join(got, " ") != want || want == "" && strings.Contains(string(body), "facet") {
			t.Errorf("%s: got %q, want %q in %s", params, got, want, body)
		}
	}
}

func TestClientLearnsOfFacetsAndReadsThem(t *testing.T) {
	client := &sru.Client{URL: serveFacets(t)}
	d, err := client.Explain(t.Context())
	if err != nil || fmt.Sprint(d.Resources[0].Facets, d.Resources[1].Facets) != "[pos lang] []" {
		t.Fatalf("%+v, %v", d, err)
	}
	resp, err := client.Search(t.Context(), sru.Request{Query: "q", Facets: bothFacets})
	if err != nil || fmt.Sprint(resp.Facets) != "map[lang:map[eng:9] pos:map[<x>:2 NOUN:5 VERB:2]]" || resp.Flaws != nil {
		t.Errorf("%+v, %v", resp, err)
	}
}

func TestFacetsOfOtherServers(t *testing.T) {
	const facet = `<facet><index>pos</index><terms><term><actualTerm>NOUN</actualTerm><count>%s</count></term></terms></facet>`
	source := "<datasource><facets>" + fmt.Sprintf(facet, "2") + "</facets></datasource>"
	const end = "</facetedResults></searchRetrieveResponse>"
	for results, want := range map[string]string{
		source + source + end:           "map[pos:map[NOUN:4]]",
		fmt.Sprintf(facet, "ten") + end: "map[]",
		fmt.Sprintf(facet, "10") + end:  "map[]",
		fmt.Sprintf(facet, "2"):         "map[]",
	} {
		body := `<searchRetrieveResponse><numberOfRecords>9</numberOfRecords><records><record><recordData><a>b</a></recordData></record></records><facetedResults>` + results
		resp, err := canned(200, body).Search(t.Context(), sru.Request{Query: "q", Limit: 1, Facets: bothFacets})
		if err != nil || fmt.Sprint(resp.Facets) != want || (resp.Facets == nil) != (want == "map[]") {
			t.Errorf("%s: %+v, %v", results, resp, err)
		}
	}
}

func TestYAZReadsFacets(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), testenv.Program(t, "zoomsh"), "set sru get", "set sru_version 2.0",
		"set facets @attr 1=pos @attr 3=1", "connect "+serveFacets(t)+"/", "search cql:q", "facets", "quit").CombinedOutput()
	if err != nil || !strings.Contains(string(out), "NOUN(5)") || strings.Contains(string(out), "VERB") {
		t.Errorf("%v: %s", err, out)
	}
}
