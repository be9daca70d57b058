package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

const (
	sampleSchemas = "../../demo/records"
	sampleCentre  = sampleSchemas + "/centre"
	invalidSample = sampleCentre + "/card-file.xml"
	validSample   = sampleCentre + "/english-dictionary.xml"
)

type curated struct {
	File        string
	Score, Max  float64
	SchemaValid *bool
	Fatal       bool
	Count       int
	Records     []curated
	History     []struct{ Score float64 }
}

func curateOffline(t *testing.T, args ...string) outcome {
	t.Helper()
	return run(t, append([]string{"catalog", "curate", "--offline", "--schemas", sampleSchemas}, args...)...)
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestCurateOnTheCommandLine(t *testing.T) {
	contains(t, curateOffline(t, invalidSample).stdout, "of 10, invalid", `line 13: <PublicationDate>: found "last spring"`, "add a licence in <Publication/Licence>: +0.07")
	contains(t, curateOffline(t, sampleCentre).stdout, "8 records", "7 valid, 1 invalid", "Lowest-scoring records")
	contains(t, curateOffline(t, sampleCentre, "--format", "xml").stdout, "<collection-report>", "<numOfFiles>8</numOfFiles>")
	contains(t, curateOffline(t, "clarin.eu:cr1:p_1").stdout+curateOffline(t, sampleSchemas+"/p_1.xsd", "--format", "xml").stdout, "profile SampleResource", "<profile-report>")

	one := decode[curated](t, curateOffline(t, validSample, "--format", "json").stdout)
	broken := adaptertest.File(t, "broken.xml", "<CMD>")
	several := decode[curated](t, curateOffline(t, broken, validSample, "--format", "json").stdout)
	if one.File != validSample || one.Max != 10 || !*one.SchemaValid || several.Score != one.Score || len(several.Records) != 2 || !several.Records[0].Fatal || several.Records[0].SchemaValid != nil {
		t.Errorf("%+v\n%+v", one, several)
	}

	for args, want := range map[string]int{
		validSample + " --min-score 8 --require-valid": 0, validSample + " --min-score 9": 1, sampleCentre + " --min-score 50%": 0, sampleCentre + " --min-score 60%": 1,
		invalidSample: 0, invalidSample + " --require-valid": 1, sampleSchemas + "/archive": 1, "missing.xml": 1,
		sampleCentre + " " + sampleSchemas + "/p_1.xsd --min-score 5": 0, sampleSchemas + "/p_1.xsd --min-score 2": 1,
		"": 2, validSample + " --min-score high": 2, validSample + " --facets nmae": 2, validSample + " --max-size 0": 2,
	} {
		if out := curateOffline(t, strings.Fields(args)...); out.status != want {
			t.Errorf("%q: %.600v", args, out)
		}
	}
}

func TestNormalisedCopiesLeaveTheOriginals(t *testing.T) {
	original := textOf(t, validSample)
	path := adaptertest.File(t, "a.xml", original)
	dir := filepath.Dir(path)
	copies := filepath.Join(t.TempDir(), "copies")
	reports := t.TempDir()
	curateOffline(t, dir, path, "--normalised", copies, "--reports", reports, "--format", "json")
	contains(t, textOf(t, filepath.Join(copies, "a.xml")), "<Language>eng<", "<Country>GB<", "<Licence>MIT<")
	contains(t, textOf(t, filepath.Join(reports, "a-2.xml.report.json")), "duplicate-self-link")
	for _, into := range []string{dir, filepath.Join(dir, "new"), copies} {
		if out := curateOffline(t, dir, "--normalised", into); out.status != 2 || textOf(t, path) != original {
			t.Errorf("%s: %+v", into, out)
		}
	}
}

// linkedSample serves a record whose landing page is missing, and a profile.
func linkedSample(t *testing.T) (address, record string, requests *atomic.Int32) {
	requests = new(atomic.Int32)
	server := httptest.NewUnstartedServer(nil)
	address = "http://" + server.Listener.Addr().String()
	record = strings.ReplaceAll(textOf(t, validSample), "https://archive.example", address)
	files := map[string]string{"/record": record, "/profile": textOf(t, sampleSchemas+"/p_1.xsd")}
	server.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if files[r.URL.Path] == "" {
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, files[r.URL.Path])
	})
	server.Start()
	t.Cleanup(server.Close)
	return address, record, requests
}

