package federation_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

// eventually waits for what a background scan is to bring about.
func eventually(t *testing.T, want string, got func() string) {
	t.Helper()
	for giveUp := time.Now().Add(time.Minute); got() != want; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(giveUp) {
			t.Fatalf("got %s, want %s", got(), want)
		}
	}
}

func listed(f *federation.Federation) func() string {
	return func() string {
		var list []string
		for _, r := range f.Resources() {
			list = append(list, strings.TrimSpace(r.PID+map[bool]string{true: " stale"}[r.Stale]+" "+r.Institution.In("en")))
		}
		return strings.Join(list, ", ")
	}
}

func TestLastGoodDescriptionIsKept(t *testing.T) {
	good := adaptertest.Handler(t, adaptertest.Table(t, "a", dogs))
	endpoint := &swappable{handler: good}
	config := federation.Config{Endpoints: []string{adaptertest.Serve(t, endpoint)}, Rescan: 10 * time.Millisecond, StateDir: t.TempDir()}
	f := start(t, config)
	eventually(t, "a", listed(f))
	id := f.Resources()[0].ID

	endpoint.set(searches(http.NotFoundHandler(), good))
	eventually(t, "a stale", listed(f))
	f.Close()

	f = start(t, config)
	if result := search(t, f, federation.Query{Text: "dog", Resources: []string{id}}); statuses(result) != "a ok 2" || !result.Resources[0].Stale {
		t.Errorf("after a restart: %+v", result.Resources)
	}
	endpoint.set(adaptertest.Handler(t, adaptertest.Table(t, "a", dogs), adaptertest.Table(t, "b", dogs)))
	eventually(t, "a, b", listed(f))
	if f.Resources()[0].ID != id {
		t.Error("a rescan has changed an id")
	}
}

func TestSlowExplainJoinsLate(t *testing.T) {
	release := make(chan struct{})
	late := adaptertest.Handler(t, adaptertest.Table(t, "late", dogs))
	f := start(t, federation.Config{Timeout: 20 * time.Millisecond, Endpoints: []string{adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		<-release
		late.ServeHTTP(w, r)
	}))}})
	f.WaitReady(t.Context())
	if !f.Ready() || f.Endpoints()[0].State != "pending" {
		t.Errorf("%+v", f.Endpoints())
	}
	close(release)
	eventually(t, "late", listed(f))
}

func registry(urls ...string) http.Handler {
	var rows []string
	for i, url := range urls {
		rows = append(rows, fmt.Sprintf(`{"pk": %d, "fields": {"uri": %q, "centre": 7, "note": ""}}`, i, url))
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, map[string]string{
			"/api/model/FCSEndpoint": "[" + strings.Join(rows, ",") + "]",
			"/api/model/Centre":      `[{"pk": 7, "fields": {"name": "Centre", "consortium": 2}}, {"pk": 8, "fields": {"name": "Other", "consortium": null}}]`,
			"/api/model/Consortium":  `[{"pk": 2, "fields": {"name": "Union"}}]`,
		}[r.URL.Path])
	})
}

func TestRegistry(t *testing.T) {
	byHand, a, b, off := table(t, "hand", dogs), table(t, "a", dogs), table(t, "b", dogs), table(t, "off", dogs)
	centres := &swappable{handler: registry(a, "file:///none", off, byHand)}
	config := federation.Config{Registry: adaptertest.Serve(t, centres), Endpoints: []string{byHand}, Rescan: 10 * time.Millisecond, StateDir: t.TempDir(),
		Overrides: []federation.Override{{URL: strings.TrimSuffix(off, "/"), Off: true}, {URL: b, Institution: "Renamed"}}}
	f := start(t, config)
	eventually(t, "hand, a Centre", listed(f))
	if f.Endpoints()[1].Consortium != "Union" {
		t.Errorf("%+v", f.Endpoints())
	}
	centres.set(registry(b))
	eventually(t, "hand, b Renamed", listed(f))
	f.Close()

	centres.set(http.NotFoundHandler())
	eventually(t, "hand, b Renamed", listed(start(t, config)))
}
