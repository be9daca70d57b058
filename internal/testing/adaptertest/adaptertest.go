// Package adaptertest starts real adapters for the tests of other packages.
package adaptertest

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/sru"
)

// Quiet discards all log output.
var Quiet = slog.New(slog.DiscardHandler)

// File writes a temporary file and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Table returns a resource with this title and PID that is read from CSV text.
func Table(t testing.TB, name, csv string) adapter.ResourceConfig {
	t.Helper()
	return adapter.ResourceConfig{Path: File(t, name+".csv", csv), PID: name}
}

// Load returns a loaded adapter.
func Load(t testing.TB, resources ...adapter.ResourceConfig) *adapter.Adapter {
	t.Helper()
	return load(t, adapter.Config{Resources: resources})
}

func load(t testing.TB, config adapter.Config) *adapter.Adapter {
	t.Helper()
	a := adapter.New(config, t.TempDir(), Quiet)
	t.Cleanup(a.Close)
	if err := a.Load(t.Context()); err != nil {
		t.Fatal(err)
	}
	return a
}

// Handler returns a loaded adapter as an SRU handler.
func Handler(t testing.TB, resources ...adapter.ResourceConfig) http.Handler {
	t.Helper()
	return &sru.Handler{Endpoint: Load(t, resources...)}
}

// Trusting serves resources as an adapter that accepts an aggregator's tokens, and returns its URL.
func Trusting(t testing.TB, aggregator token.Trust, resources ...adapter.ResourceConfig) string {
	t.Helper()
	mux := http.NewServeMux()
	url := Serve(t, mux)
	mux.Handle("/", load(t, adapter.Config{Trust: []token.Trust{aggregator}, Resources: resources}).Handler(url))
	return url
}

// Serve runs a handler on loopback until the test ends, and returns its URL.
func Serve(t testing.TB, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL + "/"
}
