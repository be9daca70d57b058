package curate_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// site serves a record, and otherwise responds with the status that a path starts with.
func site(t *testing.T) (url string, requests *atomic.Int32) {
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		var status int
		if _, err := fmt.Sscanf(r.URL.Path, "/%d", &status); err != nil {
			fmt.Fprint(w, good)
			return
		}
		w.Header().Set("Location", r.FormValue("to"))
		w.WriteHeader(status)
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func online(t *testing.T) *curate.Curator {
	c := curator(t)
	c.Links = &linkcheck.Checker{Transport: http.DefaultTransport}
	return c
}

func TestLinksAreChecked(t *testing.T) {
	url, _ := site(t)
	r := submit(t, online(t), changed("urn:a", url+"/200", "urn:b", url+"/404", "Märchen", url+"/404</title><title>"+url+"/429</title><title>"+url+" is a site")).Record
	want := "error line 4: fix the link " + url + "/404 in <ResourceRef> (404 Not Found): +0.50\ninfo links that were not checked are left out of the score"
	if findingsText(r.Assessment) != want || r.Max != 11 || r.Links != (curate.Links{Total: 4, Unique: 3, InProxies: 1, Checked: 2, Broken: 1}) {
		t.Errorf("%+v of %v:\n%s", r.Links, r.Max, findingsText(r.Assessment))
	}
}

func TestASubmissionHasOnlySomeOfItsLinksChecked(t *testing.T) {
	url, requests := site(t)
	var links strings.Builder
	for i := range 80 {
		fmt.Fprintf(&links, "<title>%s/200/%d</title>", url, i)
	}
	if r := submit(t, online(t), changed("<language>", links.String()+"<language>")).Record; r.Links.Checked != 50 || r.Links.Unique != 80 || requests.Load() != 50 {
		t.Errorf("%+v after %d requests", r.Links, requests.Load())
	}
}

// The test's own server stands for a private host.
func TestASubmissionReachesNoPrivateAddress(t *testing.T) {
	private, requests := site(t)
	c := curator(t)
	c.Links = new(linkcheck.Checker)
	r := submit(t, c, changed("urn:a", private+"/200", "https://catalog.clarin.eu", private, "?>", `?><!DOCTYPE c:CMD SYSTEM "`+private+`/dtd">`)).Record
	if !strings.Contains(findingsText(r.Assessment), "private address") || r.Validity() != "valid" {
		t.Errorf("%+v", r)
	}
	importing := strings.Replace(profile(7, "", "title"), "<xs:import ", `<xs:include schemaLocation="`+private+`/a"/><xs:import schemaLocation="`+private+`/b" `, 1)
	if p := submit(t, c, importing).Profile; !strings.Contains(findingsText(p.Assessment), "not fully assessed") {
		t.Errorf("%+v", p)
	}
	if _, err := c.SubmitURL(t.Context(), private+"/record"); !errors.Is(err, netguard.ErrPrivate) {
		t.Error(err)
	}
	if _, err := c.SubmitURL(t.Context(), "file://"+recordDir(t, "a.xml", good)+"/a.xml"); err == nil || !strings.Contains(err.Error(), "not a URL") {
		t.Error(err)
	}

	public, _ := site(t)
	c.Links.Transport = publicAt{public, netguard.New(nil)}
	if o, err := c.SubmitURL(t.Context(), public+"/302?to=/record"); err != nil || o.Record.Title != "Märchen" {
		t.Errorf("%+v, %v", o.Record, err)
	}
	if _, err := c.SubmitURL(t.Context(), public+"/302?to="+private+"/record"); !errors.Is(err, netguard.ErrPrivate) {
		t.Error(err)
	}
	if r := submit(t, c, changed("urn:a", public+"/302?to="+private+"/200")).Record; !strings.Contains(findingsText(r.Assessment), "private address") {
		t.Errorf("%+v", r)
	}
	if requests.Load() != 0 {
		t.Errorf("the private host has had %d requests", requests.Load())
	}
	if _, err := curator(t).SubmitURL(t.Context(), public+"/record"); !errors.Is(err, curate.ErrOffline) {
		t.Error(err)
	}
}

// publicAt lets one server on loopback pass for a public one.
type publicAt struct {
	url   string
	guard http.RoundTripper
}

func (p publicAt) RoundTrip(r *http.Request) (*http.Response, error) {
	if "http://"+r.URL.Host == p.url {
		return http.DefaultTransport.RoundTrip(r)
	}
	return p.guard.RoundTrip(r)
}
