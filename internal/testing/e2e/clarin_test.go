package e2e

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

// mixedEndpoint has a dictionary of an institution, and two without one.
func mixedEndpoint(t *testing.T) string {
	dictionary := func(title, lang, definition string) adapter.ResourceConfig {
		r := adaptertest.Table(t, lang, "lemma,definition\ndog,"+definition+"\n")
		r.Title = adapter.Names{"en": title}
		r.Lang = lang
		return r
	}
	owned := dictionary("Academy Dictionary", "eng", "a tame canine")
	owned.Institution = adapter.Names{"en": "Example Academy"}
	return adaptertest.Serve(t, adaptertest.Handler(t, owned, dictionary("Danish Glossary", "dan", "alligevel"), dictionary("Swedish Glossary", "swe", "avled")))
}

// fakeWebLicht fetches its input with no login, as WebLicht does, and shows it.
func fakeWebLicht(t *testing.T) string {
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		file, err := http.Get(r.FormValue("input"))
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadGateway)
			return
		}
		defer file.Body.Close()
		w.Header().Set("Content-Type", "text/plain")
		_, _ = io.Copy(w, file.Body)
	}))
}

func TestThePortalHandsHitsOverToWebLicht(t *testing.T) {
	b := newBrowser(t)
	portal := serve(t, "aggregator", "serve", "--state-dir", t.TempDir(), "--endpoint", mixedEndpoint(t), "--weblicht", fakeWebLicht(t))
	b.open(portal.url + "search?query=dog")
	b.click("#export summary")
	contains(t, b.text(), "TCF", "Open in WebLicht: English", "Open in WebLicht: Danish")
	file := get(t, b.eval(`document.querySelector("#weblicht a[href*='lang=dan']").href`)).body
	contains(t, file, `lang="da"><text>dog: alligevel</text>`)

	if r := get(t, portal.url+"weblicht?query=nothing"); r.StatusCode != http.StatusUnprocessableEntity {
		t.Errorf("a search without hits gives HTTP %d", r.StatusCode)
	}
}

func TestThePortalShowsTitlesWhereThereIsNoInstitution(t *testing.T) {
	endpoint := mixedEndpoint(t)
	b := newBrowser(t)
	portal := serve(t, "aggregator", "serve", "--state-dir", t.TempDir(), "--endpoint", endpoint)
	const choices = `[...document.querySelectorAll("#filter-institution a span:first-child")].map(e => e.textContent).join()`

	b.open(portal.url + "search?query=dog")
	if got := b.eval(choices); got != "Example Academy,Danish Glossary,Swedish Glossary" {
		t.Errorf("the institutions are %s", got)
	}
	b.visit("#filter-institution li:nth-child(2) a", "alligevel")
	if text := b.text(); strings.Contains(text, "tame canine") || strings.Contains(text, "WebLicht") {
		t.Errorf("one resource is chosen, and the page reads %s", text)
	}

	const all = "Example Academy; Danish Glossary; Swedish Glossary"
	b.open(portal.url + "search?query=dog&institution=" + endpoint)
	if got := b.eval(choices); got != all {
		t.Errorf("the endpoint is called %s", got)
	}
	b.open(portal.url + "stats")
	if got := b.eval(`location.pathname + " " + document.querySelector(".endpoint h2").textContent`); !strings.HasPrefix(got, "/health "+all) {
		t.Errorf("/stats leads to %s", got)
	}
}
