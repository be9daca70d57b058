package harvest

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/sru"
)

func TestCKAN(t *testing.T) {
	var lock sync.Mutex
	names := strings.Fields("a b c d e f")
	down := true
	deletion := true
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		lock.Lock()
		defer lock.Unlock()
		start, _ := strconv.Atoi(r.FormValue("start"))
		switch {
		case r.URL.Path != "/data/api/3/action/package_search":
			fmt.Fprint(w, "<!DOCTYPE html><title>Welcome</title>")
			return
		case start == 4 && down:
			w.WriteHeader(http.StatusBadGateway)
			return
		case start == 4 && deletion:
			names, deletion = names[1:], false
		case r.FormValue("fq") == "stuck":
			start = 0
		}
		var packages []string
		for _, name := range names[start:min(start+2, len(names))] { // fewer than were requested
			packages = append(packages, fmt.Sprintf(`{"id": "id-%s", "name": %[1]q, "title": %[1]q, "notes": ""}`, name))
		}
		fmt.Fprintf(w, `{"success": true, "result": {"count": %d, "results": [%s]}}`, len(names), strings.Join(packages, ","))
	}) + "/data"
	change := func(do func()) {
		lock.Lock()
		defer lock.Unlock()
		do()
	}
	r := newRig(t)
	r.fails(site+"/", "listing packages from number 5")
	change(func() { down = false })
	if report := r.harvest(site+"/dataset", "a b c d e f"); report.Records() != 2 {
		t.Errorf("%+v", report)
	}
	r.harvest(site+"/api/3/action/package_search?rows=5", "b c d e f")
	r.unchanged(site)
	if first := r.records()[0]; first.ID != "id-b" || !slices.Contains(first.Links, record.Link{URL: site + "/dataset/b", Role: record.Self}) {
		t.Errorf("%+v", first)
	}
	r.fails(site+"?fq=stuck", "endless loop")

	r = newRig(t)
	change(func() { down = true })
	r.fails(site, "502")
	change(func() {
		names = strings.Fields("c d e f g h")
		down = false
	})
	r.harvest(site, "c d e f g h")
}

type described struct{ sru.Endpoint }

func (described) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: []sru.Resource{{
		PID: "hdl:11/all", Title: sru.Names{"en": "All"}, Languages: []string{"deu"}, Children: []sru.Resource{{
			PID: "hdl:11/part", Title: sru.Names{"en": "Part"}, Institution: sru.Names{"en": "Academy"}, Languages: []string{"deu"},
			LandingPage: "https://example.org/part", QueryTypes: []sru.QueryType{sru.LexCQL},
		}},
	}}}, nil
}

func TestEndpointDescriptions(t *testing.T) {
	r := newRig(t)
	serverURL := serve(t, (&sru.Handler{Endpoint: described{}}).ServeHTTP)
	r.harvest(strings.Replace(serverURL, "//", "//me:s3cret@", 1)+"?operation=explain", "All Part")
	r.unchanged(serverURL)
	part := r.records()[1]
	for f, want := range map[record.Field]string{
		record.Identifier: "hdl:11/part", record.Language: "deu", record.Organisation: "Academy", record.Collection: "All", record.Type: "lexicon",
	} {
		if got := part.Values(f); !slices.Equal(got, []string{want}) {
			t.Errorf("%s: %q", f, got)
		}
	}
	if len(part.Links) != 2 || part.Links[0].Role != record.LandingPage || part.Links[1].Role != record.SearchService || part.Links[1].URL != serverURL {
		t.Error(part.Links)
	}
}

func TestATruncatedDescriptionDeletesNothing(t *testing.T) {
	var truncate atomic.Bool
	endpoint := serve(t, func(w http.ResponseWriter, r *http.Request) {
		complete := httptest.NewRecorder()
		(&sru.Handler{Endpoint: described{}}).ServeHTTP(complete, r)
		body := complete.Body.String()
		if part := strings.Index(body, "hdl:11/part"); truncate.Load() && part >= 0 {
			body = body[:strings.LastIndexByte(body[:part], '<')]
		}
		fmt.Fprint(w, body)
	})
	r := newRig(t)
	r.harvest(endpoint, "All Part")
	truncate.Store(true)
	if report := r.harvest(endpoint, "All Part"); report.Records() != 1 {
		t.Errorf("want one record from the truncated description, got %+v", report)
	}
}

func TestFilesOnTheWeb(t *testing.T) {
	static := `<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository"` + namespaces + `><Identify/>
		<ListRecords metadataPrefix="oai_dc">` + oaiRecord("1", "", "poor") + oaiRecord("2", "", "only") + `</ListRecords>
		<ListRecords metadataPrefix="olac">` + oaiRecord("1", "", "rich") + oaiRecord("1", "", "twin") + `</ListRecords></Repository>`
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/static.xml":
			fmt.Fprint(w, static)
		case "/dump":
			fmt.Fprint(w, zipped("a.xml", dc("a")))
		case "/signed":
			if r.URL.RawQuery != "z=1&a=2" {
				w.WriteHeader(http.StatusForbidden)
			}
			fmt.Fprint(w, withID("x", "signed"))
		case "/huge":
			w.Header().Set("Content-Length", "1000000000")
		case "/":
			fmt.Fprint(w, "<html></html>")
		default:
			http.NotFound(w, r)
		}
	})
	r := newRig(t)
	r.harvest(site+"/static.xml", "only rich twin")
	r.logged("same OAI identifier; all are kept")
	newRig(t).harvest(site+"/dump", "a")
	newRig(t).harvest(site+"/signed?z=1&a=2", "signed")
	r.fails(site+"/huge", "limit of 256 MiB")
	r.fails(site, "home page")
	r.fails(strings.Replace(site, "//", "//me:s3cret@", 1)+"/typo", "me:xxxxx@")
	r.fails(site+"/typo", "404")
}
