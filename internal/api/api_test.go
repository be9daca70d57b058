package api_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers/legacy"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/internal/testing/faulty"
)

// A site checks every response against the OpenAPI document.
type site struct {
	*testing.T
	echo     *echo.Echo
	document *openapi3.T
}

const animals = "lemma,lang,pos,definition\ndog,en,n,a tame canine\ndog,en,v,to follow\ndoe,en,n,a deer\nDogge,de,n,ein Hund\na*b,en,n,=SUM(1)\n"

func words(n int) string {
	var csv strings.Builder
	for i := range n {
		fmt.Fprintf(&csv, "word%d\n", i)
	}
	return "lemma\n" + csv.String()
}

func newSite(t *testing.T, config federation.Config) site {
	if config.Endpoints == nil {
		config.Endpoints = []string{
			adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "animals", animals), adaptertest.Table(t, "few", words(25)))),
			adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "many", words(600)))),
		}
	}
	config.Log = adaptertest.Quiet
	f, err := federation.Start(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	f.WaitReady(t.Context())
	s := site{T: t, echo: echo.New()}
	api.Register(s.echo, f, catalogtest.Samples(t), nil, "")

	w := httptest.NewRecorder()
	s.echo.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/openapi.json", nil))
	s.document, err = openapi3.NewLoader().LoadFromData(w.Body.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s site) do(method, target, body string, header ...string) *httptest.ResponseRecorder {
	s.Helper()
	req := httptest.NewRequest(method, "/api/v1/"+target, strings.NewReader(body))
	w := httptest.NewRecorder()
	for ; len(header) > 0; header = header[2:] {
		req.Header.Set(header[0], header[1])
	}
	router, err := legacy.NewRouter(s.document)
	if err != nil {
		s.Fatal("the document is not valid: ", err)
	}
	route, params, unknown := router.FindRoute(req)
	s.echo.ServeHTTP(w, req)
	if unknown != nil || w.Code == http.StatusNotModified {
		return w
	}
	isJSON := strings.HasSuffix(w.Header().Get("Content-Type"), "json")
	reply := &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: req, Route: route, PathParams: params},
		Status:                 w.Code, Header: w.Header(), Options: &openapi3filter.Options{IncludeResponseStatus: true, ExcludeResponseBody: !isJSON},
	}
	if err := openapi3filter.ValidateResponse(s.Context(), reply.SetBodyBytes(w.Body.Bytes())); err != nil {
		s.Errorf("%s: %.1000v", target, err)
	}
	return w
}

func get[T any](s site, target string) T {
	s.Helper()
	return decode[T](s, s.do(http.MethodGet, target, "").Body.String())
}

func decode[T any](s site, text string) (value T) {
	s.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		s.Fatalf("%v in %.300s", err, text)
	}
	return value
}

func lemmas(r federation.Result) (list []string) {
	for _, hit := range r.Hits {
		list = append(list, hit.Resource+" "+hit.Entry.Headword().Text)
	}
	return list
}

func TestFiltersAndTheirCounts(t *testing.T) {
	s := newSite(t, federation.Config{})
	r := get[federation.Result](s, "search?query=do*")
	if got := fmt.Sprint(r.Facets.Lang, r.Facets.POS, r.Facets.Provider[0].Count); got != "[{eng 3} {deu 1}] [{NOUN 3} {VERB 1}] 4" {
		t.Error(got)
	}
	for filter, want := range map[string]int{"lang=de": 1, "pos=NOUN": 3, "pos=verb&lang=en": 1, "provider=" + r.Facets.Provider[0].Value: 4, "institution=nobody": 0, "exclude=animals": 0} {
		if got := get[federation.Result](s, "search?query=do*&"+filter); len(got.Hits) != want {
			t.Errorf("%s gives %s", filter, lemmas(got))
		}
	}
}

