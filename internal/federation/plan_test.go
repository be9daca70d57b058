package federation_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

func dictionary(pid string, children ...sru.Resource) sru.Resource {
	return sru.Resource{PID: pid, QueryTypes: []sru.QueryType{sru.LexCQL}, Fields: []dataview.Field{dataview.Definition, dataview.Synonym}, Children: children}
}

func withLayers(layers ...sru.Layer) sru.Resource {
	for i := range layers {
		layers[i].ResultID = fmt.Sprint("urn:layer:", i)
	}
	return sru.Resource{PID: "p", QueryTypes: []sru.QueryType{sru.FCSQL}, Layers: layers}
}

// without serves an endpoint with some of its XML taken out.
func without(pattern string, e sru.Endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		whole := httptest.NewRecorder()
		(&sru.Handler{Endpoint: e}).ServeHTTP(whole, r)
		fmt.Fprint(w, regexp.MustCompile(pattern).ReplaceAllString(whole.Body.String(), ""))
	})
}

func TestEachIsAskedInItsDialect(t *testing.T) {
	corpus := sru.Resource{PID: "p", QueryTypes: []sru.QueryType{sru.FCSQL}, Layers: []sru.Layer{{ID: "w", ResultID: "urn:w", Type: "text"}}}
	kinds := map[string]struct {
		resource sru.Resource
		removed  string
	}{
		"current": {dictionary("p"), "^$"},
		"draft":   {dictionary("p"), `<ed:SupportedLexFields>.*</ed:SupportedLexFields>|<ed:AvailableLexFields.*?</ed:AvailableLexFields>|x-clarin-fcs-lex`},
		"corpus":  {corpus, "^$"},
		"words":   {withLayers(sru.Layer{Type: "word"}, sru.Layer{Type: "word", Qualifier: "lc"}, sru.Layer{Type: "pos"}), "^$"},
		"both":    {withLayers(sru.Layer{Type: "word"}, sru.Layer{Type: "text"}), "^$"},
		"plain":   {corpus, `<sru:extraResponseData>.*</sru:extraResponseData>|clarin.eu/fcs`},
	}
	for _, c := range []struct {
		kind      string
		queryType sru.QueryType
		text      string
		want      string
	}{
		{"current", sru.LexCQL, `def =/exact x and xr$synonymy = y`, "lex: definition == x AND synonym = y"},
		{"current", sru.LexCQL, `etymology = x AND y`, "resource.missing-field etymology"},
		{"current", sru.LexCQL, `etymology = x OR y`, "lex: lemma = y"},
		{"current", sru.CQL, `definition = x`, "lex: definition = x"},
		{"current", sru.FCSQL, `[word = "x"]`, "resource.no-layers"},
		{"draft", sru.LexCQL, `definition == x AND synonym = y`, "lex: def =/exact x AND xr$synonymy = y"},
		{"draft", sru.LexCQL, `lemma =/regexp x`, "resource.unsupported-query"},
		{"corpus", sru.LexCQL, `x`, "resource.not-a-dictionary"},
		{"corpus", sru.CQL, `car wash`, `cql: "car wash"`},
		{"corpus", sru.CQL, `lemma = x`, "resource.basic-search-only"},
		{"corpus", sru.CQL, `(a OR b) AND c`, "cql: (a OR b) AND c"},
		{"corpus", sru.CQL, `a AND b OR c`, "cql: (a AND b) OR c"},
		{"current", sru.LexCQL, `(a OR b) NOT c`, "lex: (lemma = a OR lemma = b) NOT lemma = c"},
		{"corpus", sru.FCSQL, `[word="Haus"] [token != 'word']`, `fcs: [text="Haus"] [text != 'word']`},
		{"words", sru.FCSQL, `[text="Haus" & pos="text"] "x" [lc:text="y"] within text`, `fcs: [word="Haus" & pos="text"] "x" [lc:word="y"] within text`},
		{"words", sru.FCSQL, `[other:text="y"]`, "resource.missing-layer other:text"},
		{"both", sru.FCSQL, `[word="a"] [text="b"]`, `fcs: [word="a"] [text="b"]`},
		{"plain", sru.LexCQL, `lemma = x OR y`, "cql: x OR y"},
		{"plain", sru.CQL, `dc.title any x`, "cql: dc.title any x"},
	} {
		e := &recorder{resources: []sru.Resource{kinds[c.kind].resource}}
		result := search(t, over(t, adaptertest.Serve(t, without(kinds[c.kind].removed, e))), federation.Query{Text: c.text, Type: c.queryType})
		a := result.Resources[0]
		got := a.Code
		if a.Reason != nil {
			for _, argument := range a.Reason.Args {
				got += " " + argument
			}
		}
		for _, req := range e.take() {
			got += fmt.Sprintf("%s: %s", req.Type, req.Query)
		}
		if got != c.want {
			t.Errorf("%s, %s: got %s, want %s", c.kind, c.text, got, c.want)
		}
	}
}

func TestFiltersApplyToTheWholeQuery(t *testing.T) {
	r := dictionary("p")
	r.Languages = []string{"deu", "eng"}
	r.Fields = []dataview.Field{dataview.Lang, dataview.POS}
	e := &recorder{resources: []sru.Resource{r}}
	f := over(t, adaptertest.Serve(t, &sru.Handler{Endpoint: e}))
	for text, want := range map[string]string{
		"a":       "lemma = a AND lang = deu AND pos = NOUN",
		"a AND b": "lemma = a AND lemma = b AND lang = deu AND pos = NOUN",
		"a OR b":  "(lemma = a OR lemma = b) AND lang = deu AND pos = NOUN",
		"a NOT b": "(lemma = a NOT lemma = b) AND lang = deu AND pos = NOUN",
	} {
		search(t, f, federation.Query{Text: text, Lang: "de", POS: "NOUN", AsTyped: true})
		if sent := e.take(); len(sent) != 1 || sent[0].Query != want {
			t.Errorf("%s is sent as %+v, want %s", text, sent, want)
		}
	}
}

func TestParentsCoverTheirChildren(t *testing.T) {
	locked := dictionary("locked", dictionary("opened"))
	locked.Restriction = sru.AuthOnly
	e := &recorder{resources: []sru.Resource{
		dictionary("parent", dictionary("a", dictionary("a1")), dictionary("b"), locked),
		{PID: "basic", Children: []sru.Resource{dictionary("lex")}},
	}}
	f := over(t, adaptertest.Serve(t, &sru.Handler{Endpoint: e}))
	for _, c := range []struct{ resources, exclude, asked, statuses string }{
		{"", "", "lex parent", "parent ok 0, locked restricted 0, basic skipped 0, lex ok 0"},
		{"a1 a", "", "a", "a ok 0, a1 skipped 0"},
		{"locked", "", "opened", "locked restricted 0, opened ok 0"},
		{"parent", "a locked", "b", "parent skipped 0, b ok 0"},
	} {
		result := search(t, f, federation.Query{Text: "x", Resources: strings.Fields(c.resources), Exclude: strings.Fields(c.exclude), AsTyped: true})
		var asked []string
		for _, req := range e.take() {
			if req.Limit > 0 {
				asked = append(asked, req.Context...)
			}
		}
		slices.Sort(asked)
		if strings.Join(asked, " ") != c.asked || statuses(result) != c.statuses {
			t.Errorf("%+v: asked %s; %s", c, asked, statuses(result))
		}
	}
}
