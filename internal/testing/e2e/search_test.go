package e2e

import (
	"encoding/csv"
	"html"
	"net/http"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/demo"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func search(t *testing.T, portal *process, query string) federation.Result {
	t.Helper()
	return decode[federation.Result](t, get(t, portal.url+"api/v1/search?query="+url.QueryEscape(query)).body)
}

func TestThreeRealDictionariesInOneList(t *testing.T) {
	if testing.Short() {
		t.Skip("the dictionaries take a while to index")
	}
	// Any skip comes first: a program that has only just been started cannot yet stop cleanly.
	paths := []string{testenv.Installed(t, "/usr/share/wordnet"), testenv.Data(t, "lexical/tei/eng-lat.tei"), testenv.Installed(t, "/usr/share/dictd/freedict-eng-deu.index")}
	wordnet := launch(t, "endpoint-adapter", "serve", paths[0])
	latin := launch(t, "endpoint-adapter", "serve", paths[1])
	german := launch(t, "endpoint-adapter", "serve", paths[2])
	endpoints := []string{"--endpoint", wordnet.ready(t).url, "--endpoint", latin.ready(t).url, "--endpoint", german.ready(t).url}

	result := decode[federation.Result](t, run(t, append([]string{"aggregator", "search", "dog", "--format", "json"}, endpoints...)...).stdout)
	for i, want := range []string{"genus Canis", "canis", "Hund"} {
		var texts strings.Builder
		for _, hit := range result.Hits {
			if hit.Resource == result.Resources[i].ID {
				texts.WriteString(hit.Text.String())
			}
		}
		contains(t, texts.String(), want)
	}
	portal := serve(t, append([]string{"aggregator", "serve"}, endpoints...)...)
	contains(t, get(t, portal.url+"search?query=dog").body, "genus Canis", "canis", "Hund", "WordNet", "English-Latin")

	// The examples of the paper that proposed LexFCS. The next test has the other two.
	for _, query := range []string{`cat`, `def = "an edible" and pos = "NOUN"`, `pos = ADJ and xr$synonymy = "tiny"`} {
		if first := search(t, portal, query).Resources[0]; first.Total == 0 {
			t.Errorf("%s: %+v", query, first)
		}
	}

	latin.stop()
	silent := adaptertest.Serve(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	out := run(t, append([]string{"aggregator", "search", "dog", "--timeout", "2s", "--endpoint", silent}, endpoints...)...)
	contains(t, out.stdout, "genus Canis", "Hund", " timeout ", " error ", "connection refused")
}

func TestDraftExamplesWithInflectionAndAuthorityFile(t *testing.T) {
	path := adaptertest.File(t, "de.csv", "lemma,senseRef\nläuft,\nLäuft,\nLeibniz,https://d-nb.info/gnd/118571249\n")
	portal := serve(t, "aggregator", "serve", "--endpoint", serve(t, "endpoint-adapter", "serve", path).url)
	for query, want := range map[string]string{`lemma =/exact "läuft"`: "läuft", `senseRef = "https://d-nb.info/gnd/118571249"`: "Leibniz"} {
		if words := search(t, portal, query).Words; len(words) != 1 || words[0].Lemma != want {
			t.Errorf("%s: %+v", query, words)
		}
	}
}

func TestAwkwardTermsTravelUnchanged(t *testing.T) {
	terms := map[string]string{
		`"Salt & Pepper"`: "Salt & Pepper", `"Doe, Jane"`: "Doe, Jane", `a:b`: "a:b", `"say \"hi\""`: `say "hi"`, `"back\\"`: `back\`, `"a\*b"`: "a*b",
		`100%`: "100%", `C++`: "C++", `l'eau`: "l'eau", `and`: "and", `öäüÖÄÜß€`: "öäüÖÄÜß€", `"<b>&amp;"`: "<b>&amp;",
	}
	var table strings.Builder
	rows := csv.NewWriter(&table)
	_ = rows.Write([]string{"lemma", "definition"})
	for _, lemma := range terms {
		_ = rows.Write([]string{lemma, "awkward"})
	}
	_ = rows.WriteAll([][]string{{"axb", "a decoy"}})
	endpoint := serve(t, "endpoint-adapter", "serve", adaptertest.File(t, "terms.csv", table.String()))
	inner := serve(t, "aggregator", "serve", "--endpoint", endpoint.url)
	for _, portal := range []*process{inner, serve(t, "aggregator", "serve", "--endpoint", inner.url+"sru")} {
		for query, lemma := range terms {
			if result := search(t, portal, query); len(result.Hits) != 1 || result.Words[0].Lemma != lemma || result.Query != query {
				t.Errorf("%s: %+v", query, result)
			}
			page := get(t, portal.url+"search?query="+url.QueryEscape(query)).body
			contains(t, html.UnescapeString(page), ">"+lemma+"<", `value="`+query+`"`)
			if strings.Contains(page, "<b>&") {
				t.Error("a lemma has become markup")
			}
		}
	}
	for _, url := range []string{endpoint.url, inner.url + "sru"} {
		if out := run(t, "endpoint-adapter", "check", url); out.status != 0 {
			t.Error(out)
		}
	}
}

func TestDemo(t *testing.T) {
	portal := serve(t, "aggregator", "demo", "--no-installed", adaptertest.File(t, "mine.csv", "word,meaning\nzyzzyva,a weevil\n"))
	contains(t, portal.logged(), portal.url)
	start := html.UnescapeString(get(t, portal.url).body)
	for _, query := range append(demo.Queries, "zyzzyva") {
		if result := search(t, portal, query); len(result.Hits) == 0 || query != "zyzzyva" && !strings.Contains(start, query) {
			t.Errorf("%s has no hits, or is not offered", query)
		}
	}
	entries := 0
	for _, a := range search(t, portal, "*").Resources {
		if strings.HasPrefix(a.Title, "Sample") && a.Status == federation.OK {
			entries += a.Total
		}
	}
	if dog := search(t, portal, "dog").Words[0]; entries < 300 || len(dog.Hits) < 3 {
		t.Errorf("%d sample entries, and %d for dog", entries, len(dog.Hits))
	}

	bad := get(t, portal.url+"api/v1/search?query="+url.QueryEscape("lemma = dog AND"))
	if bad.StatusCode != http.StatusBadRequest || bad.Header.Get("Content-Type") != "application/problem+json" || decode[struct{ Position int }](t, bad.body).Position != 16 {
		t.Errorf("%s %s", bad.Status, bad.body)
	}
	contains(t, run(t, "aggregator", "search", "dog", "--server", portal.url).stdout, "Sample English Dictionary", "Hund")
	contains(t, run(t, "aggregator", "search", "(dog", "--server", portal.url).stderr, "(dog\n    ^")
	contains(t, get(t, portal.url+"metrics").body, `route="/api/v1/search"`)
}

func TestOneSenseIsFollowedIntoOtherLanguages(t *testing.T) {
	endpoint := serve(t, "endpoint-adapter", "serve", testenv.Data(t, "lexical/wn-lmf/abui-wordnet.xml"),
		testenv.Data(t, "lexical/omw-tab/wn-data-dan.tab"), testenv.Data(t, "lexical/omw-tab/wn-wikt-deu.tab"))
	out := run(t, "aggregator", "search", "senseRef = i46360", "--endpoint", endpoint.url, "--sense-map", testenv.Data(t, "lexical/omw-tab/ili-map-pwn30.tab"))
	contains(t, out.stdout, "\nkaai ", "\nhund ", "\nHund ")
}

func TestCorporaBesideADictionary(t *testing.T) {
	corpora, _ := filepath.Glob(filepath.Join(testenv.Data(t, "corpora"), "*"))
	endpoint := serve(t, append([]string{"endpoint-adapter", "serve", adaptertest.File(t, "words.csv", "lemma\nyear\n")}, corpora...)...)
	portal := serve(t, "aggregator", "serve", "--endpoint", endpoint.url)
	for _, c := range []struct {
		query, title string
		total        int
	}{{`[lemma = "year"]`, "pud", 57}, {`[pos = "ADJ"] [pos = "NOUN"]`, "pud", 980}, {`[lemma = "jury"]`, "susanne", 31}, {`[word = "für"]`, "Emilia", -1}} {
		result := decode[federation.Result](t, get(t, portal.url+"api/v1/search?type=fcs&query="+url.QueryEscape(c.query)).body)
		if !slices.ContainsFunc(result.Resources, func(a federation.Answer) bool {
			return strings.Contains(a.Title, c.title) && (a.Total == c.total || c.total < 0 && a.Total > 0)
		}) {
			t.Errorf("%s: %+v", c.query, result.Resources)
		}
		for _, hit := range result.Hits {
			text := []rune(hit.Text.String())
			layer := hit.Layers[0]
			for _, token := range layer.Tokens {
				if token.Hit && string(text[token.Start-1:token.End]) != token.Value || layer.Name != "text" {
					t.Errorf("%+v of the layer %s in %s", token, layer.Name, hit.Text)
				}
			}
		}
	}
	for _, address := range []string{endpoint.url, portal.url + "sru"} {
		testenv.ValidateFCS(t, []byte(get(t, address+"?x-fcs-endpoint-description=true").body))
		testenv.ValidateFCS(t, []byte(get(t, address+"?query=year&maximumRecords=6").body))
		contains(t, get(t, address+"?queryType=fcs&query=%5Ba").body, "http://clarin.eu/fcs/diagnostic/10")
		contains(t, get(t, address+"?queryType=fcs&query=%5Bmood%3D%22a%22%5D").body, "http://clarin.eu/fcs/diagnostic/11")
		if out := run(t, "endpoint-adapter", "check", address); out.status != 0 {
			t.Error(out)
		}
	}
	var columns []int
	for line := range strings.Lines(run(t, "aggregator", "search", "jury", "--type", "cql", "--endpoint", endpoint.url).stdout) {
		if before, _, found := strings.Cut(strings.ToLower(line), "[jury]"); found {
			columns = append(columns, len([]rune(before)))
		}
	}
	if len(columns) < 5 || slices.Min(columns) != slices.Max(columns) {
		t.Errorf("keywords stand in the columns %v", columns)
	}
}

func TestPlainWordsInTheDemo(t *testing.T) {
	portal := startDemo(t)
	contains(t, run(t, "aggregator", "search", "dogs", "--server", portal.url).stdout, "dogs is a form of dog\n", "Hund")
	contains(t, run(t, "aggregator", "search", "huose", "--server", portal.url).stdout, "No hits.\nDid you mean: house")
	for _, flag := range []string{"--no-expand", "--expand=false"} {
		contains(t, run(t, "aggregator", "search", "dog,", flag, "--server", portal.url).stdout, "No hits.\n\n")
	}

	// The two protocols that stand in for CLARIN's search only what they are sent.
	dictionary := decode[[]struct{ ID string }](t, get(t, portal.url+"rest/resources").body)[0].ID
	for query, hasHits := range map[string]bool{"dog": true, "dog,": false, "“dog”": false} {
		form := url.Values{"query": {query}, "queryType": {"lex"}, "resourceIds[]": {dictionary}}
		id := decode[string](t, send(t, http.DefaultClient, http.MethodPost, portal.url+"rest/search", form.Encode(), "Content-Type", "application/x-www-form-urlencoded").body)
		var rest string
		testenv.Eventually(t, "the end of the search", func() bool {
			rest = get(t, portal.url+"rest/search/"+id).body
			return strings.Contains(rest, `"inProgress":0`)
		})
		fcs := get(t, portal.url+"sru?queryType=lex&query="+url.QueryEscape(query)).body
		if strings.Contains(rest, `"hit":true`) != hasHits || strings.Contains(fcs, "<sru:record>") != hasHits {
			t.Errorf("%s gives %.600s and %.600s", query, rest, fcs)
		}
	}
}