func TestSearchesCanBePosted(t *testing.T) {
	s := newSite(t, federation.Config{})
	for mimeType, body := range map[string]string{
		"application/json":                  `{"query": "*", "resource": ["few", "animals"], "limit": 2}`,
		"application/x-www-form-urlencoded": "query=*&resource=few&resource=animals&limit=2",
	} {
		if r := decode[federation.Result](s, s.do(http.MethodPost, "search", body, "Content-Type", mimeType).Body.String()); len(r.Hits) != 4 {
			t.Errorf("%s gives %s", mimeType, lemmas(r))
		}
	}
}

func TestCursorsNeitherRepeatNorSkip(t *testing.T) {
	var requests atomic.Int32
	handler := adaptertest.Handler(t, adaptertest.Table(t, "flaky", words(35)))
	s := newSite(t, federation.Config{Endpoints: []string{adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "steady", words(45)))),
		adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.FormValue("query") != "" && requests.Add(1) == 2 {
				http.NotFound(w, r)
			} else {
				handler.ServeHTTP(w, r)
			}
		}))}})
	first := get[federation.Result](s, "search?query=w*")
	all := lemmas(first)
	for page := first; page.Cursor != ""; all = append(all, lemmas(page)...) {
		page = get[federation.Result](s, "search?query=w*&cursor="+page.Cursor)
	}
	slices.Sort(all)
	if len(all) != 80 || len(slices.Compact(all)) != 80 {
		t.Errorf("%d hits: %s", len(all), all)
	}
	if one := get[federation.Result](s, "search?query=w*&limit=250&cursor="+first.Resources[0].Cursor); len(one.Hits) != 35 || len(one.Resources) != 1 || one.Cursor != "" {
		t.Errorf("one resource's cursor gives %s", lemmas(one))
	}
	if w := s.do(http.MethodGet, "search?query=other&cursor="+first.Cursor, ""); w.Code != http.StatusBadRequest {
		t.Errorf("another query's cursor gives %s", w.Body)
	}
}

func TestFaultsAreProblems(t *testing.T) {
	s := newSite(t, federation.Config{})
	for target, position := range map[string]int{
		"search": 1, "search?query=a+AND": 6, "search/stream?query=(a": 3, "export?query=a+%3D": 4, "search?type=fcs&query=%5Ba": 3,
		"search?query=a&limit=251": 0, "search?query=a&wait=121": 0, "search?query=a&wait=-1": 0, "search?query=a&wait=NaN": 0, "search?query=a&wait=1s": 0,
		"search?query=a&resource=gone": 0, "export?query=a&format=doc": 0, "resources/gone": 0, "nothing": 0,
	} {
		w := s.do(http.MethodGet, target, "")
		if p := decode[api.Problem](s, w.Body.String()); w.Code/100 != 4 || w.Header().Get("Content-Type") != "application/problem+json" || p.Position != position {
			t.Errorf("%s: %d %s", target, w.Code, w.Body)
		}
	}
}

func TestMessagesHaveCodes(t *testing.T) {
	down := httptest.NewServer(nil)
	down.Close()
	s := newSite(t, federation.Config{Endpoints: []string{down.URL, adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "animals", animals)))}})
	for target, code := range map[string]string{
		"search?query=lema%3Ddog":       "cql.misspelt-field",
		"search?type=fcs&query=%5Ba":    "fcsql.missing-bracket",
		"search?query=a&wait=121":       "http.422",
		"nothing":                       "http.404",
		"resources/gone":                "http.404",
		"search?query=a&resource=gone":  "parameter.unknown-resource",
		"search?query=dog":              "endpoint.connection-refused",
		"search?query=dog&lang=fra":     "resource.other-language",
		"query?query=a+AND":             "cql.missing-term",
		"query?type=fcs&query=%22a%22/": "fcsql.missing-flag",
		"endpoints":                     "endpoint.connection-refused",
		"catalog?year=soon":             "catalog.invalid-year",
	} {
		if body := s.do(http.MethodGet, target, "").Body.String(); !strings.Contains(body, `"code":"`+code+`"`) {
			t.Errorf("%s lacks the code %s: %s", target, code, body)
		}
	}
}

