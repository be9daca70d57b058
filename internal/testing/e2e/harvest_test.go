package e2e

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

const metaShareRecords = 2442

func harvestInto(t *testing.T, db string, args ...string) outcome {
	t.Helper()
	out := run(t, append([]string{"catalog", "harvest", "--offline", "--db", db}, args...)...)
	if out.status != 0 {
		t.Fatalf("%+v", out)
	}
	return out
}

func exportedLines(t *testing.T, db string) []string {
	t.Helper()
	out := run(t, "catalog", "export", "--db", db)
	if out.status != 0 {
		t.Fatal(out.stderr)
	}
	return slices.Collect(strings.Lines(out.stdout))
}

// metaShareServer serves the saved pages. Before each, it calls whatever is in hook.
func metaShareServer(t *testing.T, dump string, hook *atomic.Pointer[func(page int, w http.ResponseWriter, body []byte)]) string {
	archive, err := zip.OpenReader(dump)
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch token := r.FormValue("resumptionToken"); {
		case r.FormValue("verb") == "Identify":
			fmt.Fprint(w, "<OAI-PMH><Identify><deletedRecord>persistent</deletedRecord></Identify></OAI-PMH>")
		case r.FormValue("verb") == "ListMetadataFormats":
			fmt.Fprint(w, `<OAI-PMH><ListMetadataFormats><metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>
				<metadataFormat><metadataPrefix>metashare</metadataPrefix></metadataFormat></ListMetadataFormats></OAI-PMH>`)
		case r.FormValue("from") == "2014-10-03", token == "" && r.FormValue("metadataPrefix") != "metashare":
			fmt.Fprint(w, `<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>`)
		default:
			page := slices.IndexFunc([]string{"", "1000", "2000", "3000"}, func(cursor string) bool {
				return token == cursor || token == "cursor%3D"+cursor+"%26metadataPrefix%3Dmetashare"
			})
			body, _ := fs.ReadFile(archive, archive.File[page].Name)
			(*hook.Load())(page, w, body)
			_, _ = w.Write(body)
		}
	}))
	t.Cleanup(func() { server.Close(); archive.Close() })
	return server.URL
}

func TestHarvestSurvivesInterruptions(t *testing.T) {
	dump := testenv.Data(t, "metadata/metashare/oai-pages.zip")
	fromFile := filepath.Join(t.TempDir(), "file.db")
	contains(t, harvestInto(t, fromFile, dump, "--source", "ms").stdout, fmt.Sprint("ms: ", metaShareRecords, " added"), "0 bad")
	want := exportedLines(t, fromFile)
	if len(want) != metaShareRecords {
		t.Fatal(len(want))
	}
	t.Run("SQLite", func(t *testing.T) { interruptedHarvest(t, filepath.Join(t.TempDir(), "c.db"), dump, want) })
	t.Run("PostgreSQL", func(t *testing.T) { interruptedHarvest(t, testenv.Postgres(t).URL, dump, want) })
}

// interruptedHarvest has first the server fail, and then the harvester killed.
func interruptedHarvest(t *testing.T, db, dump string, want []string) {
	var hook atomic.Pointer[func(int, http.ResponseWriter, []byte)]
	atPage := func(do func(int, http.ResponseWriter, []byte)) { hook.Store(&do) }
	server := metaShareServer(t, dump, &hook)
	args := []string{"catalog", "harvest", server, "--offline", "--db", db, "--source", "ms", "--retries", "1"}

	atPage(func(page int, w http.ResponseWriter, body []byte) {
		if page == 1 {
			_, _ = w.Write(body[:len(body)/2])
			panic(http.ErrAbortHandler)
		}
	})
	if out := run(t, args...); out.status != 1 || !strings.Contains(out.stderr, "cursor%253D1000") {
		t.Fatalf("%+v", out)
	}

	reached := make(chan bool, 1)
	atPage(func(page int, _ http.ResponseWriter, _ []byte) {
		switch page {
		case 0:
			t.Error("the harvest has started again")
		case 2:
			reached <- true
		}
	})
	doomed := command(t.Context(), args...)
	if err := doomed.Start(); err != nil {
		t.Fatal(err)
	}
	select {
	case <-reached:
	case <-time.After(time.Minute):
	}
	time.Sleep(100 * time.Millisecond) // into the work on that page
	if doomed.Process.Kill() != nil || doomed.Wait() == nil || len(exportedLines(t, db)) == metaShareRecords {
		t.Fatal("the harvest was not killed midway")
	}

	contains(t, run(t, args...).stderr, "resuming", "progress")
	if got := exportedLines(t, db); !slices.Equal(got, want) {
		t.Errorf("the %d records differ from those of the file", len(got))
	}
	contains(t, run(t, args...).stdout, "0 added, 0 changed, 0 unchanged, 0 deleted")
}

