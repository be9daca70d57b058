// Package catalogtest makes catalogues for tests.
package catalogtest

import (
	"fmt"
	"html"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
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

// Over returns a catalogue of a store, and closes the store at the end of the test.
func Over(t testing.TB, db *store.Store) *catalog.Catalog {
	t.Helper()
	t.Cleanup(func() { db.Close() })
	c := catalog.New(catalog.Options{Store: db, CacheDir: t.TempDir(), Log: quiet})
	if err := c.Refresh(t.Context()); err != nil {
		t.Fatal(err)
	}
	return c
}

// RecordDir writes Dublin Core records, each given as "title|element=text|…", and returns their directory.
func RecordDir(t testing.TB, records ...string) string {
	t.Helper()
	dir := t.TempDir()
	for n, text := range records {
		var elements strings.Builder
		for part := range strings.SplitSeq("title="+text, "|") {
			name, value, _ := strings.Cut(part, "=")
			fmt.Fprintf(&elements, "<dc:%s>%s</dc:%[1]s>", name, html.EscapeString(value))
		}
		document := `<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">` + elements.String() + "</dc>"
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("%04d.xml", n)), []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
