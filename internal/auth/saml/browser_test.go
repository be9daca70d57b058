package saml_test

import (
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"golang.org/x/net/html"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
)

var quiet = slog.New(slog.DiscardHandler)

var someKeys = sync.OnceValue(func() *token.Keys { return must(token.NewKeys()) })

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func file(t testing.TB, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// portal mounts a service at /lex, among pages that tell where they are and who asks.
func portal(s *saml.Service) http.Handler {
	mux := http.NewServeMux()
	for _, route := range s.Routes() {
		mux.Handle(route.Method+" /lex"+route.Path, route.Handler)
	}
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if user := auth.UserFrom(r.Context()); user != nil {
			w.Header().Set("Key", user.Key)
			fmt.Fprintf(w, "%s for <%s> of %s", r.URL.RequestURI(), user.Identifier, user.Organisation)
		} else {
			fmt.Fprintf(w, "%s for nobody", r.URL.RequestURI())
		}
	})
	return s.Middleware(mux)
}

// sites are a network in memory, by host.
type sites map[string]http.Handler

func (s sites) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	received := httptest.NewRequest(r.Method, r.URL.String(), r.Body)
	received.Header = r.Header
	s[r.URL.Host].ServeHTTP(w, received)
	resp := w.Result()
	resp.Request = r
	return resp, nil
}

type browser struct{ http.Client }

func newBrowser(network http.RoundTripper) *browser {
	return &browser{http.Client{Transport: network, Jar: must(cookiejar.New(nil))}}
}

type page struct {
	url    *url.URL
	status int
	header http.Header
	text   string
}

// open sends a form if there is one. The header comes as names and values.
func (b *browser) open(address string, form url.Values, header ...string) page {
	req := must(http.NewRequest(http.MethodGet, address, nil))
	if form != nil {
		req = must(http.NewRequest(http.MethodPost, address, strings.NewReader(form.Encode())))
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	for i := 0; i < len(header); i += 2 {
		req.Header.Set(header[i], header[i+1])
	}
	resp, err := b.Do(req)
	if err != nil {
		panic(err)
	}
	defer resp.Body.Close()
	return page{resp.Request.URL, resp.StatusCode, resp.Header, string(must(io.ReadAll(resp.Body)))}
}

// form returns the target and the inputs of a page's first form.
func (p page) form() (string, url.Values) {
	for n := range must(html.Parse(strings.NewReader(p.text))).Descendants() {
		if n.Data != "form" {
			continue
		}
		values := url.Values{}
		for input := range n.Descendants() {
			if input.Data == "input" && attr(input, "name") != "" {
				values.Set(attr(input, "name"), attr(input, "value"))
			}
		}
		return must(p.url.Parse(attr(n, "action"))).String(), values
	}
	panic("no form in " + p.text)
}

func attr(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

// postAcross sends a form as from another site: without cookies, until it is redirected.
func (b *browser) postAcross(address string, form url.Values) page {
	bare := browser{http.Client{Transport: b.Transport, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}}
	p := bare.open(address, form, "Sec-Fetch-Site", "cross-site")
	if p.status != http.StatusSeeOther {
		return p
	}
	return b.open(p.header.Get("Location"), nil)
}

func expect(t *testing.T, p page, status int, text string) {
	t.Helper()
	if p.status != status || !strings.Contains(p.text, text) {
		t.Errorf("got %d %.300q, want %d %q", p.status, p.text, status, text)
	}
}