func TestEveryCMDIRecordLoads(t *testing.T) {
	db := filepath.Join(t.TempDir(), "c.db")
	records := testenv.Data(t, "metadata/cmdi/records")
	contains(t, harvestInto(t, db, records).stdout, "records: 452 added", "0 bad")
	out := harvestInto(t, db, records, "--schemas", filepath.Dir(records), "--format", "json",
		"--mapping", testenv.Data(t, "metadata/vlo-mapping/mapping/facetConcepts.xml"))
	if report := decode[struct{ Added, Changed, Bad int }](t, out.stdout); report.Changed < 200 || report.Added+report.Bad > 0 || len(exportedLines(t, db)) != 452 {
		t.Error(out.stdout)
	}
}

func TestProfilesAreFetchedOnlyOnRequest(t *testing.T) {
	var requests atomic.Int32
	registry := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:cmd="http://www.clarin.eu/cmd/1"
			targetNamespace="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1"><element name="Ding"><complexType><sequence>
			<element name="Wie" cmd:ConceptLink="http://purl.org/dc/terms/title"/></sequence></complexType></element></schema>`)
	}))
	defer registry.Close()
	file := adaptertest.File(t, "r.cmdi", `<CMD xmlns="http://www.clarin.eu/cmd/1"><Header><MdProfile>clarin.eu:cr1:p_1</MdProfile></Header>
		<Components><Ding xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1"><Wie>Wortliste</Wie></Ding></Components></CMD>`)
	db := filepath.Join(t.TempDir(), "c.db")
	args := []string{"catalog", "harvest", file, "--db", db, "--cache-dir", t.TempDir(), "--component-registry", registry.URL}
	for i, c := range []struct {
		offline  string
		requests int32
	}{{"true", 0}, {"false", 1}, {"false", 1}, {"true", 1}} {
		out := run(t, append(args, "--offline="+c.offline)...)
		if mapped := strings.Contains(exportedLines(t, db)[0], `"title":[{"original":"Wortliste"`); requests.Load() != c.requests || mapped != (i > 0) {
			t.Errorf("run %d: %d requests, mapped: %t, %+v", i, requests.Load(), mapped, out)
		}
	}
}

func TestHarvestingTheFederationAndCheckingItsLinks(t *testing.T) {
	endpoint := serve(t, "endpoint-adapter", "serve", "--lang", "nld", adaptertest.File(t, "woorden.csv", "lemma\nhond\n"))
	portal := serve(t, "aggregator", "serve", "--endpoint", endpoint.url)
	db := filepath.Join(t.TempDir(), "c.db")
	harvestInto(t, db, endpoint.url, portal.url+"sru")
	lines := exportedLines(t, db)
	if len(lines) != 2 {
		t.Fatal(lines)
	}
	for _, line := range lines {
		contains(t, line, `"value":"nld"`, `"role":"searchService"`, `"closeMatches"`)
		for _, link := range decode[struct{ Links []struct{ URL string } }](t, line).Links {
			if link.URL != endpoint.url && link.URL != portal.url+"sru" {
				t.Fatalf("%s is no server of this test", link.URL)
			}
		}
	}
	contains(t, run(t, "catalog", "links", "--db", db).stdout, "private address")
	contains(t, run(t, "catalog", "links", "--db", db, "--allow-private", "127.0.0.1", "--max-age", "0", "--pause", "0", "--format", "json").stdout, `"status":200`)

	source := decode[[]struct{ Source string }](t, run(t, "catalog", "sources", "--db", db, "--format", "json").stdout)[0].Source
	contains(t, run(t, "catalog", "remove", source, "--db", db).stdout, "1 deleted")
	contains(t, run(t, "catalog", "export", "--db", db, "--format", "ttl").stdout, "dcat:endpointURL <"+portal.url+"sru>")
}

func TestCatalogFaults(t *testing.T) {
	typo := filepath.Join(t.TempDir(), "typo.db")
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"harvest", "a.xml", "--offline"}, 2, "--db"},
		{[]string{"harvest", "missing.xml", "--offline", "--db", typo}, 1, "missing.xml: no such file"},
		{[]string{"harvest", ".", "--offline", "--db", typo, "--schemas", "nowhere"}, 2, "nowhere"},
		{[]string{"export", "--db", typo}, 1, "typo.db: the catalogue does not exist"},
		{[]string{"export", "--db", typo, "--format", "xml"}, 2, "jsonld"},
		{[]string{"links", "--db", typo, "--allow-private", "yes"}, 2, "10.0.0.0/8"},
	} {
		if out := run(t, append([]string{"catalog"}, c.args...)...); out.status != c.status || !strings.Contains(out.stderr, c.want) {
			t.Errorf("%q: %+v", c.args, out)
		}
	}
	if _, err := os.Stat(typo); err == nil {
		t.Error("a typo has made a catalogue")
	}
}
