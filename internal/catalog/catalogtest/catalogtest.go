// Package catalogtest makes catalogues for tests.
package catalogtest

import (
	"log/slog"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/demo"
)

var quiet = slog.New(slog.DiscardHandler)

// Samples returns the demo's catalogue.
func Samples(t testing.TB) *catalog.Catalog {
	t.Helper()
	dsn, err := demo.Catalog(t.Context(), t.TempDir(), quiet)
	if err != nil {
		t.Fatal(err)
	}
	db, err := store.Open(t.Context(), dsn)
	if err != nil {
		t.Fatal(err)
	}
	return Over(t, db)
}

// Over returns the catalogue of a store, and closes that at the end of the test.
func Over(t testing.TB, db *store.Store) *catalog.Catalog {
	t.Helper()
	t.Cleanup(func() { db.Close() })
	c := catalog.New(catalog.Options{Store: db, CacheDir: t.TempDir(), Log: quiet})
	if err := c.Refresh(t.Context()); err != nil {
		t.Fatal(err)
	}
	return c
}
