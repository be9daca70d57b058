package token_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"testing"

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