func TestHarvestsFillADashboard(t *testing.T) {
	site, record, requests := linkedSample(t)
	db := filepath.Join(t.TempDir(), "db")
	path := adaptertest.File(t, "a.xml", record)
	for _, flags := range [][]string{nil, {"--no-curate"}, nil} {
		harvestInto(t, db, append(flags, path, "--source", "a/b c", "--schemas", sampleSchemas)...)
	}
	portal := serve(t, "aggregator", "serve", "--catalog", db, "--schemas", sampleSchemas)
	dashboard := func() curated {
		return decode[curated](t, get(t, portal.url+"api/v1/curation/dashboard?source=a%2Fb+c").body)
	}
	if d := dashboard(); len(d.History) != 2 || d.Count != 1 || d.Max != 10 {
		t.Errorf("%+v", d)
	}

	// The test's own server stands for a private host.
	contains(t, send(t, http.DefaultClient, http.MethodPost, portal.url+"api/v1/curation?format=text", record).body, "private address")
	for _, route := range []string{"api/v1/curation", "curation"} {
		if r := get(t, portal.url+route+"?url="+url.QueryEscape(site+"/record")); r.StatusCode != http.StatusBadRequest || requests.Load() > 0 {
			t.Errorf("%s: %s after %d requests", route, r.Status, requests.Load())
		}
	}

	online := []string{"catalog", "curate", "--schemas", sampleSchemas, "--allow-private", "127.0.0.1", "--pause", "0s"}
	contains(t, run(t, append(online, site+"/record")...).stdout+run(t, append(online, site+"/profile")...).stdout, "of 11, valid", "404 Not Found", "facets covered")
	contains(t, run(t, append(online, "--db", db)...).stdout, "1 checked, 1 broken")
	if d := dashboard(); len(d.History) != 3 || d.Max != 11 {
		t.Errorf("%+v", d)
	}
	contains(t, get(t, portal.url+"curation/sources?source=a%2Fb+c").body, site+"/english-dictionary", "404 Not Found")
}

func TestCurationInTheAPI(t *testing.T) {
	api := startDemo(t).url + "api/v1/curation"
	post := func(query, body string, header ...string) reply {
		return send(t, http.DefaultClient, http.MethodPost, api+query, body, header...)
	}
	record := textOf(t, invalidSample)
	if r := decode[curated](t, post("?name=a.xml", record, "Content-Type", "application/x-www-form-urlencoded").body); r.File != "a.xml" || *r.SchemaValid {
		t.Errorf("%+v", r)
	}
	form := "--b\r\nContent-Disposition: form-data; name=file; filename=b.xml\r\n\r\n" + record + "\r\n--b--\r\n"
	contains(t, post("?format=xml", form, "Content-Type", "multipart/form-data; boundary=b").body, "<instance-report>", "<path>b.xml</path>")
	contains(t, post("", record+strings.Repeat(" ", 11<<20)).body, `"severity":"fatal"`, "10 MiB")
	contains(t, post("", textOf(t, sampleSchemas+"/p_1.xsd")).body, `"withConcept":9`)
	contains(t, get(t, api+"/sources").body, `"source":"Sample centre"`)
	for r, want := range map[*http.Response]int{
		post("", "").Response: 400, post("", form[:80], "Content-Type", "multipart/form-data; boundary=b").Response: 400, get(t, api+"?url=x").Response: 400,
		get(t, api+"/records/none").Response: 404, get(t, api+"/dashboard?source=Sample+archive").Response: 404,
	} {
		if r.StatusCode != want {
			t.Errorf("%s %s: %s", r.Request.Method, r.Request.URL, r.Status)
		}
	}
}

func TestAProvidersWayThroughCuration(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t).url
	b.open(portal + "curation")
	b.audit()
	b.visit("#sources a", "Lowest-scoring records")
	b.until(`document.querySelectorAll("#trend circle").length == 4 && document.querySelectorAll("#spread rect").length > 1`)
	b.audit()
	b.visit("#weakest a", "last spring")
	b.audit()

	b.open(portal + "curation")
	b.visit("#curate button", "Nothing was sent")
	record := strings.Replace(textOf(t, invalidSample), "Sample Card File", "&lt;b>Cards", 1)
	b.set("#curate textarea", "\n"+record)
	b.visit("#curate button", "Invalid")
	contains(t, b.text(), "<b>Cards", "line 13", "Add a licence in <Publication/Licence>", "+0.07")
	b.audit()
	b.eval(`(e => e.value = e.value.replace("last spring", "2025"))(document.querySelector("#curate textarea"))`)
	b.visit("#curate button", "Valid ·")

	b.visit(`a[hreflang="de"]`, "Wie gut sind Ihre Metadaten?")
	profile, _ := filepath.Abs(sampleSchemas + "/p_1.xsd")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#curate [type=file]"), []string{profile}))
	b.visit("#curate button", "Ergänzen Sie ein Element für „Genre“")
	b.audit()
	b.set("#curate textarea", "<CMD>\n<a></CMD>")
	b.visit("#curate button", "Abbruch")
	contains(t, b.text(), "Zeile 2", "0,00")
}
