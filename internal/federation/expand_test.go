package federation_test

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
)

var systemDictionaries = sync.OnceValues(func() (*hunspell.Library, error) { return hunspell.NewLibrary("", adaptertest.Quiet) })

func withHunspell(t *testing.T, config federation.Config) *federation.Federation {
	t.Helper()
	library, err := systemDictionaries()
	if err != nil {
		t.Fatal(err)
	}
	for _, lang := range []string{"eng", "deu", "fra", "rus"} {
		if library.Dictionary(t.Context(), lang) == nil {
			testenv.Missing(t, "there is no Hunspell dictionary for "+lang)
		}
	}
	config.Hunspell = library
	return start(t, config)
}

// A lexEndpoint is an adapter that notes its queries. As another maker's endpoint, it announces no modifiers.
type lexEndpoint struct {
	*adapter.Adapter
	otherMaker bool
	before     func(w http.ResponseWriter, r *http.Request, query string) (handled bool)

	mu      sync.Mutex
	queries []string
}

func (e *lexEndpoint) Explain(ctx context.Context) (*sru.Description, error) {
	d, err := e.Adapter.Explain(ctx)
	if err != nil || !e.otherMaker {
		return d, err
	}
	plain := sru.Description{Resources: slices.Clone(d.Resources)}
	for i := range plain.Resources {
		plain.Resources[i].Expansions = nil
	}
	return &plain, nil
}

func (e *lexEndpoint) serve(t *testing.T, resources ...adapter.ResourceConfig) string {
	t.Helper()
	e.Adapter = adaptertest.Load(t, resources...)
	handler := &sru.Handler{Endpoint: e, Log: adaptertest.Quiet}
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		query := r.URL.Query().Get("query")
		if query != "" {
			e.mu.Lock()
			e.queries = append(e.queries, query)
			e.mu.Unlock()
		}
		if e.before == nil || !e.before(w, r, query) {
			handler.ServeHTTP(w, r)
		}
	}))
}

func (e *lexEndpoint) take() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	queries := e.queries
	e.queries = nil
	return queries
}

// forBothMakers runs a test against our adapter, and against an endpoint that takes only ordinary LexCQL.
func forBothMakers(t *testing.T, test func(t *testing.T, e *lexEndpoint)) {
	t.Run("adapter", func(t *testing.T) { test(t, new(lexEndpoint)) })
	t.Run("other maker", func(t *testing.T) { test(t, &lexEndpoint{otherMaker: true}) })
}

// headwords returns a dictionary with an entry for each word, which is written as lemma or lemma/POS.
func headwords(t *testing.T, name, lang string, words ...string) adapter.ResourceConfig {
	t.Helper()
	csv := "lang,lemma,pos,definition\n"
	for i, word := range words {
		lemma, pos, _ := strings.Cut(word, "/")
		csv += fmt.Sprintf("%s,%s,%s,%s %d\n", lang, lemma, pos, name, i)
	}
	return adaptertest.Table(t, name, csv)
}

// outline gives a result as "headwords | alsoSearched | didYouMean", without what is empty at the end.
func outline(r *federation.Result) string {
	var lemmas, forms []string
	for _, hit := range r.Hits {
		lemmas = append(lemmas, hit.Entry.Headword().Text)
	}
	for _, form := range r.AlsoSearched {
		forms = append(forms, fmt.Sprint(form.Word, ":", form.Reason))
	}
	return strings.TrimRight(strings.Join(slices.Compact(lemmas), ",")+"|"+strings.Join(forms, ",")+"|"+strings.Join(r.DidYouMean, ","), "|")
}

