package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

func TestThePortalSaysWhoIsStillWorkingAndAppendsLateAnswers(t *testing.T) {
	for _, scripts := range []bool{true, false} {
		t.Run(fmt.Sprint("scripts ", scripts), func(t *testing.T) {
			b := newBrowser(t)
			if !scripts {
				b.disableScripts()
			}
			slow, gate := gated(t, adaptertest.Table(t, "slow", "lemma,definition\ndog,a late definition\n"))
			quick := adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "quick", "lemma,definition\ndog,an early one\n")))
			portal := serve(t, "aggregator", "serve", "--endpoint", slow, "--endpoint", quick, "--timeout", "1s", "--request-timeout", "2m")
			shows := func(texts ...string) {
				t.Helper()
				for _, text := range texts {
					b.until(fmt.Sprintf("document.body?.innerText.includes(%q)", text))
				}
			}

			b.open(portal.url)
			b.keys("#query", "dog"+kb.Enter)
			shows("By word", "an early one", "Still searching: slow")
			gate <- true
			shows("a late definition", "1 more hit has arrived", "Deutsch")
			if text := b.eval("document.body.innerText"); strings.Contains(text, "Still searching") || strings.Count(text, "an early one") != 1 {
				t.Errorf("in the end, the page reads %s", text)
			}
			if scripts {
				b.audit()
			}
			// The gate is shut again, so the late answer comes from the cache.
			b.click(".floating:not(:has(~ .floating)) .button")
			shows("2 hits in 2 resources")
		})
	}
}

// unreliable serves a hit for every word. It always fails for "poison", and from its 80th search on for a second.
func unreliable(t *testing.T) string {
	var searches, upAgain atomic.Int64
	healthy := new(simulated.Endpoint).Handler()
	return adaptertest.Serve(t, faulty.Searching(healthy, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if searches.Add(1) == 80 {
			upAgain.Store(time.Now().Add(time.Second).UnixNano())
		}
		switch {
		case strings.Contains(r.FormValue("query"), "poison"):
			w.WriteHeader(http.StatusInternalServerError)
		case time.Now().UnixNano() < upAgain.Load():
			faulty.Failures["resets"](w, r)
		default:
			healthy.ServeHTTP(w, r)
		}
	})))
}

func TestAWordListOutlastsAnOutageAndListsWhatFailed(t *testing.T) {
	var words strings.Builder
	for i := range 1000 {
		fmt.Fprintln(&words, "w"+fmt.Sprint(i))
	}
	for name, target := range map[string]func() []string{
		"endpoint": func() []string { return []string{"--endpoint", unreliable(t)} },
		"server": func() []string {
			return []string{"--server", serve(t, "aggregator", "serve", "--endpoint", unreliable(t)).url}
		},
	} {
		args := append([]string{"aggregator", "search", "-", "--format", "jsonl"}, target()...)
		if out := pipe(t, words.String(), args...); out.status != 0 || strings.Count(out.stdout, "\n") != 1000 {
			t.Errorf("%s: status %d with %d hits: %s", name, out.status, strings.Count(out.stdout, "\n"), out.stderr)
		}
		out := pipe(t, "dog\npoison\ncat\n", args...)
		if out.status != 1 || strings.Count(out.stdout, "\n") != 2 {
			t.Errorf("%s: %+v", name, out)
		}
		contains(t, out.stderr, "r0 failed for 1 of 3 words: HTTP 500", "\tpoison\n", "the results for 1 of 3 words are incomplete")
	}
}
