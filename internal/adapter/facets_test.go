package adapter_test

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

var bothFacets = []dataview.Field{dataview.POS, dataview.Lang}

func TestLiveHitsHaveNoFacets(t *testing.T) {
	api := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `[{"word": "dog"}]`) }))
	var live adapter.ResourceConfig
	if err := yaml.Unmarshal([]byte(`{pid: live, title: Live, http: {url: "`+api+`/?q={term}", mapping: {fields: {lemma: word}}}}`), &live); err != nil {
		t.Fatal(err)
	}
	client := &sru.Client{URL: adaptertest.Serve(t, adaptertest.Handler(t, live, adaptertest.Table(t, "file", "lemma,pos\ndog,noun\n")))}
	if resources := must(client.Explain(t.Context())).Resources; fmt.Sprint(resources[0].Facets, resources[1].Facets) != "[] [pos lang]" {
		t.Errorf("the resources are %+v", resources)
	}
	for context, want := range map[string]string{"file": "1 map[pos:map[NOUN:1]]", "live": "1 map[]", "file live": "2 map[]"} {
		resp := must(client.Search(t.Context(), sru.Request{Query: "dog", Context: strings.Fields(context), Facets: bothFacets}))
		if got := fmt.Sprint(resp.Total, resp.Facets); got != want {
			t.Errorf("%s: got %s, want %s", context, got, want)
		}
	}
}

func TestFacetsCountOnlyWhatTheUserMaySearch(t *testing.T) {
	keys := must(token.NewKeys())
	closed := adaptertest.Table(t, "closed", "lemma,pos\ndog,verb\n")
	closed.Access = adapter.Access{Restrict: sru.AuthOnly, PublicCounts: true}
	parent := adaptertest.Table(t, "open", "lemma,pos\ndog,noun\n")
	parent.Resources = []adapter.ResourceConfig{closed}
	url := adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, parent)
	for accessToken, want := range map[string]string{"": "map[NOUN:1]", must(keys.Token(issuer, url, "")): "map[NOUN:1 VERB:1]"} {
		resp := must((&sru.Client{URL: url}).Search(t.Context(), sru.Request{Query: "dog", Token: accessToken, Facets: bothFacets}))
		if got := fmt.Sprint(resp.Facets[dataview.POS]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	resp, err := http.Get(url + "?query=dog&x-fcs-context=closed&facetLimit=-1")
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if body := string(must(io.ReadAll(resp.Body))); !strings.Contains(body, "numberOfRecords>1<") || strings.Contains(body, "facet") {
		t.Errorf("a public count came as %s", body)
	}
}
