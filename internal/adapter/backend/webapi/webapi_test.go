package webapi_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/backend/webapi"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

type object = map[string]any

// api finds the words that contain q, and returns them two at a time.
func api(w http.ResponseWriter, r *http.Request) {
	var found []object
	for _, row := range []string{
		"dogma|noun|a belief", "Dog|proper noun|a star", "dog|verb|to follow", "dog|noun|an animal", "hot dog|noun|a sausage",
		"Straße|Subst.|ein Weg", "a&b=c#/?|x|odd", "a*b|x|starred", "cat|noun|an animal",
	} {
		cells := strings.Split(row, "|")
		searched := cells[0]
		term := r.FormValue("q")
		if r.Form.Has("meaning") {
			searched = cells[2]
			term = r.FormValue("meaning")
		}
		if strings.Contains(lexcql.Fold(searched), lexcql.Fold(term)) {
			found = append(found, object{"word": cells[0], "class": cells[1], "senses": []object{{"gloss": cells[2]}}})
		}
	}
	from, _ := strconv.Atoi(r.FormValue("from"))
	if page, err := strconv.Atoi(r.FormValue("page")); err == nil {
		from = 2 * (page - 1)
	}
	resp := object{"hits": found[min(from, len(found)):min(from+2, len(found))], "meta": object{"count": len(found), "next": nil}}
	if from+2 < len(found) {
		resp["meta"].(object)["next"] = fmt.Sprintf("?q=%s&from=%d", r.FormValue("q"), from+2)
	}
	_ = json.NewEncoder(w).Encode(resp)
}

const mapping = `
mapping:
  entries: hits
  fields: {lemma: word, pos: class}
  senses: {path: senses, fields: {definition: gloss}}
`

func open(t *testing.T, handler http.HandlerFunc, yaml string) *webapi.Dictionary {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	if !strings.Contains(yaml, "mapping:") {
		yaml += mapping
	}
	d, err := webapi.Open(t.Context(), livetest.Config[webapi.Config](t, strings.ReplaceAll(yaml, "API", server.URL)), live.Options{Lang: "en"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return d
}

func TestPaging(t *testing.T) {
	for _, config := range []string{
		"url: API/?q={term}&page={page}",
		"url: API/?q={term}&from={offset}",
		"url: API/?q={term}&from={offset}\ntotal: meta.count",
		"url: API/?q={term}\nnext: meta.next",
	} {
		d := open(t, api, config+"\nmatch: contains")
		livetest.Finds(t, d, "*dog*", "Dog", "dog", "dog", "dogma", "hot dog")
		livetest.Finds(t, d, "dog", "dog", "dog", "Dog")
		livetest.Finds(t, d, "zebra")
	}
	for _, config := range []string{
		"url: API/?q={term}\ntotal: meta.count",
		"url: API/?q={term}&ignored={page}\ntotal: meta.count",
		"url: API/?q={term}&page={page}\nmax-candidates: 4",
	} {
		livetest.Rejects(t, open(t, api, config), "dog", sru.TooManyHits)
	}
}

func TestQueries(t *testing.T) {
	d := open(t, api, `
lookups:
  - url: API/?q={term}&page={page}
  - {url: "API/?q={term}&page={page}", match: prefix}
  - {url: "API/?meaning={term}&page={page}", field: definition}
`)
	livetest.Finds(t, d, "STRASSE", "Straße")
	livetest.Finds(t, d, `"a&b=c#/\?"`, "a&b=c#/?")
	livetest.Finds(t, d, `"a\*b" OR lemma =/unmasked a*b`, "a*b")
	livetest.Finds(t, d, "do?m*", "dogma")
	livetest.Finds(t, d, "pos = VERB AND dog", "dog")
	livetest.Finds(t, d, "dog NOT pos = NOUN NOT pos = VERB", "Dog")
	livetest.Finds(t, d, "cat OR definition = animal", "cat", "dog")
	livetest.Finds(t, d, "cat AND lang = eng", "cat")
	for query, code := range map[string]sru.Code{
		"pos = NOUN": sru.UnsupportedFeature, "dog OR pos = NOUN": sru.UnsupportedFeature, "pos = NOUN NOT dog": sru.UnsupportedFeature,
		"*og": sru.UnsupportedMasking, "lemma =/partialMatch og": sru.UnsupportedMasking, "definition = anim*": sru.UnsupportedMasking,
		"lemma =/regexp d.g": sru.UnsupportedFeature, "lemma =/ignoreAccents dog": sru.UnsupportedFeature,
		"a OR b OR c OR d OR e OR f OR g OR h OR i OR j OR k": sru.UnsupportedFeature,
	} {
		livetest.Rejects(t, d, query, code)
	}
}

func TestWordInThePath(t *testing.T) {
	t.Setenv("TOKEN", "hunter2")
	d := open(t, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("Authorization") != "Bearer hunter2":
			w.WriteHeader(http.StatusForbidden)
		case r.URL.EscapedPath() == "/old/a%2Fb%20c":
			http.Redirect(w, r, "/new", http.StatusFound)
		case r.URL.Path == "/new":
			fmt.Fprint(w, "\ufeff"+`[{"word": "a/b c"}, {"word": "other"}]`)
		default:
			http.NotFound(w, r)
		}
	}, "{url: 'API/old/{term}', headers: {Authorization: 'Bearer ${TOKEN}'}, mapping: {fields: {lemma: word}}}")
	livetest.Finds(t, d, `"a/b c"`, "a/b c")
	livetest.Finds(t, d, "dog")
	livetest.Rejects(t, d, "..", sru.UnsupportedMasking)
}