func TestStreamAnswersEarly(t *testing.T) {
	gate := make(chan struct{})
	handler := adaptertest.Handler(t, adaptertest.Table(t, "slow", animals))
	s := newSite(t, federation.Config{Timeout: 1 << 40, CacheTTL: time.Hour, Endpoints: []string{adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.FormValue("query"), " dog") {
			gate <- struct{}{}
			<-gate
		}
		handler.ServeHTTP(w, r)
	})), adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "quick", animals)))}})

	events := strings.Split(s.do(http.MethodGet, "search/stream?query=doe", "").Body.String(), "\n\n")
	if last, _ := strings.CutPrefix(events[4], "event: result\ndata: "); len(events) != 6 || len(decode[federation.Result](s, last).Hits) != 2 {
		t.Errorf("%q", events)
	}

	ctx, leave := context.WithCancel(t.Context())
	req, _ := http.NewRequestWithContext(ctx, http.MethodGet, adaptertest.Serve(t, s.echo)+"api/v1/search/stream?query=dog", nil)
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	for lines := bufio.NewScanner(resp.Body); lines.Scan(); {
		if data, ok := strings.CutPrefix(lines.Text(), "data: "); ok && len(decode[api.Arrival](s, data).Hits) == 2 {
			break
		}
	}
	<-gate
	leave()
	close(gate) // a second request would panic
	if hits := decode[federation.Result](s, s.do(http.MethodGet, "search?query=dog", "").Body.String()).Hits; len(hits) != 4 {
		t.Errorf("after leaving and asking again, there are %d hits", len(hits))
	}
}

func TestWaitIsForOneReply(t *testing.T) {
	gate := make(chan struct{})
	handler := adaptertest.Handler(t, adaptertest.Table(t, "slow", animals))
	slow := adaptertest.Serve(t, faulty.Searching(handler, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		<-gate
		handler.ServeHTTP(w, r)
	})))
	s := newSite(t, federation.Config{Timeout: time.Hour, Endpoints: []string{slow}})
	for want, w := range map[string]*httptest.ResponseRecorder{
		"within 0s":   s.do(http.MethodGet, "search?query=dog&wait=0", ""),
		"within 10ms": s.do(http.MethodGet, "search?query=dog&wait=0.01", ""),
		"within 20ms": s.do(http.MethodPost, "search", `{"query": "dog", "wait": 0.02}`, "Content-Type", "application/json"),
		"within 30ms": s.do(http.MethodPost, "batch?wait=0.03", "dog"),
	} {
		if a := decode[federation.Result](s, w.Body.String()).Resources[0]; a.Status != federation.Timeout || !strings.Contains(a.Message, want) {
			t.Errorf("%s: %s, %s", want, a.Status, a.Message)
		}
	}
	if line := decode[api.Line](s, s.do(http.MethodPost, "batch?wait=0", "dog").Body.String()); !slices.Equal(line.Failed, []string{line.Resources[0].ID}) {
		t.Errorf("a batch lists %q as failed", line.Failed)
	}
	close(gate)
	if hits := decode[federation.Result](s, s.do(http.MethodGet, "search?query=dog&wait=120", "").Body.String()).Hits; len(hits) != 2 {
		t.Errorf("%d hits", len(hits))
	}
}

func TestBatch(t *testing.T) {
	s := newSite(t, federation.Config{})
	for mimeType, body := range map[string]string{
		"text/plain": "\ufeffdog\r\n\r\na*b\r\nd*\r\nand", "application/json": `{"words": ["dog", "a*b", "d*", "and"]}`, "application/x-www-form-urlencoded": "dog\na*b\nd*\nand\n",
	} {
		var got []string
		for text := range strings.Lines(s.do(http.MethodPost, "batch?resource=animals", body, "Content-Type", mimeType).Body.String()) {
			line := decode[api.Line](s, text)
			got = append(got, fmt.Sprint(line.Word, ":", len(line.Hits)))
		}
		if strings.Join(got, " ") != "dog:2 a*b:1 d*:0 and:0" {
			t.Errorf("%s: %s", mimeType, got)
		}
	}
	for target, body := range map[string]string{"batch": strings.Repeat("a\n", 10001), "batch?field=mood": "a"} {
		if w := s.do(http.MethodPost, target, body); w.Code != http.StatusBadRequest {
			t.Errorf("%s: %d", target, w.Code)
		}
	}
}

