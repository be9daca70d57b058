package linkcheck

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

func site(t *testing.T) (siteURL string, requests *atomic.Int32) {
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		switch head := r.Method == http.MethodHead; {
		case r.URL.Path == "/moved":
			http.Redirect(w, r, "data", http.StatusFound)
		case r.URL.Path == "/loop":
			http.Redirect(w, r, "loop", http.StatusFound)
		case r.URL.Path == "/slow":
			<-r.Context().Done()
		case r.URL.Path == "/gone":
			http.NotFound(w, r)
		case r.URL.Path == "/no-head" && head:
			w.WriteHeader(http.StatusMethodNotAllowed)
		case r.URL.Path == "/hang-up" && head:
			panic(http.ErrAbortHandler)
		default:
			w.Header().Set("Content-Type", "Application/ZIP; x=y")
		}
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func TestStates(t *testing.T) {
	siteURL, requests := site(t)
	for _, c := range []struct {
		link, want string
		requests   int32
	}{
		{siteURL + "/data?q=a b", "200 application/zip", 1},
		{siteURL + "/moved", "200 application/zip", 2},
		{siteURL + "/no-head", "200 application/zip", 2},
		{siteURL + "/hang-up", "200 application/zip", 2},
		{siteURL + "/gone", "404 text/plain", 2},
		{siteURL + "/loop", "0  the link redirects more than 10 times", 11},
		{siteURL + "/slow", "0  no response within 500ms", 2},
		{siteURL + "/%zz", "0  the link is not a valid URL", 0},
		{fmt.Sprint("http://127.0.0.1:", testenv.FreePort(t)), "0  dial tcp", 0},
	} {
		requests.Store(0)
		state := (&Checker{Transport: netguard.New(netguard.Loopback), Timeout: time.Second / 2}).Check(t.Context(), c.link)
		if got := fmt.Sprint(state.Status, " ", state.MediaType, " ", state.Error); !strings.HasPrefix(got, c.want) || requests.Load() != c.requests || state.Checked.IsZero() {
			t.Errorf("%s: %s after %d requests", c.link, got, requests.Load())
		}
	}
}

// A fake replaces the network.
type fake func(w http.ResponseWriter, r *http.Request)

func (f fake) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	f(w, r)
	return w.Result(), nil
}

type resolving struct {
	resolver   fake
	retryAfter http.RoundTripper
}

func (t resolving) RoundTrip(r *http.Request) (*http.Response, error) {
	if r.URL.Hostname() == "127.0.0.1" {
		return t.retryAfter.RoundTrip(r)
	}
	return t.resolver.RoundTrip(r)
}

func TestPrivateAddressesMustBeAllowed(t *testing.T) {
	siteURL, requests := site(t)
	resolver := fake(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.String() == "https://hdl.handle.net/11022/1" {
			http.Redirect(w, r, siteURL, http.StatusFound)
		}
	})
	direct := new(Checker).Check(t.Context(), siteURL)
	redirected := (&Checker{Transport: resolving{resolver, netguard.New(nil)}}).Check(t.Context(), "hdl:11022/1")
	if direct.Error != netguard.ErrPrivate.Error() || redirected.Error != direct.Error || requests.Load() > 0 {
		t.Error(direct, redirected, requests.Load())
	}
	if allowed := (&Checker{Transport: resolving{resolver, netguard.New(netguard.Loopback)}}).Check(t.Context(), "hdl:11022/1"); allowed.MediaType != "application/zip" {
		t.Error(allowed)
	}
}

func TestRequestsToAHostAreSpacedOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lock sync.Mutex
		start := time.Now()
		times := map[string][]time.Duration{}
		c := &Checker{Pause: time.Second, Transport: fake(func(w http.ResponseWriter, r *http.Request) {
			lock.Lock()
			defer lock.Unlock()
			times[r.URL.Host] = append(times[r.URL.Host], time.Since(start))
			if r.URL.Host == "b.test" {
				http.Redirect(w, r, "http://a.test/", http.StatusFound)
			} else if r.URL.Host == "busy.test" && len(times["busy.test"]) == 1 {
				w.Header().Set("Retry-After", time.Now().Add(time.Minute).UTC().Format(http.TimeFormat))
				w.WriteHeader(http.StatusTooManyRequests)
			}
		})}
		for r := range c.checkAll(t.Context(), []string{"http://a.test/1", "http://a.test/2", "http://b.test/", "http://busy.test/"}) {
			if r.state.Status != http.StatusOK {
				t.Error(r)
			}
		}
		if got := fmt.Sprint(times); got != "map[a.test:[0s 1s 2s] b.test:[0s] busy.test:[0s 1m0s]]" {
			t.Error(got)
		}
	})
}

func TestOnlyDueLinksAreChecked(t *testing.T) {
	siteURL, requests := site(t)
	s, err := store.Open(t.Context(), filepath.Join(t.TempDir(), "c.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for source, link := range map[string]string{"a": siteURL + "/data", "b": siteURL + "/data", "c": siteURL + "/moved", "d": "../a.wav"} {
		feed, _ := s.Feed(t.Context(), source, "")
		if err := feed.Write(t.Context(), func(b *store.Batch) {
			b.Put(b.Slot("1"), "", time.Time{}, store.Pack(&record.Record{Links: []record.Link{{URL: link}}}))
		}); err != nil {
			t.Fatal(err)
		}
	}
	c := &Checker{Transport: netguard.New(netguard.Loopback)}
	for _, run := range []struct {
		source string
		age    time.Duration
		want   []string
	}{{"c", time.Hour, []string{"/moved"}}, {"", time.Hour, []string{"/data"}}, {"", time.Hour, nil}, {"", 0, []string{"/data", "/moved"}}} {
		var got []string
		links, err := Due(t.Context(), s, run.source, time.Now().Add(-run.age))
		if err == nil {
			err = c.Run(t.Context(), s, links, func(link string, _ record.LinkState) { got = append(got, strings.TrimPrefix(link, siteURL)) })
		}
		if err != nil || !slices.Equal(got, run.want) {
			t.Error(run, got, err)
		}
	}
	if requests.Load() != 6 {
		t.Error(requests.Load())
	}
}
