package federation_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

func serveAll(t *testing.T, resources ...adapter.ResourceConfig) string {
	t.Helper()
	return adaptertest.Serve(t, adaptertest.Handler(t, resources...))
}

func browse(ctx context.Context, t *testing.T, f *federation.Federation, q federation.HeadwordQuery) *federation.Headwords {
	t.Helper()
	h, err := f.Headwords(ctx, q)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// stretch lists the headwords as "before | at | after", each with the PIDs of its resources.
func stretch(h *federation.Headwords) string {
	pids := map[string]string{}
	for _, a := range h.Resources {
		pids[a.ID] = a.PID
	}
	var parts []string
	if h.MoreBefore {
		parts = append(parts, "…")
	}
	for _, side := range [][]federation.Headword{h.Before, h.At, h.After} {
		for _, headword := range side {
			var sources []string
			for _, id := range headword.Resources {
				sources = append(sources, pids[id])
			}
			parts = append(parts, headword.Word+":"+strings.Join(sources, "+"))
		}
		parts = append(parts, "|")
	}
	parts = parts[:len(parts)-1]
	if h.MoreAfter {
		parts = append(parts, "…")
	}
	return strings.Join(parts, " ")
}

func sourcesOf(h *federation.Headwords) string {
	var list []string
	for _, a := range h.Resources {
		list = append(list, strings.TrimSpace(fmt.Sprint(a.PID, " ", a.Status, " ", a.Code)))
	}
	return strings.Join(list, ", ")
}

func TestHeadwordsAreMerged(t *testing.T) {
	f := over(t,
		serveAll(t, headwords(t, "caps", "deu", "ESSEN", "ESSIG", "ZUG"), headwords(t, "sv", "swe", "öl", "zon", "ål", "apa")),
		serveAll(t, headwords(t, "a", "deu", "essen", "Essen", "ändern", "Zug"), headwords(t, "b", "deu", "Essen", "außen", "eßbar")),
		serveAll(t, headwords(t, "tr", "tur", "ılık", "ilik"), headwords(t, "TR", "tur", "ILIK")))
	for _, c := range []struct {
		query federation.HeadwordQuery
		want  string
	}{
		{federation.HeadwordQuery{Word: "Essen", Before: 9, After: 9}, "ändern:a außen:b eßbar:b | essen:a+caps Essen:a+b+caps | ESSIG:caps Zug:a+caps"},
		{federation.HeadwordQuery{Word: "essig", Lang: "de", Before: 1}, "… essen:a+caps Essen:a+b+caps | ESSIG:caps | …"},
		{federation.HeadwordQuery{Word: "Bär", Lang: "deu", Before: 1, After: 1}, "… außen:b | | eßbar:b …"},
		{federation.HeadwordQuery{Lang: "swe", Before: 9, After: 9}, "| | apa:sv zon:sv ål:sv öl:sv"},
		{federation.HeadwordQuery{Word: "a\u030al", Resources: []string{"sv"}, After: 9}, "… | ål:sv | öl:sv"},
		{federation.HeadwordQuery{Word: "essen", Lang: "deu", Exclude: []string{"a"}}, "… | Essen:b+caps | …"},
		{federation.HeadwordQuery{Lang: "tur", After: 9}, "| | ılık:tr+TR ilik:tr"},
		{federation.HeadwordQuery{Word: `"a*" OR \`, Lang: "swe", After: 1}, "| | apa:sv …"},
		{federation.HeadwordQuery{Word: "a", Lang: "fin", After: 9}, "| |"},
	} {
		if got := stretch(browse(t.Context(), t, f, c.query)); got != c.want {
			t.Errorf("%+v:\n got %s\nwant %s", c.query, got, c.want)
		}
	}
}

// A terseScanner is like other software: it marks no ends, and sends only a few terms.
type terseScanner struct {
	*adapter.Adapter
	maxAfter int
}

func (s terseScanner) Scan(ctx context.Context, req sru.ScanRequest) (*sru.Response, error) {
	if req.Context != nil {
		return nil, &sru.Diagnostic{Code: sru.UnsupportedParameter}
	}
	req.Limit = min(req.Limit, req.Position+s.maxAfter)
	resp, err := s.Adapter.Scan(ctx, req)
	for i := range resp.Terms {
		resp.Terms[i].First = false
		resp.Terms[i].Last = false
	}
	return resp, err
}

func TestPagingThroughHeadwordsLeavesNoGaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	letters := []rune("aAzåäÄ-")
	all := map[string]bool{}
	words := func(count int) (list []string) {
		for range count {
			word := "x"
			for range 1 + random.IntN(4) {
				word += string(letters[random.IntN(len(letters))])
			}
			all[word] = true
			list = append(list, word)
		}
		return list
	}
	var cases []string // more spellings of one word than a first request has room for
	for i := range 32 {
		cases = append(cases, "x"+strings.NewReplacer("0", "m", "1", "M").Replace(fmt.Sprintf("%05b", i)))
		all[cases[i]] = true
	}
	terse := terseScanner{adaptertest.Load(t, headwords(t, "terse", "swe", words(60)...)), 7}
	f := over(t, adaptertest.Serve(t, &sru.Handler{Endpoint: terse}),
		serveAll(t, headwords(t, "dense", "swe", words(200)...), headwords(t, "sparse", "swe", words(4)...), headwords(t, "cases", "swe", cases...)))
	want := slices.SortedFunc(maps.Keys(all), collate.New(language.Swedish).CompareString)

	for _, size := range []int{2, 20} {
		page := func(q federation.HeadwordQuery) (h *federation.Headwords, list []string) {
			h = browse(t.Context(), t, f, q)
			if got := sourcesOf(h); got != "terse ok, dense ok, sparse ok, cases ok" {
				t.Fatalf("%+v: %s", q, got)
			}
			for _, headword := range slices.Concat(h.Before, h.After) {
				list = append(list, headword.Word)
			}
			return h, list
		}
		var forwards, backwards []string
		for word, more := "", true; more; word = forwards[len(forwards)-1] {
			h, list := page(federation.HeadwordQuery{Word: word, After: size})
			forwards = append(forwards, list...)
			more = h.MoreAfter && list != nil
		}
		for word, more := "ö", true; more; word = backwards[0] {
			h, list := page(federation.HeadwordQuery{Word: word, Before: size})
			backwards = append(list, backwards...)
			more = h.MoreBefore && list != nil
		}
		if !slices.Equal(forwards, want) || !slices.Equal(backwards, want) {
			t.Errorf("pages of %d:\nforwards  %v\nbackwards %v\nwant      %v", size, forwards, backwards, want)
		}
	}
}

// onScan serves a dictionary, but leaves its scans to another handler.
func onScan(t *testing.T, pid string, scan http.HandlerFunc) string {
	rest := adaptertest.Handler(t, headwords(t, pid, "eng", pid))
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("operation") == "scan" {
			scan(w, r)
		} else {
			rest.ServeHTTP(w, r)
		}
	}))
}

func TestHeadwordsSayWhatIsMissing(t *testing.T) {
	reply := func(body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<scanResponse>", body) }
	}
	mixed := adapter.ResourceConfig{PID: "mixed", Title: adapter.Names{"en": "Mixed"}, Resources: []adapter.ResourceConfig{
		headwords(t, "en", "eng", "dog"), headwords(t, "de", "deu", "dort"),
	}}
	searchOnly := &recorder{resources: []sru.Resource{{PID: "old", QueryTypes: []sru.QueryType{sru.LexCQL}}, {PID: "corpus"}}}
	f := start(t, federation.Config{Timeout: time.Second, Endpoints: []string{
		serveAll(t, mixed),
		adaptertest.Serve(t, &sru.Handler{Endpoint: searchOnly}),
		onScan(t, "slow", hang),
		onScan(t, "broken", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusInternalServerError) }),
		onScan(t, "cut", reply("<terms><term><value>a</value></term><term>")),
		onScan(t, "bytes", reply("<terms><term><value>zoo</value><whereInList>first</whereInList></term><term><value>éclair</value><whereInList>last</whereInList></term></terms></scanResponse>")),
		adaptertest.Serve(t, http.NotFoundHandler()),
	}})
	h := browse(t.Context(), t, f, federation.HeadwordQuery{Word: "dog", Lang: "eng", Before: 5, After: 5})
	const want = "mixed skipped resource.parts-browsed, en ok, de skipped resource.other-headword-language, old skipped resource.no-scan, " +
		"slow timeout endpoint.still-running, broken error endpoint.http-status, cut error endpoint.truncated, bytes ok endpoint.other-order, error endpoint.http-status"
	if got := sourcesOf(h); got != want {
		t.Error(got)
	}
	if got := stretch(h); got != "| dog:en | éclair:bytes zoo:bytes" {
		t.Error(got)
	}
	for range 10 {
		browse(t.Context(), t, f, federation.HeadwordQuery{Resources: []string{"broken"}})
	}
	if got := statuses(search(t, f, federation.Query{Text: "broken", Resources: []string{"broken"}})); got != "broken ok 1" {
		t.Errorf("failed scans have suspended the endpoint: %s", got)
	}
}

func TestHeadwordsAreCached(t *testing.T) {
	var scans atomic.Int64
	handler := adaptertest.Handler(t, headwords(t, "en", "eng", "cat", "dog"))
	f := start(t, federation.Config{CacheTTL: time.Minute, Endpoints: []string{onScan(t, "en", func(w http.ResponseWriter, r *http.Request) {
		scans.Add(1)
		handler.ServeHTTP(w, r)
	})}})
	for range 3 {
		if got := stretch(browse(t.Context(), t, f, federation.HeadwordQuery{Word: "dog", Before: 1})); got != "cat:en | dog:en |" || scans.Load() != 1 {
			t.Errorf("%s after %d scans", got, scans.Load())
		}
	}
}

// A watchedStore is a shared cache that notes what is put into it.
type watchedStore struct {
	kv.Store
	added chan string
}

func (s watchedStore) Get(context.Context, string, string) ([]byte, error) {
	return nil, kv.ErrNotFound
}

func (s watchedStore) Add(_ context.Context, _, _ string, value []byte, _ time.Duration) error {
	s.added <- string(value)
	return nil
}

func TestRestrictedHeadwordsStayHidden(t *testing.T) {
	keys, err := token.NewKeys()
	if err != nil {
		t.Fatal(err)
	}
	secret := headwords(t, "secret", "eng", "dog", "dossier")
	secret.Access = adapter.Access{Restrict: sru.PersonalIdentifier, Users: []string{"a@x.example"}}
	open := headwords(t, "open", "eng", "dog")
	open.Resources = []adapter.ResourceConfig{secret}
	url := adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, open)
	shared := watchedStore{added: make(chan string, 100)}
	f := start(t, federation.Config{Endpoints: []string{url}, Overrides: []federation.Override{{URL: url, Suggest: true}}, CacheTTL: time.Minute, Shared: shared,
		Login: &federation.Login{Token: func(audience, subject string) (string, error) {
			return keys.Token("https://lexfed.example/", audience, subject)
		}}})
	admitted := &auth.User{Key: "a", Identifier: "a@x.example"}
	for _, c := range []struct {
		user *auth.User
		want string
	}{
		{admitted, "| dog:open+secret | dossier:secret; 2; open ok, secret ok"},
		{&auth.User{Key: "b", Identifier: "b@x.example"}, "| dog:open |; 1; open ok, secret restricted endpoint.diagnostic"},
		{nil, "| dog:open |; 1; open ok, secret restricted resource.user-id-required"},
	} {
		h := browse(auth.WithUser(t.Context(), c.user), t, f, federation.HeadwordQuery{Word: "dog", Before: 5, After: 5})
		if got := fmt.Sprint(stretch(h), "; ", h.At[0].Entries, "; ", sourcesOf(h)); got != c.want {
			t.Errorf("%+v: %s", c.user, got)
		}
	}
	if got := f.Suggest(auth.WithUser(t.Context(), admitted), "do", 5); !slices.Equal(got, []string{"dog"}) {
		t.Errorf("suggested %q", got)
	}
	var stored string
	for len(shared.added) > 0 {
		stored += <-shared.added
	}
	if !strings.Contains(stored, "dog") || strings.Contains(stored, "dossier") {
		t.Errorf("the shared cache has %s", stored)
	}
}

func TestInvalidHeadwordQueries(t *testing.T) {
	f := over(t, serveAll(t, headwords(t, "en", "eng", "dog")))
	for _, c := range []struct {
		parameter string
		query     federation.HeadwordQuery
	}{
		{"before", federation.HeadwordQuery{Before: -1}},
		{"after", federation.HeadwordQuery{After: federation.MaxNeighbours + 1}},
		{"word", federation.HeadwordQuery{Word: strings.Repeat("a", 4001)}},
		{"word", federation.HeadwordQuery{Word: "\xff"}},
		{"lang", federation.HeadwordQuery{Lang: "nonsense"}},
		{"resource", federation.HeadwordQuery{Resources: []string{"none"}}},
	} {
		_, err := f.Headwords(t.Context(), c.query)
		if cause, ok := errors.AsType[*message.ParameterError](err); !ok || cause.Parameter != c.parameter {
			t.Errorf("%s: %v", c.parameter, err)
		}
	}
}

func TestHeadwordsOfZebra(t *testing.T) {
	if testing.Short() {
		t.Skip("Zebra takes a while to index WordNet")
	}
	f := over(t, testenv.Zebra(t))
	for word, want := range map[string]string{
		"hot dog": "… hot cross bun: | hot dog: | hot flash: …; ok endpoint.other-order", // Zebra sorts a hyphen as a space
		"Zyrian":  "… zymurgy: | zyrian: |; ok",
	} {
		h := browse(t.Context(), t, f, federation.HeadwordQuery{Word: word, Before: 1, After: 1})
		if got := stretch(h) + "; " + sourcesOf(h); got != want {
			t.Errorf("%s: %s", word, got)
		}
	}
}
