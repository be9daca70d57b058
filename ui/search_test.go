package ui_test

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/ui"
	"github.com/lexfed/lexfed/ui/search"
)

// newSearchSite has two dictionaries, a corpus and the endpoints given.
func newSearchSite(t *testing.T, endpoints ...string) (site, *federation.Federation) {
	corpus := adapter.ResourceConfig{PID: "stories", Path: "../internal/demo/samples/english.conllu"}
	endpoints = append(endpoints, adaptertest.Serve(t, adaptertest.Handler(t,
		adaptertest.Table(t, "animals", "lemma,lang,pos,definition\ndog,en,n,a tame <i>canine</i>\ndog,en,v,to follow\ncat,en,n,a tame feline\n"),
		adaptertest.Table(t, "pets", "lemma,lang,pos,definition\ndog,en,n,a pet that barks\n"),
		corpus)))
	f, err := federation.Start(federation.Config{Endpoints: endpoints, Log: adaptertest.Quiet})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	f.WaitReady(t.Context())
	s := newSite(t, ui.Options{})
	search.Register(s.Portal, search.Options{Federation: f})
	return s, f
}

func TestSearchPages(t *testing.T) {
	s, f := newSearchSite(t)
	id := f.Resources()[0].ID
	for target, texts := range map[string][]string{
		"/?":                                    {"2 dictionaries", "1 corpus"},
		"/search?query=dog":                     {"a tame <i>canine</i>", "a pet that barks", "to follow", "3 hits"},
		"/search?query=dog&pos=VERB":            {"to follow", "1 hit"},
		"/search?query=dog&show=providers":      {"a pet that barks"},
		"/search?query=dog&show=compare":        {`class="comparison"`, "a pet that barks"},
		"/search?query=dog&show=why":            {`class="figures"`},
		"/search?query=dog&kind=corpus":         {`class="kwic"`, "<mark"},
		"/search?query=definition%3Dfeline":     {"<mark>feline</mark>"},
		"/search?query=dgo":                     {"No hits", "Did you mean:", `query=dog" dir="auto">dog</a>`},
		"/search?query=dogs":                    {"</bdi> is a form of <a", "a pet that barks", "(also searched: dog)", "expand=false"},
		"/search?query=d%C3%B3g.":               {"Also searched as <a", "a pet that barks"},
		"/search?query=dogs&expand=false":       {"No hits", "Search other spellings and base forms too"},
		"/entry?query=cats&n=1&resource=" + id:  {"a tame feline"},
		"/entry?query=cat&n=1&resource=" + id:   {"a tame feline"},
		"/resources?filter=pets&group=language": {">pets</a>"},
		"/resources/" + id + "?":                {"3 entries"},
		"/health?":                              {"3 resources"},
		"/help?":                                {"LexCQL", "FCS-QL"},
	} {
		if page := s.shows(target+"&locale=en", http.StatusOK, texts...); strings.Contains(page, "<i>canine") {
			t.Errorf("%s does not escape a definition", target)
		}
		s.shows(target+"&locale=de", http.StatusOK, `<html lang="de"`)
	}
	s.shows("/resources/unknown", http.StatusNotFound, "not currently available")
}

func TestStatusMessagesAreTranslated(t *testing.T) {
	down := httptest.NewServer(nil)
	down.Close()
	s, _ := newSearchSite(t, down.URL)
	s.shows("/search?query=dog", http.StatusOK, "connection refused", "is not a dictionary")
	s.shows("/search?query=dog&locale=de", http.StatusOK, "Die Verbindung wurde abgelehnt", "ist kein Wörterbuch")
	s.shows("/search?query=etymology%3Dx&locale=de", http.StatusOK, "hat kein Feld etymology")
	s.shows("/search?query=dog&limit=999&locale=de", http.StatusBadRequest, "limit: muss eine Zahl von 1 bis 250 sein")
	s.shows("/health?locale=de", http.StatusOK, "Die Verbindung wurde abgelehnt")
}

func TestQueryErrorsAreTranslatedAndCorrected(t *testing.T) {
	s, _ := newSearchSite(t)
	for _, c := range []struct{ query, german, correction string }{
		{`lema = dog`, "kein Feld „lema“. Meinten Sie lemma?", `lemma = dog`},
		{`lemma =/ignorAccents a`, "Meinten Sie ignoreAccents?", `lemma =/ignoreAccents a`},
		{`"car wash`, "wird nicht geschlossen", `"car wash"`},
		{`(dog OR cat`, "Hier fehlt „)“", `(dog OR cat)`},
		{`pos = NOUN AND`, "Nach „AND“ muss ein Suchbegriff", `pos = NOUN`},
		{`lemma = dog)`, "fehlt die öffnende", `lemma = dog`},
		{`definition = tame animal`, "„animal“ wird hier nicht erwartet", `definition = "tame animal"`},
		{`a\b`, "Backslash", `ab`},
		{`[lemma = "dog"`, "Hier fehlt „]“", `[lemma = "dog"]`},
		{`[pos = NOUN]`, "ein Muster in Anführungszeichen", `[pos = "NOUN"]`},
		{`[lemma = "dog]`, "wird nicht geschlossen", `[lemma = "dog"]`},
	} {
		params := url.Values{"query": {c.query}, "locale": {"de"}}
		if strings.HasPrefix(c.query, "[") {
			params.Set("kind", "corpus")
		}
		s.shows("/search?"+params.Encode(), http.StatusBadRequest, c.german, `<code dir="auto">`+c.correction+"</code>")
	}
}
