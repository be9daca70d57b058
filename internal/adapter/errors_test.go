package adapter_test

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

func TestBackendErrorIsLoggedButNotSentToClients(t *testing.T) {
	const cause = "the key k3y has expired"
	api := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("q") == "slow" {
			<-r.Context().Done()
		}
		_, _ = io.WriteString(w, `{"error": "`+cause+`"}`)
	}))
	load := func(timeout string, log io.Writer) *adapter.Adapter {
		var config adapter.Config
		text := `resources: [{http: {url: "` + api + `?q={term}", error: error, timeout: ` + timeout + `, mapping: {fields: {lemma: word}}}}]`
		if err := yaml.Unmarshal([]byte(text), &config); err != nil {
			t.Fatal(err)
		}
		a := adapter.New(config, t.TempDir(), slog.New(slog.NewTextHandler(log, nil)))
		t.Cleanup(a.Close)
		return must(a, a.Load(t.Context()))
	}
	for _, target := range []string{"/?query=dog", "/?q=dog"} {
		var log bytes.Buffer
		req := httptest.NewRequest(http.MethodGet, target, nil)
		resp := httptest.NewRecorder()
		req.Header.Set("Accept", "text/html")
		load("1m", &log).Handler("").ServeHTTP(resp, req)
		if body := resp.Body.String(); strings.Contains(body, cause) || !strings.Contains(body, "did not respond correctly") {
			t.Errorf("%s gives %s", target, body[max(len(body)-400, 0):])
		}
		if !strings.Contains(log.String(), cause) {
			t.Errorf("%s logs %q", target, &log)
		}
	}
	if _, err := load("10ms", io.Discard).Search(t.Context(), sru.Request{Query: "slow"}); !errors.Is(err, sru.Unavailable) {
		t.Errorf("a source that takes too long gives %v", err)
	}
}

func TestEachUnknownPIDHasItsDiagnostic(t *testing.T) {
	url := adaptertest.Serve(t, &sru.Handler{Endpoint: sampleAdapter(t)})
	for _, context := range []string{"gone,lost", "gone,other,lost"} {
		resp := fetch(t, url+"?query=Essen&x-fcs-context="+context)
		if n := bytes.Count(resp, []byte(sru.UnknownPID)); n != 2 {
			t.Errorf("%s gives %d diagnostics", context, n)
		}
	}
}
