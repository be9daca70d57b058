package federation_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/check/javaclient"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

func numbered(prefix string, n int) string {
	var csv strings.Builder
	for i := range n {
		fmt.Fprintf(&csv, "%s%03d\n", prefix, i)
	}
	return "lemma\n" + csv.String()
}

func TestPagesOfTheFederationNeitherOverlapNorSkip(t *testing.T) {
	f := over(t, table(t, "a", numbered("a", 3)), table(t, "b", numbered("b", 300)), table(t, "c", numbered("c", 25)))
	client := &sru.Client{URL: adaptertest.Serve(t, f.Handler(""))}
	var first []string
	for _, limit := range []int{1000, 7, 40} {
		var words []string
		for r, err := range sru.All(t.Context(), client, sru.Request{Query: "*", Limit: limit}) {
			if err != nil {
				t.Fatal(err)
			}
			words = append(words, r.Text.String())
		}
		if first == nil {
			first = words
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(words))); len(distinct) != 328 || !slices.Equal(words, first) {
			t.Errorf("pages of %d give %d hits, %d distinct", limit, len(words), len(distinct))
		}
	}
}

func TestFederationsNest(t *testing.T) {
	down := &swappable{handler: adaptertest.Handler(t, adaptertest.Table(t, "down", dogs))}
	inner := over(t, table(t, "same", dogs), table(t, "same", "lemma\ndog\n"), adaptertest.Serve(t, down))
	url := adaptertest.Serve(t, inner.Handler(""))
	outer := over(t, url)
	outer.WaitReady(t.Context())
	down.set(http.NotFoundHandler())

	result := search(t, outer, federation.Query{Text: "dog"})
	if got := statuses(result); len(result.Hits) != 3 || !strings.Contains(got, "#same ok") || !strings.HasSuffix(got, "down error 0") {
		t.Errorf("%d hits; %s", len(result.Hits), got)
	}
	if violations := inner.Endpoints()[1].Violations; len(violations) != 1 || !strings.Contains(violations[0], "also used") {
		t.Errorf("a shared PID is noted as %q", violations)
	}
	client := &sru.Client{URL: url}
	if resp, err := client.Search(t.Context(), sru.Request{Query: "dog", Limit: 5}); err != nil || resp.Total != 3 || resp.Diagnostics[0].Code != sru.PartialResults {
		t.Errorf("%+v, %v", resp, err)
	}
	if _, err := client.Search(t.Context(), sru.Request{Query: "etymology = x", Type: sru.LexCQL}); !errors.Is(err, sru.UnsupportedFeature) {
		t.Errorf("what nobody can answer gave %v", err)
	}
	for _, params := range []string{"?x-fcs-endpoint-description=true", "?query=dog&x-fcs-dataviews=kv"} {
		resp, err := http.Get(url + params)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(resp.Body)
		resp.Body.Close()
		testenv.ValidateFCS(t, body)
	}
}

func TestFederationsThatContainThemselvesDoNotLoop(t *testing.T) {
	a, b := &swappable{handler: http.NotFoundHandler()}, &swappable{handler: http.NotFoundHandler()}
	urlA, urlB := adaptertest.Serve(t, a), adaptertest.Serve(t, b)
	fa := start(t, federation.Config{Endpoints: []string{table(t, "a", dogs), urlA, urlB}, Rescan: 5 * time.Millisecond})
	fb := start(t, federation.Config{Endpoints: []string{table(t, "b", dogs), urlA}, Rescan: 5 * time.Millisecond})
	a.set(fa.Handler(""))
	b.set(fb.Handler(""))
	eventually(t, "b, a", listed(fb))
	for scans, last := 0, fa.Endpoints()[2].Scanned; scans < 5; time.Sleep(time.Millisecond) {
		if at := fa.Endpoints()[2].Scanned; at != last {
			scans, last = scans+1, at
		}
	}
	eventually(t, "a ok 2, skipped 0, b ok 2", func() string { return statuses(search(t, fa, federation.Query{Text: "dog"})) })
}

// speech has one hit, with offsets in time.
type speech struct{ recorder }

func (*speech) Search(context.Context, sru.Request) (*sru.Response, error) {
	layer := dataview.Layer{ID: "urn:w", Timed: true, Tokens: []dataview.Token{{Value: "ja", Start: 1250, End: 1500, Hit: true}}}
	return &sru.Response{Total: 1, Records: []dataview.Record{{Text: dataview.Text{{Text: "ja", Hit: true}}, Layers: []dataview.Layer{layer}}}}, nil
}

func TestTheJavaClientReadsHitsThatHaveTimestamps(t *testing.T) {
	f := start(t, federation.Config{CacheTTL: time.Hour, Endpoints: []string{adaptertest.Serve(t, &sru.Handler{Endpoint: &speech{recorder{resources: []sru.Resource{{PID: "p"}}}}})}})
	reply := httptest.NewRecorder()
	f.Handler("").ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/?query=ja", nil))
	if page, problems := javaclient.ReadSearch(reply.Body.Bytes(), sru.Version20); problems != nil || page.Records != 1 {
		t.Errorf("%q in %s", problems, reply.Body)
	}
	if hits := search(t, f, federation.Query{Text: "ja", Type: sru.CQL}).Hits; !hits[0].Layers[0].Timed {
		t.Error("the cached reply has lost its timestamps")
	}
}

func TestEachUnknownPIDHasItsDiagnostic(t *testing.T) {
	reply := httptest.NewRecorder()
	over(t, table(t, "a", dogs)).Handler("").ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/?query=dog&x-fcs-context=gone,lost", nil))
	if n := strings.Count(reply.Body.String(), string(sru.UnknownPID)); n != 2 {
		t.Errorf("got %d diagnostics in %s", n, reply.Body)
	}
}

func TestAHangingEndpointLeavesTimeForTheLaterHitsOfOthers(t *testing.T) {
	stuck := adaptertest.Serve(t, faulty.Searching(adaptertest.Handler(t, adaptertest.Table(t, "stuck", dogs)), hang))
	f := start(t, federation.Config{Endpoints: []string{stuck, table(t, "a", numbered("a", 30))}, Timeout: 2 * time.Second})
	f.WaitReady(t.Context())
	client := &sru.Client{URL: adaptertest.Serve(t, f.Handler(""))}
	resp, err := client.Search(t.Context(), sru.Request{Query: "*", Offset: 20, Limit: 10})
	if err != nil || len(resp.Records) != 10 {
		t.Errorf("got %+v, %v", resp, err)
	}
}
