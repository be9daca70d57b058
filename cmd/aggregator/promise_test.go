package main

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/internal/testing/promise"
	"github.com/lexfed/lexfed/internal/web/server"
)

func TestPromises(t *testing.T) {
	s := wholeServer(t)
	promise.Keep(t, slices.Concat(promise.Commands(new(program), vars), promise.Settings[settings](), routes(s), described(t, s)))
}

func wholeServer(t *testing.T) *server.Server {
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	log := slog.New(slog.DiscardHandler)
	s, err := server.Listen("0", log)
	check(err)
	login, err := demoLogin(s, log)
	check(err)
	f, err := federation.Start(federation.Config{Log: log})
	check(err)
	t.Cleanup(f.Close)
	opts := portalOptions{Catalog: catalogtest.Samples(t)}
	opts.Registry, err = sample.Empty(t.Context(), opts.Catalog, s.URL())
	check(err)
	check(registerRoutes(t.Context(), s, f, newMemoryStore(), opts, login))
	return s
}

func routes(s *server.Server) (lines []string) {
	for _, r := range s.Routes() {
		ours := r.Path == "/demo-idp" || strings.HasPrefix(r.Path, "/static/")
		if !ours && (r.Method == http.MethodGet || r.Method == http.MethodPost) {
			lines = append(lines, "route "+r.Path+" "+r.Method)
		}
	}
	return lines
}

// described returns the parameters and JSON keys in the OpenAPI document.
func described(t *testing.T, s *server.Server) (lines []string) {
	var document struct {
		Paths      map[string]map[string]struct{ Parameters []struct{ Name string } }
		Components struct {
			Schemas map[string]struct{ Properties map[string]any }
		}
	}
	reply := httptest.NewRecorder()
	s.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/openapi.json", nil))
	if err := json.Unmarshal(reply.Body.Bytes(), &document); err != nil {
		t.Fatal(err)
	}
	for path, operations := range document.Paths {
		for _, operation := range operations {
			for _, p := range operation.Parameters {
				lines = append(lines, "parameter "+path+" "+p.Name)
			}
		}
	}
	for name, schema := range document.Components.Schemas {
		for key := range schema.Properties {
			lines = append(lines, "key "+name+"."+key)
		}
	}
	return lines
}
