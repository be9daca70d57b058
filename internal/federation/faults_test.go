package federation_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/web/caller"
)

// flaky serves an entry for "dog". Its searches are numbered from 1, and go to fault first, which reports whether it has answered.
func flaky(t *testing.T, cause func(n int64, w http.ResponseWriter, r *http.Request) bool) (url string, searches *atomic.Int64) {
	healthy := adaptertest.Handler(t, adaptertest.Table(t, "flaky", "lemma\ndog\n"))
	searches = new(atomic.Int64)
	return adaptertest.Serve(t, faulty.Searching(healthy, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !cause(searches.Add(1), w, r) {
			healthy.ServeHTTP(w, r)
		}
	}))), searches
}

func askForDog(t *testing.T, f *federation.Federation) federation.Answer {
	t.Helper()
	return search(t, f, federation.Query{Text: "dog"}).Resources[0]
}

func TestAFaultCostsOnlyItsOwnResults(t *testing.T) {
	good := table(t, "good", "lemma\ndog\n")
	for name, cause := range faulty.Failures {
		t.Run(name, func(t *testing.T) {
			bad, _ := flaky(t, func(_ int64, w http.ResponseWriter, r *http.Request) bool { cause(w, r); return true })
			config := federation.Config{Endpoints: []string{good, bad}, Timeout: time.Minute}
			want := federation.Failed
			if name == "hangs" || name == "drips" { // all others end by themselves
				config.Timeout, want = 2*time.Second, federation.Timeout
				t.Parallel()
			}
			result := search(t, start(t, config), federation.Query{Text: "dog"})
			if a := result.Resources[1]; len(result.Hits) != 1 || a.Status != want || a.Message == "" || strings.Contains(a.Message, "dog") {
				t.Errorf("%d hits; %s: %s", len(result.Hits), a.Status, a.Message)
			}
		})
	}
}

func TestPlainHTTPAtAnHTTPSAddressIsNamed(t *testing.T) {
	withStatusLine := table(t, "a", dogs)
	// Servers that take the handshake for a request in HTTP/0.9 answer with a bare page.
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			_, _ = io.WriteString(conn, "<!DOCTYPE HTML><title>Error response</title>")
			_, _ = io.Copy(io.Discard, conn)
			conn.Close()
		}
	}()
	f := over(t, strings.Replace(withStatusLine, "http:", "https:", 1), "https://"+listener.Addr().String())
	answers := search(t, f, federation.Query{Text: "dog"}).Resources
	if len(answers) != 2 {
		t.Fatalf("got %+v", answers)
	}
	for _, a := range answers {
		if a.Status != federation.Failed || !strings.Contains(a.Message, "plain HTTP") || !strings.Contains(a.Message, "change https:// to http://") {
			t.Errorf("%s: %s, %s", a.Endpoint, a.Status, a.Message)
		}
	}
}

func TestAPassingFaultIsRetriedOnce(t *testing.T) {
	status := func(code int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
	}
	for _, c := range []struct {
		cause    http.HandlerFunc
		lasts    int64
		want     federation.Status
		requests int64
	}{
		{status(http.StatusBadGateway), 1, federation.OK, 2},
		{faulty.Failures["resets"], 1, federation.OK, 2},
		{status(http.StatusBadGateway), 9, federation.Failed, 2},
		{status(http.StatusNotFound), 1, federation.Failed, 1},
		{status(http.StatusInternalServerError), 9, federation.Failed, 2}, // the second has the word as typed
	} {
		url, searches := flaky(t, func(n int64, w http.ResponseWriter, r *http.Request) bool {
			if n <= c.lasts {
				c.cause(w, r)
			}
			return n <= c.lasts
		})
		if a := askForDog(t, over(t, url)); a.Status != c.want || searches.Load() != c.requests {
			t.Errorf("%+v: %s after %d requests: %s", c, a.Status, searches.Load(), a.Message)
		}
	}
}

