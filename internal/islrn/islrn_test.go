package islrn_test

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

var quiet = slog.New(slog.DiscardHandler)

// Each of these runs on both engines, and gets a function that returns the DSN of an empty database.
var suite = map[string]func(t *testing.T, fresh func() string){
	"RequestLifecycle": testRequestLifecycle, "Versions": testVersions, "ConcurrentAccept": testConcurrentAccept, "NumbersArePermanent": testNumbersArePermanent,
	"Search": testSearch, "Contact": testContact, "Outbox": testOutbox, "Mirror": testMirror, "Backup": testBackup, "OlderBackup": testOlderBackup,
}

func sqlite(t testing.TB) string { return filepath.Join(t.TempDir(), "catalog.db") }

func TestSQLite(t *testing.T) {
	for name, test := range suite {
		if concurrent := name == "ConcurrentAccept" || name == "Outbox"; concurrent || !testing.Short() {
			t.Run(name, func(t *testing.T) { test(t, func() string { return sqlite(t) }) })
		}
	}
}

func TestPostgreSQL(t *testing.T) {
	if testing.Short() {
		t.Skip("a database server takes a while")
	}
	server := testenv.Postgres(t).URL
	admin := must(sql.Open("pgx", server))
	defer admin.Close()
	var count int
	for name, test := range suite {
		t.Run(name, func(t *testing.T) {
			test(t, func() string {
				count++
				must(admin.Exec(fmt.Sprint("CREATE SCHEMA s", count)))
				return fmt.Sprint(server, "&search_path=s", count)
			})
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// status returns the HTTP status that the API would send.
func status[T any](_ T, err error) int {
	if userErr, ok := errors.AsType[*islrn.UserError](err); ok {
		return userErr.Status
	} else if _, ok := errors.AsType[islrn.FieldErrors](err); ok {
		return http.StatusUnprocessableEntity
	}
	return must(http.StatusOK, err)
}

func asJSON(value any) string { return string(must(json.Marshal(value))) }

type site struct {
	testing.TB
	*islrn.Registry
	provider, moderator, administrator context.Context
}

func siteOf(t testing.TB, r *islrn.Registry) site {
	ctx := t.Context()
	return site{t, r, sample.As(ctx, islrn.Provider), sample.As(ctx, islrn.Moderator), sample.As(ctx, islrn.Administrator)}
}

func newSite(t testing.TB, dsn string) site {
	return siteOf(t, must(sample.Empty(t.Context(), catalogtest.Over(t, must(store.Open(t.Context(), dsn))), "https://portal.example/")))
}

// open opens an existing registry, as another process would.
func open(t testing.TB, dsn string) site {
	c := catalogtest.Over(t, must(store.Open(t.Context(), dsn)))
	r := must(islrn.Open(t.Context(), c.Store))
	r.Catalog = c
	return siteOf(t, r)
}

func draft(title string) islrn.Draft {
	return islrn.Draft{Metadata: islrn.Metadata{Title: title, Type: "corpus", Languages: []string{"deu"}, Organisation: "An academy"}}
}

var accept = islrn.Step{Action: islrn.Accept}

func (s site) submit(d islrn.Draft) int { return must(s.Submit(s.provider, d)).ID }

func (s site) issue(d islrn.Draft) string {
	return must(s.Perform(s.moderator, s.submit(d), accept)).Number
}

func (s site) approve(name string) context.Context {
	must(s.Appoint(s.administrator, islrn.Appointment{Identifier: name + "@demo.example", Role: islrn.Provider, Mail: name + "@demo.example"}))
	return sample.As(s.Context(), name)
}

func (s site) backup() string {
	var file bytes.Buffer
	must(0, s.Backup(islrn.AsOperator(s.Context()), &file))
	return file.String()
}

func (s site) equal(what string, got, want any) {
	s.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		s.Errorf("%s: got %.2000v, want %.2000v", what, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func (s site) has(text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.Errorf("no %q in %.2000s", part, text)
		}
	}
}

func (s site) lacks(text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			s.Errorf("%q in %.2000s", part, text)
		}
	}
}
