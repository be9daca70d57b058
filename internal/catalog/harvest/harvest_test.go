package harvest

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A rig harvests into the source "s" of a fresh store.
type rig struct {
	Harvester
	t   testing.TB
	dir string // of the database
	log bytes.Buffer
}

func newRig(t testing.TB) *rig {
	r := &rig{t: t, dir: t.TempDir()}
	r.Store = must(store.Open(t.Context(), filepath.Join(r.dir, "c.db")))
	r.Retries = 1
	r.Log = slog.New(slog.NewTextHandler(&r.log, nil))
	t.Cleanup(func() { r.Store.Close() })
	return r
}

// harvest checks the titles of the live records afterwards, in alphabetical order.
func (r *rig) harvest(location, titles string) Report {
	r.t.Helper()
	report, err := r.Harvest(r.t.Context(), "s", location)
	if err != nil {
		r.t.Fatal(err, "\n", &r.log)
	}
	r.has(titles)
	return report
}

func (r *rig) fails(location, cause string) {
	r.t.Helper()
	if _, err := r.Harvest(r.t.Context(), "s", location); err == nil || !strings.Contains(err.Error(), cause) {
		r.t.Fatalf("got %v, want %q", err, cause)
	}
}

// unchanged harvests again.
func (r *rig) unchanged(location string) {
	r.t.Helper()
	before := must(r.Store.Generation(r.t.Context()))
	if report := must(r.Harvest(r.t.Context(), "s", location)); must(r.Store.Generation(r.t.Context())) != before {
		r.t.Errorf("the generation has changed: %+v", report)
	}
}

func (r *rig) records() (records []*record.Record) {
	for rec, err := range r.Store.Records(r.t.Context()) {
		records = append(records, must(rec, err))
	}
	return records
}

func (r *rig) has(want string) {
	r.t.Helper()
	var titles []string
	for _, rec := range r.records() {
		titles = append(titles, rec.Values(record.Title)...)
	}
	slices.Sort(titles)
	if strings.Join(titles, " ") != want {
		r.t.Fatalf("got %q, want %q\n%s", titles, want, &r.log)
	}
}

func (r *rig) logged(parts ...string) {
	r.t.Helper()
	for _, part := range parts {
		if !strings.Contains(r.log.String(), part) {
			r.t.Errorf("no %q in\n%s", part, &r.log)
		}
	}
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

const namespaces = ` xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"`

func dc(title string) string {
	return "<oai_dc:dc" + namespaces + "><dc:title>" + title + "</dc:title><dc:language>Dutch</dc:language></oai_dc:dc>"
}

// oaiRecord inherits its namespaces from [envelope]. It is deleted if it has no title.
func oaiRecord(id, datestamp, title string) string {
	header := fmt.Sprintf("<identifier>%s</identifier><datestamp>%s</datestamp></header>", id, datestamp)
	if title == "" {
		return `<record><header status="deleted">` + header + "</record>\n"
	}
	return "<record><header>" + header + "<metadata>" + strings.Replace(dc(title), namespaces, "", 1) + "</metadata></record>\n"
}

func envelope(content string) string {
	return `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"` + namespaces + ">\n" + content + "</OAI-PMH>"
}

func listOf(records ...string) string {
	return envelope("<ListRecords>" + strings.Join(records, "") + "</ListRecords>")
}
