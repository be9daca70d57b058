package federation_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/ranking"
)

func dogWords(t *testing.T) http.Handler {
	t.Helper()
	return adaptertest.Handler(t, adaptertest.Table(t, "dogs",
		"lemma,lang,pos,pos\ndog,en,noun,\ndoge,en,noun,\nDogge,de,noun,\ndogmatise,en,verb,\ndogmatic,en,adjective,noun\ndoggone,en,odd,\ncat,en,noun,\n"))
}

func facetSummary(r *federation.Result) string {
	total := 0
	for _, provider := range r.Facets.Provider {
		total += provider.Count
	}
	return fmt.Sprint(r.Facets.POS, r.Facets.Lang, total, r.FacetsComplete)
}

const allDogWords = "[{NOUN 4} {ADJ 1} {VERB 1} {odd 1}] [{eng 5} {deu 1}] 6 true"

// checkFacetsAgainstFilters chooses each value in turn.
func checkFacetsAgainstFilters(t *testing.T, f *federation.Federation, q federation.Query) {
	t.Helper()
	result := search(t, f, q)
	if !result.FacetsComplete || len(result.Facets.POS) < 2 || len(result.Facets.Lang) == 0 {
		t.Fatalf("%s: %s", q.Text, facetSummary(result))
	}
	check := func(narrowed federation.Query, want federation.Count) {
		hits := 0
		for _, a := range search(t, f, narrowed).Resources {
			hits += a.Total
		}
		if hits != want.Count {
			t.Errorf("%s: the facet has %v, and the filter %d hits", q.Text, want, hits)
		}
	}
	for _, count := range result.Facets.POS {
		narrowed := q
		narrowed.POS = count.Value
		check(narrowed, count)
	}
	for _, count := range result.Facets.Lang {
		narrowed := q
		narrowed.Lang = count.Value
		check(narrowed, count)
	}
	for _, hit := range result.Hits {
		if tags := hit.Entry.PartsOfSpeech(); len(tags) > 0 && tags[0] != ranking.PartOfSpeech(hit.Entry) {
			t.Errorf("%s is counted as %v, but grouped as %s", hit.Entry.Headword().Text, tags, ranking.PartOfSpeech(hit.Entry))
		}
	}
}

func TestFacetsCountHitsThatWereNotFetched(t *testing.T) {
	f := over(t, adaptertest.Serve(t, dogWords(t)))
	for _, limit := range []int{2, 10} {
		q := federation.Query{Text: "dog*", Limit: limit}
		if got := facetSummary(search(t, f, q)); got != allDogWords {
			t.Errorf("with the limit %d: %s", limit, got)
		}
		checkFacetsAgainstFilters(t, f, q)
	}
	verbs := search(t, f, federation.Query{Text: "dog*", Limit: 2, POS: "VERB"})
	if len(verbs.Words) != 1 || verbs.Words[0].Lemma != "dogmatise" {
		t.Errorf("the verbs are %+v", verbs.Words)
	}
	q := federation.Query{Text: "dog*", Limit: 2}
	q.Cursor = search(t, f, q).Cursor
	if search(t, f, q).FacetsComplete {
		t.Error("a later page has complete facets")
	}
}

func TestFacetsOfRealDictionariesEqualTheirFilters(t *testing.T) {
	if testing.Short() {
		t.Skip("indexes GCIDE")
	}
	f := over(t, adaptertest.Serve(t, adaptertest.Handler(t,
		adapter.ResourceConfig{Path: testenv.Installed(t, "/usr/share/dictd/gcide.index")},
		adapter.ResourceConfig{Path: testenv.Installed(t, "/usr/share/dictd/freedict-deu-fra.index")})))
	for _, text := range []string{"dog*", "*ing", "definition = horse", "set"} {
		checkFacetsAgainstFilters(t, f, federation.Query{Text: text, Limit: 3})
	}
}

func TestFacetsArePartialWithoutTheEndpointsCounts(t *testing.T) {
	adapted := dogWords(t)
	var asked atomic.Bool
	// In SRU 1.2 the explain record announces no facets.
	old := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.RawQuery, "facet") {
			asked.Store(true)
		}
		params := r.URL.Query()
		if params.Get("query") == "" {
			params.Set("version", "1.2")
			params.Set("operation", "explain")
		}
		r.URL.RawQuery = params.Encode()
		adapted.ServeHTTP(w, r)
	}))
	f := over(t, old)
	for limit, want := range map[int]string{2: "[{NOUN 2}] [{eng 2}] 6 false", 10: allDogWords} {
		if got := facetSummary(search(t, f, federation.Query{Text: "dog*", Limit: limit})); got != want {
			t.Errorf("with the limit %d: got %s, want %s", limit, got, want)
		}
	}
	if asked.Load() {
		t.Error("an endpoint that announces no facets was asked for them")
	}
}

func TestFacetsArePartialIfAResourceFails(t *testing.T) {
	broken := adaptertest.Serve(t, http.NotFoundHandler())
	result := search(t, over(t, adaptertest.Serve(t, dogWords(t)), broken), federation.Query{Text: "dog*", Limit: 2})
	if got := facetSummary(result); got != strings.Replace(allDogWords, "true", "false", 1) {
		t.Error(got)
	}
}

func TestFacetsSurviveTheCaches(t *testing.T) {
	redis, err := kv.OpenRedis(testenv.Redis(t).URL, adaptertest.Quiet)
	if err != nil {
		t.Fatal(err)
	}
	defer redis.Close()
	adapted := dogWords(t)
	var searches atomic.Int32
	url := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("query") != "" {
			searches.Add(1)
		}
		adapted.ServeHTTP(w, r)
	}))
	config := federation.Config{Endpoints: []string{url}, CacheTTL: time.Minute, Shared: redis}
	first, second := start(t, config), start(t, config)
	// A strict query asks for no facets, and its response must not stand in for one that has them.
	search(t, first, federation.Query{Text: "dog*", Limit: 2, Strict: true})
	for i, f := range []*federation.Federation{first, first, second} {
		if got := facetSummary(search(t, f, federation.Query{Text: "dog*", Limit: 2})); got != allDogWords || searches.Load() != 2 {
			t.Errorf("search %d, after %d requests: %s", i, searches.Load(), got)
		}
	}
}

func TestAnEndpointAsProviderCountsAllItsResources(t *testing.T) {
	named := adaptertest.Table(t, "named", "lemma\ndog\ndogma\n")
	named.Institution = adapter.Names{"en": "Academy"}
	f := over(t, adaptertest.Serve(t, adaptertest.Handler(t, named, adaptertest.Table(t, "unnamed", "lemma\ndoge\n"))))
	providers := search(t, f, federation.Query{Text: "dog*"}).Facets.Provider
	if len(providers) != 2 {
		t.Fatal(providers)
	}
	for _, c := range providers {
		if hits := search(t, f, federation.Query{Text: "dog*", Institutions: []string{c.Value}}).Hits; len(hits) != c.Count {
			t.Errorf("%v has %d hits", c, len(hits))
		}
	}
}