func TestPlainWordsAreFoundInOtherForms(t *testing.T) {
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t,
			headwords(t, "en", "eng", "dog/NOUN", "see/VERB", "saw/NOUN", "corn/NOUN", "corner/NOUN", "receive/VERB", "relieve/VERB", "Be/NOUN", "be/VERB", "etc.", "etc", "C", "C++", "post office/NOUN"),
			headwords(t, "de", "deu", "schön/ADJ", "schon/ADV", "Verhandlung/NOUN", "Apfel/NOUN", "Haus/NOUN", "-ung", "ung", "(sich) freuen"),
			headwords(t, "fr", "fra", "aller/VERB"))}})
		search(t, f, federation.Query{Text: "dog"}) // after which the endpoint's handling of the context is known
		e.take()
		for text, want := range map[string]string{
			"dog": "dog", "corner": "corner", "schön": "schön", "etc.": "etc.", "-ung": "-ung", "C++": "C++", "(sich) freuen": "(sich) freuen", "“dog”": "dog",

			"dogs": "dog|dog:baseForm", "DOGS": "dog|dog:baseForm", "“dogs”,": "dog|dog:baseForm", "dog’s": "dog|dog:spelling", "dog?": "dog|dog:spelling",
			"saw": "saw,see|see:baseForm",
			"was": "be|be:baseForm", "dog?!": "dog|dog:spelling", "dog),": "dog|dog:spelling", "d?x": "",
			"saws":          "saw|saw:baseForm",
			"post offices":  "post office|post office:baseForm",
			"post-office":   "post office|post office:spelling",
			"Verhandlungen": "Verhandlung|Verhandlung:baseForm",
			"Äpfel":         "Apfel|Apfel:baseForm",
			"Haeuser":       "Haus|Haus:baseForm",
			"allons":        "aller|aller:baseForm",
			"schon":         "schon,schön|schön:spelling",
			"schoen":        "schön|schön:spelling",
			"recieve":       "||receive,relieve",

			"lemma = dogs": "", "lemma = recieve": "", "dogs OR cats": "", "dogs*": "", "lemma = “post office”": "post office",
		} {
			if got := outline(search(t, f, federation.Query{Text: text, Retry: true})); got != want {
				t.Errorf("%s gives %q, want %q", text, got, want)
			}
			if queries := e.take(); len(queries) > 3+1 {
				t.Errorf("%s takes more than one request besides those for the three resources: %q", text, queries)
			}
		}
		for _, q := range []federation.Query{{Text: "dogs", AsTyped: true}, {Text: "recieve", AsTyped: true}, {Text: "dogs", Strict: true}, {Text: "“dog”", Literal: true},
			{Text: "dogs", Lang: "deu"}, {Text: "dogs", POS: "VERB"}, {Text: "recieve", Lang: "deu"}, {Text: "recieve", POS: "NOUN"}} {
			if got := outline(search(t, f, q)); got != "" {
				t.Errorf("%+v gives %q", q, got)
			}
		}
	})
}

func TestTypedWordsAreFoundWithoutHunspell(t *testing.T) {
	data, err := os.ReadFile("testdata/typed.tsv")
	if err != nil {
		t.Fatal(err)
	}
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		f := over(t, e.serve(t, adaptertest.Table(t, "typed", strings.ReplaceAll(string(data), "\theadword\ttyped", "\tlemma\tdefinition"))))
		for _, row := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
			cells := strings.Split(row, "\t")
			if got, _, _ := strings.Cut(outline(search(t, f, federation.Query{Text: cells[2]})), "|"); got != cells[1] {
				t.Errorf("%s gives %q, want %s", cells[2], got, cells[1])
			}
		}
	})
}

func TestOptionalMarksHideNoEntry(t *testing.T) {
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		f := over(t, e.serve(t, headwords(t, "ru", "rus", "за́мок", "замок", "замо́к")))
		if result := search(t, f, federation.Query{Text: "замок", Retry: true}); statuses(result) != "ru ok 3" || !strings.HasPrefix(outline(result), "замок,") {
			t.Error(statuses(result), outline(result))
		}
	})
}

func hitsOfAllPages(t *testing.T, f *federation.Federation, q federation.Query) (hits []ranking.Hit) {
	for more := true; more; more = q.Cursor != "" {
		result := search(t, f, q)
		hits = append(hits, result.Hits...)
		q.Cursor = result.Cursor
	}
	return hits
}

