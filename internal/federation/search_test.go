package federation_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

const dogs = "lemma,pos\nDog,NOUN\ndog,NOUN\ncar wash,NOUN\nbread and butter,NOUN\n"

func searches(handler, instead http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("query") != "" {
			instead.ServeHTTP(w, r)
		} else {
			handler.ServeHTTP(w, r)
		}
	})
}

func TestDeadAndSlowEndpointsCostOnlyTheirOwnResults(t *testing.T) {
	slow, broken := adaptertest.Handler(t, adaptertest.Table(t, "slow", dogs)), adaptertest.Handler(t, adaptertest.Table(t, "broken", dogs))
	f := start(t, federation.Config{Timeout: 1500 * time.Millisecond, Endpoints: []string{
		adaptertest.Serve(t, hang),
		fmt.Sprint("http://127.0.0.1:", testenv.FreePort(t)),
		adaptertest.Serve(t, searches(slow, hang)),
		adaptertest.Serve(t, searches(broken, http.NotFoundHandler())),
		table(t, "good", dogs),
	}})
	result := search(t, f, federation.Query{Text: "dog"})
	if got, want := statuses(result), "timeout 0, error 0, slow timeout 0, broken error 0, good ok 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, a := range result.Resources[:4] {
		if a.Message == "" || strings.Contains(a.Message, "dog") {
			t.Errorf("%s has the message %q", a.Endpoint, a.Message)
		}
	}
	if !f.Ready() || result.Hits[0].Entry.Headword().Text != "dog" {
		t.Errorf("ready: %v; hits: %+v", f.Ready(), result.Hits)
	}
}

func TestPlainWordsAreAPhrase(t *testing.T) {
	f := over(t, table(t, "a", dogs))
	for text, want := range map[string]string{"car wash": "a ok 1", "bread and butter": "a ok 1", "bread AND butter": "a ok 0"} {
		if got := statuses(search(t, f, federation.Query{Text: text})); got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestFaultyQueries(t *testing.T) {
	f := over(t, table(t, "a", dogs))
	if _, err := f.Search(t.Context(), federation.Query{Text: "lema = dog"}); !errors.As(err, new(*lexcql.Error)) {
		t.Errorf("an unknown field gave %v", err)
	}
	for parameter, q := range map[string]federation.Query{"limit": {Limit: 251}, "lang": {Lang: "?"}, "type": {Type: "sql"}, "resource": {Resources: []string{"gone"}},
		"wait": {Wait: federation.WaitOf(121)}} {
		q.Text = "dog"
		_, err := f.Search(t.Context(), q)
		if cause, ok := errors.AsType[*message.ParameterError](err); !ok || cause.Parameter != parameter {
			t.Errorf("%s gave %v", parameter, err)
		}
	}
	if got := statuses(search(t, f, federation.Query{Text: "dog", Resources: []string{"a", "gone"}})); got != "a ok 2, error 0" {
		t.Errorf("a link to a resource that has gone gave %s", got)
	}
}

func TestLanguageAndInstitution(t *testing.T) {
	mixed, english := adaptertest.Table(t, "mixed", "lemma,lang\nGift,de\ngift,en\n"), adaptertest.Table(t, "english", "lemma,lang\ngift,en\n")
	english.Institution = adapter.Names{"en": "An Academy"}
	f := over(t, adaptertest.Serve(t, adaptertest.Handler(t, mixed, english)))
	if got := statuses(search(t, f, federation.Query{Text: "gift", Lang: "ger"})); got != "mixed ok 1, english skipped 0" {
		t.Error(got)
	}
	if got := statuses(search(t, f, federation.Query{Text: "gift", Institutions: []string{"an academy"}})); got != "english ok 1" {
		t.Error(got)
	}
}

func TestRepliesAreSharedAndCached(t *testing.T) {
	var requests atomic.Int32
	handler := adaptertest.Handler(t, adaptertest.Table(t, "a", dogs))
	url := adaptertest.Serve(t, searches(handler, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		handler.ServeHTTP(w, r)
	})))
	f := start(t, federation.Config{Endpoints: []string{url}, CacheTTL: time.Hour, CacheSize: 64 << 10})
	var all sync.WaitGroup
	for range 50 {
		all.Go(func() {
			if result, err := f.Search(t.Context(), federation.Query{Text: "dog"}); err != nil || statuses(result) != "a ok 2" {
				t.Errorf("%+v, %v", result, err)
			}
		})
	}
	all.Wait()
	if requests.Load() != 1 {
		t.Errorf("50 searches made %d requests", requests.Load())
	}
	for i := range 40 {
		search(t, f, federation.Query{Text: "dog", Limit: 11 + i})
	}
	search(t, f, federation.Query{Text: "dog", Limit: 50})
	search(t, f, federation.Query{Text: "dog"})
	if requests.Load() != 42 {
		t.Errorf("%d requests, want 42: the newest reply is kept, and the oldest dropped", requests.Load())
	}
}