func TestExportPagesThroughAndSaysWhatItLacks(t *testing.T) {
	s := newSite(t, federation.Config{})
	for params, want := range map[string]string{"": "625 true", "&resource=few": "25 true", "&max=100": "100 false"} {
		w := s.do(http.MethodGet, "export?format=json&query="+url.QueryEscape("w* OR \"\r\nX: y\"")+params, "")
		all := slices.Compact(slices.Sorted(slices.Values(lemmas(decode[federation.Result](s, w.Body.String())))))
		if got := fmt.Sprint(len(all), " ", w.Header().Get("Lexfed-Complete")); got != want || strings.Contains(fmt.Sprint(w.Header()), "X: y") {
			t.Errorf("%s: got %s, want %s", params, got, want)
		}
	}
}

func TestListings(t *testing.T) {
	s := newSite(t, federation.Config{})
	s.do(http.MethodGet, "search?query=secret", "")
	resources := get[[]federation.Resource](s, "resources")
	if one := get[federation.Resource](s, "resources/"+resources[0].ID); len(resources) != 3 || len(one.Fields) != 4 {
		t.Errorf("%+v", resources)
	}
	if got := fmt.Sprint(get[[]api.Language](s, "languages")); got != "[{deu German 1} {eng English 1}]" {
		t.Error(got)
	}
	if health := get[[]federation.Endpoint](s, "endpoints"); health[0].Requests != 2+1 || len(health[0].Recent) != 2+1 { // with the request for corrections
		t.Errorf("%+v", health)
	}
	for _, route := range []string{"resources", "languages", "endpoints"} {
		first := s.do(http.MethodGet, route, "", "Origin", "https://example.org")
		again := s.do(http.MethodGet, route, "", "If-None-Match", first.Header().Get("ETag"))
		if again.Code != http.StatusNotModified || again.Body.Len() > 0 || first.Header().Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("%s: %d, after %v", route, again.Code, first.Header())
		}
	}
	if w := s.do(http.MethodOptions, "batch", ""); !strings.Contains(w.Header().Get("Access-Control-Allow-Headers"), "Content-Type") {
		t.Errorf("a preflight gets %d %v", w.Code, w.Header())
	}
}

func TestQueryCheck(t *testing.T) {
	s := newSite(t, federation.Config{})
	for params, want := range map[string]string{
		"query=car+wash":              `{"valid":true,"canonical":"\"car wash\"","tree":{"term":"car wash"}}`,
		"query=a+NOT+pos==/lang=de+b": `"operands":[{"term":"a"},{"field":"pos","relation":"==","modifiers":["lang=de"],"term":"b"}]`,
		"query=lema=a":                `{"valid":false,"position":1,"message":"there is no field`,
		"type=fcs&query=" + url.QueryEscape(`[lemma != "a"/c]{2}`): `{"op":"repeat","operands":[{"op":"segment","operands":[{"field":"lemma","relation":"!=","modifiers":["c"],"term":"a"}]}],"min":2,"max":2}`,
	} {
		if body, _ := io.ReadAll(s.do(http.MethodGet, "query?"+params, "").Body); !strings.Contains(string(body), want) {
			t.Errorf("%s: %s", params, body)
		}
	}
}

func TestSuggestionsAskOnlyWhoIsOptedIn(t *testing.T) {
	quiet := adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "quiet", animals)))
	willing := adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "willing", "lemma\ndolphin\n")))
	s := newSite(t, federation.Config{Endpoints: []string{quiet, willing}, Overrides: []federation.Override{{URL: willing, Suggest: true}}})
	if got := fmt.Sprint(get[[]string](s, "suggest?prefix=do"), get[[]federation.Endpoint](s, "endpoints")[0].Requests); got != "[dolphin] 0" {
		t.Error(got)
	}
	s.do(http.MethodGet, "search?query=dog*", "")
	if got := fmt.Sprint(get[[]string](s, "suggest?prefix=DO")); got != "[dog Dogge dolphin]" {
		t.Error(got)
	}
}