func TestFailingAPIs(t *testing.T) {
	var strayed atomic.Bool
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { strayed.Store(true) }))
	defer other.Close()
	says := func(body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, body) }
	}
	for want, handler := range map[string]http.HandlerFunc{
		"returned HTTP 429": func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) },
		"not well-formed":   says("<html>"),
		"is empty":          says(""),
		"unexpected EOF":    says(`{"hits": [{"word": "dog"},`),
		`reports "quota"`:   says(`{"problem": "quota"}`),
		"another server":    says(`{"next": "` + other.URL + `"}`),
		"not followed":      func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, other.URL, http.StatusFound) },
		"more than 3 times": func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, r.URL.String(), http.StatusFound) },
		"EOF":               func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
		"limit of 64 MiB": func(w http.ResponseWriter, _ *http.Request) {
			_, _ = io.WriteString(w, strings.Repeat(" ", live.MaxResponse+1))
		},
	} {
		d := open(t, handler, "url: API/?q={term}&key=hunter2\nnext: next\nerror: problem")
		livetest.Rejects(t, d, "dog", sru.Unavailable, want)
		if _, err := livetest.Headwords(t.Context(), d, "dog"); strings.Contains(fmt.Sprint(err), "hunter2") {
			t.Errorf("the key is in %v", err)
		}
	}
	if strayed.Load() {
		t.Error("another server was contacted")
	}
	slow := open(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }, "url: API/{term}\ntimeout: 20ms")
	livetest.Rejects(t, slow, "dog", sru.Unavailable, "timed out")
}

func TestInvalidConfigurations(t *testing.T) {
	const good = "url: http://127.0.0.1/{term}\n"
	for config, want := range map[string]string{
		"url: http://127.0.0.1/{word}" + mapping:   "http.url: the URL must contain {term}",
		"url: http://{term}.localhost/" + mapping:  "http.url: invalid URL",
		"url: file:///{term}" + mapping:            "http.url: invalid URL",
		good:                                       "http.mapping is missing",
		good + "mapping: {fields: {pos: class}}":   "http.mapping.fields.lemma is missing",
		good + "match: fuzzy" + mapping:            "http.match",
		good + "next: a[" + mapping:                "http.next",
		good + "lookups: [{field: ref}]" + mapping: "http.lookups[0].field",
		good + "headers: {A: '${NONE}'}" + mapping: "http.headers.A: the environment variable NONE is not set",
	} {
		_, err := webapi.Open(t.Context(), livetest.Config[webapi.Config](t, config), live.Options{})
		livetest.ErrorContains(t, err, want)
	}
	_, err := webapi.Open(t.Context(), livetest.Config[webapi.Config](t, good+mapping), live.Options{IgnoreAccents: true})
	livetest.ErrorContains(t, err, "remove ignore-accents")
}