func TestPagesHaveTheWordAsTypedFirst(t *testing.T) {
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		words := slices.Concat(slices.Repeat([]string{"schön"}, 23), slices.Repeat([]string{"schon"}, 12))
		f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, headwords(t, "a", "deu", words...), headwords(t, "b", "deu", words[:15]...))}})
		for _, limit := range []int{1, 4, 10, 12, 50} {
			q := federation.Query{Text: "schon", Limit: limit, Retry: true}
			if first := search(t, f, q); statuses(first) != "a ok 35, b ok 15" || !strings.HasSuffix(outline(first), "|schön:spelling") {
				t.Errorf("limit %d: %s; %s", limit, statuses(first), outline(first))
			}
			hits, seen := hitsOfAllPages(t, f, q), map[string]bool{}
			for _, hit := range hits {
				seen[hit.Text.String()] = true
				if typed := hit.Entry.Headword().Text == "schon"; hit.PID == "a" && typed != (hit.Parts.Rank <= 12) {
					t.Errorf("limit %d: hit %d is %s", limit, hit.Parts.Rank, hit.Text)
				}
			}
			if len(hits) != 50 || len(seen) != 50 {
				t.Errorf("limit %d: the pages have %d hits, of which %d differ", limit, len(hits), len(seen))
			}
		}
		if all, err := f.Collect(t.Context(), federation.Query{Text: "schon"}, 100); err != nil || len(all.Hits) != 50 || all.Gaps() != nil {
			t.Errorf("an export has %d hits: %v, %v", len(all.Hits), all.Gaps(), err)
		}
	})
}

func TestTooManyHitsOfOtherFormsAreReported(t *testing.T) {
	e := &lexEndpoint{otherMaker: true}
	f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, headwords(t, "en", "eng", slices.Repeat([]string{"dog"}, 120)...))}})
	all, err := f.Collect(t.Context(), federation.Query{Text: "dogs"}, 1000)
	if err != nil || len(all.Hits) != 100 || all.Resources[0].Code != "endpoint.forms-incomplete" || all.Gaps() == nil || all.Resources[0].HasFailed() {
		t.Errorf("%d hits, %+v, %v", len(all.Hits), all.Resources[0], err)
	}
}

func TestRefusalLeavesThePlainResult(t *testing.T) {
	for name, refuse := range map[string]func(http.ResponseWriter){
		"diagnostic": func(w http.ResponseWriter) {
			fmt.Fprint(w, `<searchRetrieveResponse><numberOfRecords>0</numberOfRecords><diagnostics><diagnostic><uri>info:srw/diagnostic/1/20</uri></diagnostic></diagnostics></searchRetrieveResponse>`)
		},
		"HTTP 400": func(w http.ResponseWriter) { w.WriteHeader(http.StatusBadRequest) },
		"HTTP 500": func(w http.ResponseWriter) { w.WriteHeader(http.StatusInternalServerError) },
	} {
		t.Run(name, func(t *testing.T) {
			forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
				e.before = func(w http.ResponseWriter, _ *http.Request, query string) bool {
					refused := strings.Contains(query, " OR ") || strings.Contains(query, "/")
					if refused {
						refuse(w)
					}
					return refused
				}
				f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, headwords(t, "en", "eng", "leaves", "leaf", "leave", "dog"))}})
				// To a word list, HTTP 500 for a resource's own request is an outage, which it waits out first.
				result := search(t, f, federation.Query{Text: "leaves", Retry: e.otherMaker})
				if a := result.Resources[0]; outline(result) != "leaves" || a.Code != "endpoint.forms-refused" || a.HasFailed() || len(e.take()) != 2 {
					t.Errorf("%s, %+v", outline(result), a)
				}
				// What it has refused is not sent again, and its refusals do not suspend it.
				for range 10 {
					search(t, f, federation.Query{Text: "leaves"})
				}
				e.take()
				if got, queries := outline(search(t, f, federation.Query{Text: "leaves", Retry: true})), e.take(); !strings.HasSuffix(got, ":baseForm") || len(queries) != 2 {
					t.Errorf("%s after %q", got, queries)
				}
			})
		})
	}
}

func TestOnlyAWordListRetriesTheFollowUp(t *testing.T) {
	var busy atomic.Bool
	e := &lexEndpoint{otherMaker: true, before: func(w http.ResponseWriter, _ *http.Request, query string) bool {
		refused := query == "lemma = dog" && busy.Swap(false)
		if refused {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
		return refused
	}}
	f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, headwords(t, "en", "eng", "dog"))}})
	for _, retry := range []bool{false, true} {
		busy.Store(true)
		result := search(t, f, federation.Query{Text: "dogs", Retry: retry})
		if a := result.Resources[0]; a.HasFailed() == retry || (a.Total == 1) != retry {
			t.Errorf("retry %t: %+v", retry, a)
		}
	}
}

