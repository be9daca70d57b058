package federation_test

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/internal/web/caller"
)

// simulate runs a test on a fake clock, with a federation over one endpoint and the default cache.
func simulate(t *testing.T, endpoint http.Handler, test func(*testing.T, *federation.Federation)) {
	t.Helper()
	simulateWith(t, federation.Config{CacheTTL: 5 * time.Minute}, map[string]http.Handler{"one": endpoint}, test)
}

func simulateWith(t *testing.T, config federation.Config, hosts map[string]http.Handler, test func(*testing.T, *federation.Federation)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		network := simulated.NewNetwork(hosts)
		t.Cleanup(network.Close)
		config.Transport = network
		for _, host := range slices.Sorted(maps.Keys(hosts)) {
			config.Endpoints = append(config.Endpoints, "http://"+host+"/")
		}
		f := start(t, config)
		f.WaitReady(t.Context())
		test(t, f)
	})
}

// failingIf answers the searches for which fails is true with an HTTP status.
func failingIf(healthy *simulated.Endpoint, status int, fails func(*http.Request) bool) http.Handler {
	handler := healthy.Handler()
	return faulty.Searching(handler, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if fails(r) {
			w.WriteHeader(status)
		} else {
			handler.ServeHTTP(w, r)
		}
	}))
}

func asUser(t *testing.T, n int) context.Context {
	return caller.With(t.Context(), caller.Caller{Client: fmt.Sprint("user", n)})
}

func word(t *testing.T, f *federation.Federation, text string) *federation.Result {
	t.Helper()
	return search(t, f, federation.Query{Text: text})
}

// count returns how many resources have a status.
func count(result *federation.Result, status federation.Status) (n int) {
	for _, a := range result.Resources {
		if a.Status == status {
			n++
		}
	}
	return n
}

// allPages follows a search's cursors, and returns its hits as "PID text", and the last result.
func allPages(t *testing.T, f *federation.Federation, q federation.Query) (hits []string, last *federation.Result) {
	t.Helper()
	for range 100 {
		last = search(t, f, q)
		for _, a := range last.Resources {
			for _, r := range a.Records {
				hits = append(hits, a.PID+" "+r.Text.String())
			}
		}
		q.Cursor = last.Cursor
		if q.Cursor == "" {
			return hits, last
		}
	}
	t.Fatal("the pages do not end")
	return nil, nil
}
