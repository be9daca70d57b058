package adapter_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// expanded gives the headwords of a search, and after a bar its related words, with a ~ before a spelling.
func expanded(t *testing.T, url, query string) string {
	t.Helper()
	resp, err := (&sru.Client{URL: url}).Search(t.Context(), sru.Request{Query: query, Type: sru.LexCQL, Limit: 50})
	if d, refused := errors.AsType[*sru.Diagnostic](err); refused {
		return string(d.Code)
	}
	var words []string
	for _, r := range must(resp, err).Records {
		words = append(words, r.Entry.Headword().Text)
	}
	words = append(slices.Compact(words), "|")
	for _, word := range resp.Related {
		words = append(words, map[bool]string{true: "~"}[word.IsSpelling]+word.Text)
	}
	return strings.TrimSuffix(strings.Join(words, " "), " |")
}

func TestStemAndFuzzy(t *testing.T) {
	url := adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "words", `lemma,lang,pos,plural
schön,deu,ADJ,
schon,deu,ADV,
Haus,deu,NOUN,
Gift,deu,NOUN,
see,eng,VERB,
saw,eng,NOUN,
gift,eng,NOUN,
ox,eng,NOUN,oxen
-ness,eng,,
relieve,eng,VERB,
receive,eng,VERB,
unnecessarily,eng,ADV,
`), adaptertest.Table(t, "unknown language", "lemma\ncat\n")))
	for query, want := range map[string]string{
		"lemma =/stem schon":                "schon schön | ~schön",
		"lemma =/stem schön":                "schön",
		"lemma =/cql.stem Haeuser":          "Haus | Haus",
		"lemma =/stem saw":                  "saw see | see",
		"lemma =/stem saw AND pos = VERB":   "see | see",
		"lemma =/stem saw AND pos = NOUN":   "saw",
		"pos = VERB NOT lemma =/stem saw":   "relieve receive",
		"lemma =/stem/lang=eng gifts":       "gift | gift",
		"lemma =/stem oxen.":                "ox | ox",
		"lemma =/stem ness":                 "-ness | ~-ness",
		"lemma =/stem cats":                 "cat | cat",
		"lemma == Haus OR lemma =/stem saw": "saw Haus see | Haus see",
		"lemma =/fuzzy recieve":             "receive relieve | ~receive ~relieve",
		"lemma =/fuzzy receive":             "receive relieve | ~relieve",
		"lemma =/fuzzy unecesarilly":        "unnecessarily | ~unnecessarily",
		"lemma =/fuzzy oxem":                "ox | ~ox",
		"lemma =/fuzzy x":                   "|",
		"lemma = saws":                      "|",
		"saws":                              "|",

		"lemma =/stem sa*": string(sru.UnsupportedModifier),
		strings.Repeat("lemma =/fuzzy a OR ", 17) + "a": string(sru.UnsupportedFeature),
		"lemma =/stem " + strings.Repeat("a", 9000):     "|",
	} {
		if got := expanded(t, url, query); got != want {
			t.Errorf("%.60s gives %q, want %q", query, got, want)
		}
	}

	explain, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer explain.Body.Close()
	record := string(must(io.ReadAll(explain.Body)))
	for _, modifier := range []lexcql.Expansion{lexcql.Stem, lexcql.Fuzzy} {
		if !strings.Contains(record, fmt.Sprintf(`<zr:supports type="relationModifier">%s</zr:supports>`, modifier)) {
			t.Errorf("%s is not announced: %s", modifier, record)
		}
	}
}

func TestStemWhereAllHeadwordsAreCapitalised(t *testing.T) {
	url := adaptertest.Serve(t, adaptertest.Handler(t,
		adaptertest.Table(t, "capitals", "lemma,lang\nCHEVAL,fra\nÉLÉPHANT,fra\nMANGER,fra\n"),
		adaptertest.Table(t, "initials", "lemma,lang,pos\nWalk,eng,VERB\nCorn,eng,NOUN\nCorner,eng,NOUN\n"),
		adaptertest.Table(t, "nouns", "lemma,lang\nHaus,deu\n"),
		adaptertest.Table(t, "acronyms", "lemma,lang,pos\nHA,eng,NOUN\nhave,eng,VERB\n")))
	for word, want := range map[string]string{
		"chevaux": "CHEVAL | CHEVAL", "éléphants": "ÉLÉPHANT | ÉLÉPHANT", "Mangeons": "MANGER | MANGER",
		"walked": "Walk | Walk", "corner": "Corner", "Häuser": "Haus | Haus", "has": "have | have",
	} {
		if got := expanded(t, url, "lemma =/stem "+word); got != want {
			t.Errorf("%s gives %q, want %q", word, got, want)
		}
	}
}

func TestStemInWordNet(t *testing.T) {
	if testing.Short() {
		t.Skip("indexing takes seconds")
	}
	url := adaptertest.Serve(t, adaptertest.Handler(t, adapter.ResourceConfig{Path: testenv.Installed(t, "/usr/share/wordnet")}))
	for word, want := range map[string]string{
		"dogs": "dog | dog", "churches": "church | church", "firemen": "fireman | fireman", "left": "left leave | leave", "corner": "corner", "news": "news",
	} {
		if got := expanded(t, url, "lemma =/stem "+word); got != want {
			t.Errorf("%s gives %q, want %q", word, got, want)
		}
	}
}

func TestLiveSourceHasNoExpansions(t *testing.T) {
	api := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "[]") }))
	var live adapter.ResourceConfig
	if err := yaml.Unmarshal([]byte(`{pid: live, title: Live, http: {url: "`+api+`/?q={term}", mapping: {fields: {lemma: word}}}}`), &live); err != nil {
		t.Fatal(err)
	}
	url := adaptertest.Serve(t, adaptertest.Handler(t, live, adaptertest.Table(t, "file", "lemma\ndog\n")))
	client := &sru.Client{URL: url}
	if resources := must(client.Explain(t.Context())).Resources; len(resources[0].Expansions) != 0 || len(resources[1].Expansions) != 2 {
		t.Errorf("the resources are %+v", resources)
	}
	req := sru.Request{Query: "lemma =/stem dogs", Type: sru.LexCQL, Limit: 1}
	if resp := must(client.Search(t.Context(), req)); resp.Total != 1 || len(resp.Diagnostics) != 1 || resp.Diagnostics[0].Details != "live" {
		t.Errorf("both give %+v", resp)
	}
	req.Context = []string{"live"}
	if _, err := client.Search(t.Context(), req); !errors.Is(err, sru.UnsupportedModifier) {
		t.Errorf("the live source gives %v", err)
	}
}
