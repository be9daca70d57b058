// Package livetest helps to test the live backends.
package livetest

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	_ "github.com/go-sql-driver/mysql" // the drivers
	_ "github.com/jackc/pgx/v5/stdlib"
	"go.yaml.in/yaml/v3"
	_ "modernc.org/sqlite" // likewise

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// Config decodes a configuration.
func Config[T any](t testing.TB, text string) (config T) {
	t.Helper()
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(&config); err != nil {
		t.Fatal(err)
	}
	return config
}

// Compile compiles a query.
func Compile(query string, leniency *lexcql.Leniency) (*lexcql.Matcher, error) {
	q, err := lexcql.Parse(query)
	if err != nil {
		return nil, err
	}
	return lexcql.Compile(q, leniency)
}

// A Hit is an entry with its grade.
type Hit struct {
	format.Item
	Grade lexcql.Grade
}

// Search returns all hits, which it fetches in pages.
func Search(ctx context.Context, b backend.Backend, m *lexcql.Matcher) (hits []Hit, err error) {
	const size = 64
	tiers, err := b.Search(ctx, m)
	for _, tier := range tiers {
		for offset := 0; offset < tier.Count; offset += size {
			items, err := tier.Items(ctx, offset, size)
			if err != nil {
				return nil, err
			}
			for _, item := range items {
				hits = append(hits, Hit{item, tier.Grade})
			}
		}
	}
	return hits, err
}

// Headwords returns the headwords of a query's hits.
func Headwords(ctx context.Context, b backend.Backend, query string) (words []string, err error) {
	m, err := Compile(query, nil)
	if err != nil {
		return nil, err
	}
	hits, err := Search(ctx, b, m)
	for _, hit := range hits {
		words = append(words, hit.Entry.Headword().Text)
	}
	return words, err
}

// Finds checks the headwords that a query finds, and their order.
func Finds(t testing.TB, b backend.Backend, query string, want ...string) {
	t.Helper()
	if got, err := Headwords(t.Context(), b, query); err != nil || !slices.Equal(got, want) {
		t.Errorf("%s finds %q, %v; want %q", query, got, err, want)
	}
}

// Rejects checks that a query fails with a diagnostic whose error contains all the texts.
func Rejects(t testing.TB, b backend.Backend, query string, code sru.Code, texts ...string) {
	t.Helper()
	got, err := Headwords(t.Context(), b, query)
	if !errors.Is(err, code) {
		t.Errorf("%s finds %q, %v; want %v", query, got, err, code)
	}
	ErrorContains(t, err, texts...)
}

// ErrorContains checks that err contains all the texts.
func ErrorContains(t testing.TB, err error, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("the error is %v; want one with %q", err, text)
		}
	}
}

// Engines are the names that [NewDatabase] takes.
var Engines = []string{"SQLite", "PostgreSQL", "MariaDB"}

// A Database is an empty test database with a writable connection.
type Database struct {
	DSN    string
	Server *testenv.Daemon // nil for SQLite

	t  testing.TB
	db *sql.DB
}

// NewDatabase starts an engine. All of them accept "names" and 'text' as in standard SQL.
func NewDatabase(t testing.TB, engine string) *Database {
	t.Helper()
	d := &Database{t: t, DSN: filepath.Join(t.TempDir(), "my words?.db")}
	driver, source := "sqlite", "file:"+url.PathEscape(d.DSN)
	switch engine {
	case "PostgreSQL":
		d.Server = testenv.Postgres(t)
		d.DSN, driver, source = d.Server.URL, "pgx", d.Server.URL
	case "MariaDB":
		d.Server = testenv.MariaDB(t)
		u, _ := url.Parse(d.Server.URL)
		d.DSN, driver, source = d.Server.URL, "mysql", "lexfed@tcp("+u.Host+")/lexfed?multiStatements=true&sql_mode='ANSI_QUOTES,NO_BACKSLASH_ESCAPES'"
	}
	return d.connect(driver, source)
}

// Other returns another database on the same PostgreSQL server.
func (d *Database) Other(t testing.TB, name string) *Database {
	other := &Database{t: t, DSN: strings.Replace(d.DSN, "/postgres?", "/"+name+"?client_encoding=UTF8&", 1)}
	return other.connect("pgx", other.DSN)
}

func (d *Database) connect(driver, source string) *Database {
	var err error
	d.db, err = sql.Open(driver, source)
	if err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() { d.db.Close() })
	return d
}

// Exec runs statements.
func (d *Database) Exec(statements string) {
	d.t.Helper()
	if _, err := d.db.Exec(statements); err != nil {
		d.t.Fatalf("%.200s: %v", statements, err)
	}
}

// Insert adds rows to a table.
func (d *Database) Insert(table string, rows [][]string) {
	d.t.Helper()
	for chunk := range slices.Chunk(rows, 5000) {
		var tuples []string
		for _, row := range chunk {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = strings.ReplaceAll(cell, "'", "''")
			}
			tuples = append(tuples, "('"+strings.Join(cells, "', '")+"')")
		}
		d.Exec("INSERT INTO " + table + " VALUES " + strings.Join(tuples, ", "))
	}
}
