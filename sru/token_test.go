package sru_test

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/sru"
)

// A guarded endpoint rejects every search, and tells which token it got.
type guarded struct{ sru.Endpoint }

func (guarded) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	return nil, &sru.Diagnostic{Code: sru.NotAuthenticated, Details: req.Token, Total: 7}
}

func searchWithToken(t *testing.T, handler http.Handler) error {
	server := httptest.NewServer(handler)
	defer server.Close()
	client := &sru.Client{URL: server.URL}
	client.Assume(sru.Protocol{SRU: sru.Version20, FCS: sru.FCS2})
	_, err := client.Search(t.Context(), sru.Request{Query: "a", Limit: 1, Token: "secret"})
	return err
}

func TestTokenAndCountCrossTheWire(t *testing.T) {
	handler := &sru.Handler{Endpoint: guarded{}}
	err := searchWithToken(t, handler)
	if d, ok := errors.AsType[*sru.Diagnostic](err); !ok || d.Details != "secret" || d.Total != 7 {
		t.Errorf("got %#v", err)
	}
	for _, header := range []string{"Authentication", "Authorization"} {
		w := httptest.NewRecorder()
		r := httptest.NewRequest(http.MethodGet, "/?query=a", nil)
		r.Header.Set(header, "bearer secret")
		handler.ServeHTTP(w, r)
		if !strings.Contains(w.Body.String(), ">secret<") || w.Header().Get("Cache-Control") != "private, no-store" {
			t.Errorf("%s: %v %s", header, w.Header(), w.Body)
		}
	}
}

func TestTokenFollowsNoRedirect(t *testing.T) {
	for _, to := range []string{"/moved", "/moved?operation=searchRetrieve&query=a"} {
		mux := http.NewServeMux()
		mux.Handle("/", http.RedirectHandler(to, http.StatusTemporaryRedirect))
		mux.HandleFunc("/moved", func(http.ResponseWriter, *http.Request) { t.Error("the redirect was followed") })
		if err := searchWithToken(t, mux); !errors.Is(err, sru.ErrRedirected) {
			t.Errorf("to %s: %v", to, err)
		}
	}
}