func TestOneWhoLeavesTakesNoOtherAlong(t *testing.T) {
	endpoint := &simulated.Endpoint{Delay: 2 * time.Second}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		ctx, leave := context.WithCancel(t.Context())
		go func() { _, _ = f.Search(ctx, federation.Query{Text: "dog"}) }()
		synctest.Wait()
		time.AfterFunc(time.Second, leave)
		if got := statuses(word(t, f, "dog")); got != "r0 ok 1" || endpoint.Searches() != 1 {
			t.Errorf("%s after %d requests", got, endpoint.Searches())
		}
	})
}

// oneAtATime refuses a request while it serves another, and counts the refusals.
func oneAtATime(t *testing.T, refused *atomic.Int32) string {
	var resources []adapter.ResourceConfig
	for _, name := range []string{"a", "b", "c", "d", "e"} {
		resources = append(resources, adaptertest.Table(t, name, dogs))
	}
	var busy atomic.Bool
	handler := adaptertest.Handler(t, resources...)
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !busy.CompareAndSwap(false, true) {
			refused.Add(1)
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		}
		time.Sleep(30 * time.Millisecond)
		busy.Store(false)
		handler.ServeHTTP(w, r)
	}))
}

func TestServersThatBearOneRequestAtATime(t *testing.T) {
	const want = "a ok 2, b ok 2, c ok 2, d ok 2, e ok 2"
	var refused atomic.Int32
	url := oneAtATime(t, &refused)
	told := start(t, federation.Config{Endpoints: []string{url}, Overrides: []federation.Override{{URL: url, Concurrency: 1}}})
	if got := statuses(search(t, told, federation.Query{Text: "dog"})); got != want || refused.Load() > 0 {
		t.Errorf("with an override: %s, after %d refusals", got, refused.Load())
	}
	untold := over(t, url)
	if got := statuses(search(t, untold, federation.Query{Text: "dog"})); got != want {
		t.Errorf("without an override: %s", got)
	}
}

func TestAnEncodedResultIsReusedOnlyForTheSameReplies(t *testing.T) {
	repaired := adaptertest.Handler(t, adaptertest.Table(t, "b", "lemma,definition\ndog,repaired\n"))
	flaky := &swappable{handler: searches(repaired, http.NotFoundHandler())}
	f := start(t, federation.Config{Endpoints: []string{table(t, "a", dogs), adaptertest.Serve(t, flaky)}, CacheTTL: time.Hour})
	encoded := func() []byte {
		result, err := f.SearchJSON(t.Context(), federation.Query{Text: "dog"})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	if first, again := encoded(), encoded(); &first[0] != &again[0] {
		t.Error("the same replies were encoded twice")
	}
	flaky.set(repaired)
	if !strings.Contains(string(encoded()), "repaired") {
		t.Error("a result has outlived an endpoint's failure")
	}
}

func TestAnEncodedResultIsWhatMarshalGives(t *testing.T) {
	rows := []string{"lemma,definition"}
	for i := range 200 {
		rows = append(rows, fmt.Sprintf("dog%d,<a> canine", i))
	}
	f := over(t, table(t, "a", strings.Join(rows, "\n")))
	for _, text := range []string{"dog*", "dog1", `"\"hits\":null,\"words\":null"`} {
		query := federation.Query{Text: text, Limit: 150}
		want, _ := json.Marshal(search(t, f, query))
		if got, err := f.SearchJSON(t.Context(), query); err != nil || string(got) != string(want) {
			t.Errorf("%s gives %v and\n%.500s, want\n%.500s", text, err, got, want)
		}
	}
}
