package server

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

var quiet = slog.New(slog.DiscardHandler)

// limited returns a server that has no port, and whose /slow waits for a channel.
func limited(o Options, log *slog.Logger) (*Server, chan bool) {
	s := newServer(nil, log)
	gate := make(chan bool)
	s.Options, s.Options.RateExempt, s.Options.TrustedProxy = o, netguard.Loopback, netguard.Loopback
	s.GET("/", func(c echo.Context) error { return c.String(http.StatusOK, caller.From(c.Request().Context()).Client) })
	s.GET("/slow", func(echo.Context) error { <-gate; return nil })
	return s, gate
}

// request makes no connection: its addresses are only text.
func request(s *Server, target, from string, header ...string) *httptest.ResponseRecorder {
	req := httptest.NewRequest(http.MethodGet, target, nil)
	reply := httptest.NewRecorder()
	for req.RemoteAddr = from; len(header) > 0; header = header[2:] {
		req.Header.Add(header[0], header[1])
	}
	s.ServeHTTP(reply, req)
	return reply
}

func TestOnlyATrustedProxyNamesTheClient(t *testing.T) {
	s, _ := limited(Options{}, quiet)
	for _, c := range [][3]string{
		{"192.0.2.1:1", "127.0.0.1", "192.0.2.1"},
		{"127.0.0.1:1", "192.0.2.1", "192.0.2.1"},
		{"[::1]:1", "127.0.0.1, 192.0.2.9, 192.0.2.1:443, 127.0.0.1", "192.0.2.1"},
		{"127.0.0.1:1", "2001:db8::1:2:3:4", "2001:db8::/64"},
		{"127.0.0.1:1", "127.0.0.1, unknown", "invalid IP"},
	} {
		if got := request(s, "/", c[0], "X-Forwarded-For", c[1]).Body.String(); got != c[2] {
			t.Errorf("%q: got %s", c, got)
		}
	}
}

func TestEachClientHasItsOwnRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, _ := limited(Options{RateLimit: 0.5}, quiet)
		admitted := func(path, from string) (n int) {
			for range 20 {
				if request(s, path, from).Code == http.StatusOK {
					n++
				}
			}
			return n
		}
		got := [4]int{admitted("/", "192.0.2.1:1"), admitted("/", "192.0.2.2:1"), admitted("/", "[::1]:1"), admitted("/healthz", "192.0.2.1:1")}
		refusal := request(s, "/", "192.0.2.1:2")
		if got != [4]int{5, 5, 20, 20} || refusal.Code != http.StatusTooManyRequests || refusal.Header().Get("Retry-After") != "2" {
			t.Errorf("%v, then %d %v", got, refusal.Code, refusal.Header())
		}
		time.Sleep(2 * time.Second)
		if admitted("/", "192.0.2.1:1") != 1 {
			t.Error("after the pause, just one request must pass")
		}
	})
}

func TestLoadIsShedAndNoClientCanTakeAll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, gate := limited(Options{RateLimit: 100, MaxRequests: 4}, quiet)
		expect := func(path, from string, want int) {
			t.Helper()
			synctest.Wait()
			if request(s, path, from).Code != want {
				t.Errorf("%s from %s: want %d", path, from, want)
			}
		}
		go request(s, "/slow", "192.0.2.1:1")
		expect("/", "192.0.2.1:1", http.StatusTooManyRequests)
		expect("/", "192.0.2.2:1", http.StatusOK)
		for range 3 {
			go request(s, "/slow", "127.0.0.1:1")
		}
		expect("/", "192.0.2.2:1", http.StatusServiceUnavailable)
		expect("/healthz", "192.0.2.2:1", http.StatusOK)
		close(gate)
		expect("/", "192.0.2.1:1", http.StatusOK)
	})
}

func TestTheLogHasIDsAndNoQueryUnlessAsked(t *testing.T) {
	for _, queries := range []bool{false, true} {
		var log bytes.Buffer
		s, _ := limited(Options{LogRequests: true, LogQueries: queries}, slog.New(caller.Logged(slog.NewTextHandler(&log, nil))))
		made := request(s, "/?query=secret", "192.0.2.1:1", caller.Header, `a "b"`).Header().Get(caller.Header)
		request(s, "/", "192.0.2.1:1", caller.Header, "From-nginx-1")
		if text := log.String(); strings.Contains(text, "secret") != queries || !strings.Contains(text, "request="+made+"\n") || !strings.Contains(text, "request=From-nginx-1") {
			t.Error(text)
		}
	}
}

func TestReloadingAndStoppingLetRequestsFinish(t *testing.T) {
	urls, entered, gate := make(chan string, 3), make(chan bool), make(chan bool)
	site := func(name string) Site {
		return Site{Log: quiet, Run: func(ctx context.Context, s *Server) error {
			if name == "faulty" {
				return errors.New(name)
			}
			s.GET("/", func(c echo.Context) error { return c.String(http.StatusOK, name) })
			s.GET("/slow", func(c echo.Context) error { entered <- true; <-gate; return c.String(http.StatusOK, name) })
			urls <- s.URL()
			return s.Serve(ctx, func() bool { return true })
		}}
	}
	ctx, stop := context.WithCancel(t.Context())
	reloads, ended, slow := make(chan Site), make(chan error), make(chan string, 2)
	go func() { ended <- Run(ctx, "0", site("a"), reloads) }()
	url := <-urls
	get := func(path string) string {
		resp, err := http.Get(url + path)
		if err != nil {
			return err.Error()
		}
		defer resp.Body.Close()
		text, _ := io.ReadAll(resp.Body)
		return string(text)
	}
	start := func() {
		go func() { slow <- get("slow") }()
		<-entered
	}

	start()
	reloads <- site("faulty")
	reloads <- site("b")
	for got := "a"; got != "b"; got = get("") {
		if got != "a" {
			t.Fatal(got)
		}
	}
	start()
	for stop(); get("") == "b"; {
		time.Sleep(time.Millisecond)
	}
	close(gate)
	if got, err := <-slow+<-slow, <-ended; got != "ab" && got != "ba" || err != nil {
		t.Errorf("%s: %v", got, err)
	}
}

func TestHEADIsGETWithoutTheBody(t *testing.T) {
	s, _ := limited(Options{}, quiet)
	site := httptest.NewServer(s)
	defer site.Close()
	resp, err := http.Head(site.URL + "/healthz")
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK || resp.ContentLength != int64(len("ok\n")) {
		t.Errorf("got %s, for %d bytes", resp.Status, resp.ContentLength)
	}
}
