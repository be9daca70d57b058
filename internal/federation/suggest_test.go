package federation_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

// operations notes the operations that endpoints are asked for, other than explain.
type operations struct {
	mu   sync.Mutex
	seen []string
}

func (o *operations) serve(t *testing.T, name string, handler http.Handler) string {
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if operation := r.FormValue("operation"); operation != "explain" {
			o.mu.Lock()
			o.seen = append(o.seen, name+":"+operation)
			o.mu.Unlock()
		}
		handler.ServeHTTP(w, r)
	}))
}

func (o *operations) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(o.seen))), " ")
}

func suggesting(t *testing.T, optedIn []string, others ...string) *federation.Federation {
	config := federation.Config{Endpoints: slices.Concat(optedIn, others), CacheTTL: time.Minute}
	for _, url := range optedIn {
		config.Overrides = append(config.Overrides, federation.Override{URL: url, Suggest: true})
	}
	f := start(t, config)
	f.WaitReady(t.Context())
	return f
}

// expectSuggestions types again, as the responses that were too late for one keystroke are cached for the next.
func expectSuggestions(t *testing.T, f *federation.Federation, prefix string, limit int, want string) {
	t.Helper()
	var got string
	for i := 0; i < 20 && got != want; i++ {
		got = strings.Join(f.Suggest(t.Context(), prefix, limit), ", ")
	}
	if got != want {
		t.Errorf("%s: got %q, want %q", prefix, got, want)
	}
}

func TestSuggestionsUseScanWhereTheyMay(t *testing.T) {
	var asked operations
	searchOnly := struct{ sru.Endpoint }{adaptertest.Load(t, headwords(t, "old", "eng", "dove"))}
	f := suggesting(t, []string{
		asked.serve(t, "new", adaptertest.Handler(t, headwords(t, "new", "eng", "cat", "dog", "Doge", "dry"), headwords(t, "caps", "eng", "DOG", "DOGMA"))),
		asked.serve(t, "old", &sru.Handler{Endpoint: searchOnly}),
	}, asked.serve(t, "other", adaptertest.Handler(t, headwords(t, "other", "eng", "dot"))))
	expectSuggestions(t, f, "Do", 10, "dog, Doge, dove, DOGMA")
	if got := asked.String(); got != "new:scan old:searchRetrieve" {
		t.Error(got)
	}
}

func TestCommonCompletionsAreNotCrowdedOut(t *testing.T) {
	words := []string{"house/NOUN", "house/VERB", "house cat", "house mouse", "hour", "hōua", "houp", "hout", "houx"}
	for i := range 1500 {
		words = append(words, fmt.Sprint("houdan hen ", i), fmt.Sprint("hōub", i))
	}
	f := suggesting(t, []string{serveAll(t, headwords(t, "a", "eng", words...), headwords(t, "b", "eng", "hour"))})
	expectSuggestions(t, f, "hou", 2, "hour, house")
}