// A careless endpoint sends a restricted entry to whoever has a token, under the PID of its unrestricted parent.
type careless struct{ recorder }

func (*careless) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	if req.Token == "" || req.Query != "lemma = dog" {
		return new(sru.Response), nil
	}
	e := new(dataview.Entry)
	e.Add(dataview.Lemma, dataview.Value{Text: "dog"})
	return &sru.Response{Total: 1, Records: []dataview.Record{{PID: "open", Entry: e, Text: e.Summary()}}}, nil
}

func TestFollowUpWithATokenTeachesNoHeadwords(t *testing.T) {
	locked := dictionary("locked")
	locked.Restriction = sru.AuthOnly
	url := adaptertest.Serve(t, &sru.Handler{Endpoint: &careless{recorder{resources: []sru.Resource{dictionary("open", locked)}}}})
	login := &federation.Login{Token: func(string, string) (string, error) { return "token", nil }}
	f := withHunspell(t, federation.Config{Endpoints: []string{url}, Login: login, CacheTTL: time.Minute})
	result, err := f.Search(auth.WithUser(t.Context(), &auth.User{Key: "member"}), federation.Query{Text: "dogs"})
	if err != nil || outline(result) != "dog|dog:baseForm" {
		t.Fatal(outline(result), err)
	}
	for _, text := range []string{"dogs", "dogg"} {
		if got := outline(search(t, f, federation.Query{Text: text})); got != "" || len(f.Suggest(t.Context(), "do", 5)) > 0 {
			t.Errorf("%s gives %q", text, got)
		}
	}
}

func TestFollowUpThatHangsLeavesThePlainResult(t *testing.T) {
	e := &lexEndpoint{otherMaker: true, before: func(w http.ResponseWriter, r *http.Request, query string) bool {
		if strings.Contains(query, "see") {
			hang(w, r)
		}
		return false
	}}
	f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, headwords(t, "en", "eng", "saw", "see"))}, Timeout: time.Hour})
	result := search(t, f, federation.Query{Text: "saw"})
	if a := result.Resources[0]; outline(result) != "saw" || a.Status != federation.OK || a.Code != "endpoint.forms-failed" {
		t.Errorf("%s, %+v", outline(result), a)
	}
}

func TestCorrectionsDoNotWaitForAnEndpointThatHangs(t *testing.T) {
	silent := &lexEndpoint{before: func(w http.ResponseWriter, r *http.Request, query string) bool {
		if query != "" {
			hang(w, r)
		}
		return false
	}}
	e := new(lexEndpoint)
	f := over(t, silent.serve(t, headwords(t, "silent", "eng", "cat")), e.serve(t, headwords(t, "en", "eng", "receive")))
	ctx, cancel := context.WithCancel(t.Context())
	s, err := f.Begin(ctx, federation.Query{Text: "recieve", Late: true})
	if err != nil {
		t.Fatal(err)
	}
	var running sync.WaitGroup
	running.Go(func() { s.Finish(ctx) })
	testenv.Eventually(t, "a correction", func() bool { return outline(s.Result()) == "||receive" })
	cancel()
	running.Wait()
}

func TestWordWithHitsCostsNoGuesses(t *testing.T) {
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		f := withHunspell(t, federation.Config{Endpoints: []string{new(lexEndpoint).serve(t, headwords(t, "a", "eng", "dog")), e.serve(t, headwords(t, "b", "eng", "dig"))}})
		f.WaitReady(t.Context())
		if got, queries := outline(search(t, f, federation.Query{Text: "dog", Retry: true})), e.take(); got != "dog" || len(queries) != 1 {
			t.Errorf("%s after %q", got, queries)
		}
	})
}

