package federation_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/internal/text/wordlist"
)

// lookUpList searches for w0, w1 and so on as a word list does, and returns the words that failed anywhere.
func lookUpList(t *testing.T, f *federation.Federation, n int) (failed []string) {
	var words []string
	for i := range n {
		words = append(words, fmt.Sprint("w", i))
	}
	for found := range wordlist.LookUp(t.Context(), words, func(ctx context.Context, text string) (*federation.Result, error) {
		return f.Search(ctx, federation.Query{Text: text, Retry: true})
	}) {
		if count(found.Result, federation.OK) < len(found.Result.Resources) {
			failed = append(failed, found.Word)
		}
	}
	return failed
}

// outage returns a function that is true for some time from its nth call on.
func outage(n int64, length time.Duration) func(*http.Request) bool {
	var calls, end atomic.Int64
	return func(*http.Request) bool {
		if calls.Add(1) == n {
			end.Store(time.Now().Add(length).UnixNano())
		}
		return time.Now().UnixNano() < end.Load()
	}
}

func TestAWordListWaitsOutAShortOutage(t *testing.T) {
	for _, c := range []struct {
		status, resources, words int
		length                   time.Duration
	}{
		{http.StatusServiceUnavailable, 1, 1000, time.Second},
		{http.StatusBadGateway, 3, 100, 15 * time.Second},
		{http.StatusInternalServerError, 1, 100, 5 * time.Second},
		{http.StatusNotFound, 1, 100, 5 * time.Second},
		{http.StatusOK, 1, 100, 5 * time.Second}, // with a page that is not SRU
	} {
		endpoint := &simulated.Endpoint{Resources: c.resources, Delay: 10 * time.Millisecond}
		simulate(t, failingIf(endpoint, c.status, outage(80, c.length)), func(t *testing.T, f *federation.Federation) {
			if failed := lookUpList(t, f, c.words); failed != nil {
				t.Errorf("%+v: %d words failed", c, len(failed))
			}
		})
	}
}

func TestAWordListWaitsForAnEndpointThatIsStarting(t *testing.T) {
	healthy := new(simulated.Endpoint).Handler()
	down := outage(1, 2*time.Second)
	simulate(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down(r) {
			w.WriteHeader(http.StatusServiceUnavailable)
		} else {
			healthy.ServeHTTP(w, r)
		}
	}), func(t *testing.T, f *federation.Federation) {
		if failed := lookUpList(t, f, 20); failed != nil {
			t.Error(failed)
		}
	})
}

func TestAWordListWaitsForASuspensionThatOthersHaveCaused(t *testing.T) {
	simulate(t, failingIf(new(simulated.Endpoint), http.StatusServiceUnavailable, outage(1, 8*time.Second)), func(t *testing.T, f *federation.Federation) {
		for i := range 5 {
			word(t, f, fmt.Sprint("other", i))
		}
		if !f.Endpoints()[0].Suspended {
			t.Fatal("the endpoint is not suspended")
		}
		if failed := lookUpList(t, f, 50); failed != nil {
			t.Error(failed)
		}
	})
}

func TestWhatStaysBrokenDelaysAWordListOnlyOnce(t *testing.T) {
	for name, c := range map[string]struct {
		fails  func(*http.Request) bool
		failed int
	}{
		"the endpoint": {func(*http.Request) bool { return true }, 300},
		"a resource":   {func(r *http.Request) bool { return r.FormValue("x-fcs-context") == "r1" }, 300},
		"every 30th word": {func(r *http.Request) bool {
			var n int
			_, _ = fmt.Sscanf(r.FormValue("query"), "lemma = w%d", &n)
			return n%30 == 7
		}, 10},
	} {
		endpoint := &simulated.Endpoint{Resources: 3, Delay: 10 * time.Millisecond}
		simulate(t, failingIf(endpoint, http.StatusInternalServerError, c.fails), func(t *testing.T, f *federation.Federation) {
			began := time.Now()
			if failed := lookUpList(t, f, 300); len(failed) != c.failed || time.Since(began) > time.Minute {
				t.Errorf("%s: %d words failed in %v", name, len(failed), time.Since(began))
			}
		})
	}
}

func TestAnExportWaitsOutAnOutageBetweenItsPages(t *testing.T) {
	for length, want := range map[time.Duration]int{3 * time.Second: 600, time.Hour: 350} {
		endpoint := &simulated.Endpoint{Hits: func(int, string) int { return 600 }}
		simulate(t, failingIf(endpoint, http.StatusServiceUnavailable, outage(3, length)), func(t *testing.T, f *federation.Federation) {
			result, err := f.Collect(t.Context(), federation.Query{Text: "dog"}, federation.MaxCollected)
			if err != nil {
				t.Fatal(err)
			}
			listed := slices.ContainsFunc(result.Gaps(), func(gap string) bool { return strings.Contains(gap, "350 of 600 hits; HTTP 503") })
			if failed := want < 600; len(result.Hits) != want || result.Resources[0].HasFailed() != failed || listed != failed {
				t.Errorf("an outage of %v leaves %d hits, and the gaps %q", length, len(result.Hits), result.Gaps())
			}
		})
	}
}

func TestAnEarlierFailureDoesNotShortenALaterWait(t *testing.T) {
	var down atomic.Bool
	simulate(t, failingIf(new(simulated.Endpoint), http.StatusServiceUnavailable, func(*http.Request) bool { return down.Load() }), func(t *testing.T, f *federation.Federation) {
		down.Store(true)
		word(t, f, "dog")
		time.Sleep(time.Hour)
		time.AfterFunc(5*time.Second, func() { down.Store(false) })
		if failed := lookUpList(t, f, 10); failed != nil {
			t.Error(failed)
		}
	})
}

func TestAWordListAsksAgainForRepliesThatBreakOff(t *testing.T) {
	for length, want := range map[time.Duration]int{time.Second: 3, time.Hour: 1} {
		healthy := (&simulated.Endpoint{Hits: each(3)}).Handler()
		down := outage(1, length)
		simulate(t, faulty.Searching(healthy, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			whole := httptest.NewRecorder()
			healthy.ServeHTTP(whole, r)
			reply := whole.Body.String()
			if down(r) {
				reply, _, _ = strings.Cut(reply, "recordPosition")
			}
			_, _ = io.WriteString(w, reply)
		})), func(t *testing.T, f *federation.Federation) {
			result := search(t, f, federation.Query{Text: "dog", Retry: true})
			if len(result.Hits) != want || result.Resources[0].HasFailed() != (want < 3) {
				t.Errorf("an outage of %v: %d hits; %+v", length, len(result.Hits), result.Resources[0])
			}
		})
	}
}