func TestRetryAfterIsHonoured(t *testing.T) {
	pausing := func(pause string) (*federation.Federation, *atomic.Int64) {
		var refused atomic.Int64
		url, searches := flaky(t, func(n int64, w http.ResponseWriter, _ *http.Request) bool {
			if n == 1 {
				refused.Store(time.Now().UnixMilli())
				w.Header().Set("Date", "Mon, 01 Jan 2001 00:00:00 GMT")
				w.Header().Set("Retry-After", pause)
				w.WriteHeader(http.StatusTooManyRequests)
			} else if time.Now().UnixMilli()-refused.Load() < 1000 {
				t.Error("it is asked during its pause")
			}
			return n == 1
		})
		return over(t, url), searches
	}
	if f, _ := pausing("1"); askForDog(t, f).Status != federation.OK {
		t.Error("a short pause is not waited for")
	}
	for _, long := range []string{"120", "Mon, 01 Jan 2001 00:02:00 GMT", "99999999999999"} {
		f, searches := pausing(long)
		askForDog(t, f)
		if a := askForDog(t, f); searches.Load() != 1 || !strings.Contains(a.Message, "asked for a pause") {
			t.Errorf("%s: %d requests; %s", long, searches.Load(), a.Message)
		}
	}
}

func TestAnEndpointThatKeepsFailingIsSuspendedUntilItRecovers(t *testing.T) {
	var requests atomic.Int64
	handler := failingIf(new(simulated.Endpoint), http.StatusInternalServerError, func(*http.Request) bool { return requests.Add(1) <= 5 })
	simulate(t, handler, func(t *testing.T, f *federation.Federation) {
		for range 7 {
			askForDog(t, f)
		}
		const want = "suspended after repeated failures: HTTP 500 Internal Server Error; next attempt in 2 s"
		if a := askForDog(t, f); requests.Load() != 5 || a.Message != want || !f.Endpoints()[0].Suspended {
			t.Errorf("%d requests; %s", requests.Load(), a.Message)
		}
		time.Sleep(2 * time.Second)
		if a := askForDog(t, f); a.Status != federation.OK || f.Endpoints()[0].Suspended {
			t.Error(a.Message)
		}
	})
}

func TestOneQueryCannotShutOutOthers(t *testing.T) {
	var tables []adapter.ResourceConfig
	for i := range 7 {
		tables = append(tables, adaptertest.Table(t, fmt.Sprint("r", i), "lemma\ndog\n"))
	}
	resources := adaptertest.Handler(t, tables...)
	f := over(t, adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.FormValue("query"), "poison") {
			faulty.Failures["fails"](w, r)
		} else {
			resources.ServeHTTP(w, r)
		}
	})))
	search(t, f, federation.Query{Text: "poison"})
	if result := search(t, f, federation.Query{Text: "dog"}); len(result.Hits) != 7 {
		t.Error(statuses(result))
	}
}

func TestUsersTakeTurnsAtAnEndpoint(t *testing.T) {
	gate, order := make(chan bool), make(chan string, 11)
	url, _ := flaky(t, func(_ int64, _ http.ResponseWriter, r *http.Request) bool {
		order <- r.Header.Get(caller.Header)
		<-gate
		return false
	})
	f := start(t, federation.Config{Endpoints: []string{url}, Concurrency: 1, Timeout: time.Minute})
	var all sync.WaitGroup
	ask := func(user string, from, to int) {
		for i := from; i < to; i++ {
			all.Go(func() {
				_, _ = f.Search(caller.With(t.Context(), caller.Caller{Client: user, RequestID: user}), federation.Query{Text: fmt.Sprint("lemma = w", i)})
			})
		}
		testenv.Eventually(t, "a queue", func() bool { return f.Endpoints()[0].Queued == to-1 })
	}
	ask("script", 0, 10)
	ask("scholar", 10, 11)
	close(gate)
	all.Wait()
	if first := []string{<-order, <-order, <-order}; first[2] != "scholar" {
		t.Error(first)
	}
}

func TestADamagedStateFileCountsAsAbsent(t *testing.T) {
	endpoint := new(swappable)
	state := t.TempDir()
	endpoint.set(adaptertest.Handler(t, adaptertest.Table(t, "words", "lemma\ndog\n")))
	config := federation.Config{Endpoints: []string{adaptertest.Serve(t, endpoint)}, StateDir: state}
	first := start(t, config)
	first.WaitReady(t.Context())
	first.Close()
	endpoint.set(http.NotFoundHandler())
	files, _ := filepath.Glob(filepath.Join(state, "*", "*"))
	saved, _ := os.ReadFile(files[0])
	for content, want := range map[string]int{string(saved): 1, strings.ReplaceAll(string(saved), "words", "wordz"): 0, string(saved[:99]): 0, "": 0} {
		if err := os.WriteFile(files[0], []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		f := start(t, config)
		f.Close()
		if len(f.Resources()) != want {
			t.Errorf("%d resources from %.200q", len(f.Resources()), content)
		}
	}
}