func TestRestrictedHeadwordsStayRestricted(t *testing.T) {
	keys, err := token.NewKeys()
	if err != nil {
		t.Fatal(err)
	}
	secret := headwords(t, "secret", "eng", "dog", "receive", "café")
	secret.Access = adapter.Access{Restrict: sru.AuthOnly, PublicCounts: true}
	open := headwords(t, "open", "eng", "relieve")
	open.Resources = []adapter.ResourceConfig{secret}
	login := &federation.Login{Token: func(audience, subject string) (string, error) {
		return keys.Token("https://lexfed.example/", audience, subject)
	}}
	f := withHunspell(t, federation.Config{Endpoints: []string{adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, open)}, Login: login, CacheTTL: time.Minute})
	member := auth.WithUser(t.Context(), &auth.User{Key: "member"})
	for _, c := range []struct{ text, member, anonymous string }{
		{"receive", "receive 1", " 1"},
		{"dogs", "dog|dog:baseForm 1", " 0"},
		{"cafe", "café|café:spelling 1", " 0"},
		{"dog.", "dog|dog:spelling 1", " 0"},
		{"recieve", "||relieve 0", "||relieve 0"},
		{"lemma =/stem dogs", "dog 1", " 0"},
		{"lemma =/fuzzy dgo", "dog 1", " 0"},
	} {
		for _, user := range []struct {
			ctx  context.Context
			want string
		}{{member, c.member}, {t.Context(), c.anonymous}} {
			result, err := f.Search(user.ctx, federation.Query{Text: c.text})
			if err != nil {
				t.Fatal(err)
			}
			if got := fmt.Sprint(outline(result), " ", result.Resources[1].Total); got != user.want {
				t.Errorf("%s gives %q, want %q", c.text, got, user.want)
			}
		}
	}
}

func TestZebraIsAskedForBaseForms(t *testing.T) {
	f := withHunspell(t, federation.Config{Endpoints: []string{testenv.Zebra(t)}})
	typed, expanded := search(t, f, federation.Query{Text: "aardvarks", AsTyped: true}), search(t, f, federation.Query{Text: "aardvarks"})
	if len(typed.Hits) != 0 || !slices.Equal(expanded.AlsoSearched, []federation.Form{{Word: "aardvark", Reason: federation.BaseForm}}) {
		t.Errorf("%s; %s, %v", statuses(typed), statuses(expanded), expanded.AlsoSearched)
	}
}

func TestManyResourcesGetOneMoreRequestInAll(t *testing.T) {
	forBothMakers(t, func(t *testing.T, e *lexEndpoint) {
		resources := []adapter.ResourceConfig{headwords(t, "la", "lat", "cānis"), headwords(t, "many", "eng", slices.Repeat([]string{"dog"}, 12)...)}
		for i := range 8 {
			resources = append(resources, headwords(t, fmt.Sprint("r", i), "eng", fmt.Sprint("word", i), "receive", "dog"))
		}
		f := withHunspell(t, federation.Config{Endpoints: []string{e.serve(t, resources...)}})
		for _, text := range []string{"receive", "nothing"} { // after which a combined request is trusted
			search(t, f, federation.Query{Text: text})
		}
		for text, want := range map[string]string{"dogs": "dog|dog:baseForm", "canis": "cānis|cānis:spelling", "recieve": "||receive"} {
			e.take()
			result := search(t, f, federation.Query{Text: text})
			if queries := e.take(); outline(result) != want || len(queries) > 2 {
				t.Errorf("%s gives %s after %q", text, outline(result), queries)
			}
		}
		if all, err := f.Collect(t.Context(), federation.Query{Text: "dogs"}, 100); err != nil || len(all.Hits) != 12+8 || all.Gaps() != nil {
			t.Errorf("%s, %v", statuses(all), err)
		}
	})
}

func TestFormsAreListedOncePerLanguage(t *testing.T) {
	f := over(t, new(lexEndpoint).serve(t, headwords(t, "old", "eng", "Kind/ADJ", "Dog"), headwords(t, "new", "eng", "kind/ADJ", "dog"), headwords(t, "de", "deu", "Kind/NOUN")))
	for text, want := range map[string]string{"dogs": "[{dog baseForm}]", "kinder": "[{kind baseForm} {Kind baseForm}]"} {
		if got := fmt.Sprint(search(t, f, federation.Query{Text: text}).AlsoSearched); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestCorrectionsOfALaterResourceRankAsWell(t *testing.T) {
	f := over(t, new(lexEndpoint).serve(t,
		headwords(t, "fr", "fra", "accommodage", "accommodant", "accommodé", "accommodable"), headwords(t, "en", "eng", "accommodate")))
	if got := search(t, f, federation.Query{Text: "accomodate"}).DidYouMean; len(got) != 5 || got[0] != "accommodate" {
		t.Errorf("got %q", got)
	}
}
