package concordance

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func active(t testing.TB, path string) *Corpus {
	t.Helper()
	c, _, err := Open(t.Context(), path, corpus.Options{}, cache.Cache{Dir: t.TempDir(), Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func save(t testing.TB, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "corpus")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func runQuery(ctx context.Context, c *Corpus, kind sru.QueryType, query string, offset, limit int) (Page, error) {
	if kind == sru.CQL {
		q, err := lexcql.Parse(query)
		if err != nil {
			return Page{}, err
		}
		return c.Basic(ctx, q, offset, limit)
	}
	q, err := fcsql.Parse(query)
	if err != nil {
		return Page{}, err
	}
	return c.Advanced(ctx, q, offset, limit)
}

// bracketHits formats the records with their hits in brackets.
func bracketHits(p Page) string {
	var lines []string
	for _, r := range p.Records {
		line := ""
		for _, span := range r.Text {
			if span.Hit {
				span.Text = "[" + span.Text + "]"
			}
			line += span.Text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " / ")
}

const prose = "The dog didn’t see the old dog. A cat saw the Dog, twice.\n\nDie Straße ist grün? 我的狗跑了。\n"

func TestQueries(t *testing.T) {
	c := active(t, save(t, prose))
	for kind, queries := range map[sru.QueryType]map[string]string{
		sru.CQL: {
			`dog`:                       "The [dog] didn’t see the old [dog]. / A cat saw the [Dog], twice.",
			`text == Dog`:               "A cat saw the [Dog], twice.",
			`"the dog" AND cat`:         "A [cat] saw [the Dog], twice.",
			`dog NOT cat OR strasse`:    "The [dog] didn’t see the old [dog]. / Die [Straße] ist grün?",
			`"didn't s?e" OR "see the"`: "The dog [didn’t see the] old dog.",
			`"gr*\?"`:                   "Die Straße ist [grün?]",
			`text =/unmasked "grün?"`:   "Die Straße ist [grün?]",
			`*ice`:                      "A cat saw the Dog, [twice].",
			`狗跑`:                        "我的[狗跑]了。",
			`grun OR "dog twice"`:       "",
		},
		sru.FCSQL: {
			`[word = "Dog"]`:                        "A cat saw the [Dog], twice.",
			`"the"/c []? "dog"`:                     "[The dog] didn’t see the old dog. / The dog didn’t see [the old dog].",
			`"GRUN"/cd "?"/l`:                       "Die Straße ist [grün?]",
			`"Stra\w[\w]"`:                          "Die [Straße] ist grün?",
			`"dog" [] "A"`:                          "",
			`"dog" [] "A" within p`:                 "The dog didn’t see the old [dog. A] cat saw the Dog, twice.",
			`"twice" []{1,3} "Die" within p`:        "",
			`"twice" []{1,3} "Die" within text`:     "A cat saw the Dog, [twice. Die] Straße ist grün?",
			`[text = "s.*" & !(text = "see|seen")]`: "A cat [saw] the Dog, twice.",
		},
	} {
		for query, want := range queries {
			if page, err := runQuery(t.Context(), c, kind, query, 0, 10); err != nil || bracketHits(page) != want || page.Total != len(page.Records) {
				t.Errorf("%s gives %d: %q, %v; want %q", query, page.Total, bracketHits(page), err, want)
			}
		}
	}
}

func TestUnsupportedQueries(t *testing.T) {
	c := active(t, save(t, prose))
	for kind, queries := range map[sru.QueryType]map[string]string{
		sru.CQL: {
			`lemma = dog`: "1/16", `text < a`: "1/19", `text =/regexp a`: "1/20", `"a\b"`: "1/26", `""`: "1/27",
			`a prox b`: "1/39", `a and/x b`: "1/46", `a sortBy b`: "1/80",
		},
		sru.FCSQL: {
			`[pos = "NOUN"]`: "fcs/diagnostic/11", `[z:text = "a"]`: "fcs/diagnostic/11", `"("`: "fcs/diagnostic/10",
			`(([]{500}){500}){1000000}`: "fcs/diagnostic/11",
		},
	} {
		for query, want := range queries {
			_, err := runQuery(t.Context(), c, kind, query, 0, 10)
			if d, ok := errors.AsType[*sru.Diagnostic](err); !ok || !strings.HasSuffix(string(d.Code), want) {
				t.Errorf("%s gives %#v, want diagnostic %s", query, err, want)
			}
		}
	}
}

func TestExpensivePatterns(t *testing.T) {
	c := active(t, save(t, strings.Repeat("on and on it goes ", 2000)))
	if page, err := runQuery(t.Context(), c, sru.FCSQL, `[]* []* ([]*)* within text`, 0, 1); err != nil || page.Total != 10000 {
		t.Errorf("got %d hits, %v", page.Total, err)
	}
	if _, err := runQuery(t.Context(), c, sru.FCSQL, `([]?){500}`, 0, 1); !errors.Is(err, sru.TooComplex) {
		t.Errorf("got %v, want a diagnostic", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for kind, query := range map[sru.QueryType]string{sru.FCSQL: `([]?){500}`, sru.CQL: `"on and"`} {
		if _, err := runQuery(ctx, c, kind, query, 0, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v once cancelled", query, err)
		}
	}
}

func TestLayersAndOffsets(t *testing.T) {
	c := active(t, save(t, "<s>\n𝔘ber\tAPPR\tüber\nGröße\tNN\tGröße\n<g/>\n!\t$.\t<unknown>\n</s>\n"))
	page, err := runQuery(t.Context(), c, sru.FCSQL, `[stts:pos = "NN" & pos = "NOUN"]`, 0, 1)
	if err != nil || len(page.Records) != 1 {
		t.Fatal(page, err)
	}
	layer := func(id string, values ...string) dataview.Layer {
		tokens := []dataview.Token{{Start: 1, End: 4}, {Start: 6, End: 10, Hit: true}, {Start: 11, End: 11}}[:len(values)]
		for i, value := range values {
			tokens[i].Value = value
		}
		return dataview.Layer{ID: "urn:lexfed:layer:" + id, Tokens: tokens}
	}
	want := []dataview.Layer{layer("text", "𝔘ber", "Größe", "!"), layer("lemma", "über", "Größe"),
		layer("pos", "ADP", "NOUN", "PUNCT"), layer("pos-stts", "APPR", "NN", "$.")}
	if diff := cmp.Diff(want, page.Records[0].Layers); diff != "" {
		t.Error(diff)
	}
}

func TestRealCorpora(t *testing.T) {
	counts := map[string]map[string]int{
		"en_pud-ud-test.conllu": {`[lemma = "year"]`: 57, `[pos = "ADJ"] [pos = "NOUN"]`: 980},
		"susanne.vrt":           {`[lemma = "jury"]`: 31},
	}
	for _, name := range []string{"en_pud-ud-test.conllu", "susanne.vrt", "emagyardemo.vrt", "lessing-emilia-galotti.xml", "soldatenbrief-001.xml"} {
		t.Run(name, func(t *testing.T) {
			c := active(t, testenv.Data(t, "corpora/"+name))
			for query, want := range counts[name] {
				if page, err := runQuery(t.Context(), c, sru.FCSQL, query, 0, 0); err != nil || page.Total != want {
					t.Errorf("%s has %d hits, %v; want %d", query, page.Total, err, want)
				}
			}
			var encoder dataview.Encoder
			var encoded []byte
			for _, example := range append(c.Examples(), sru.Example{Type: sru.FCSQL, Query: `".*[^ -~].*|<.*" []`}) {
				page, err := runQuery(t.Context(), c, example.Type, example.Query, 0, 50)
				if err != nil || len(page.Records) == 0 {
					t.Fatalf("%s has no hits: %v", example.Query, err)
				}
				encoded = encoder.Append(encoded, &page.Records[0])
				checkOffsets(t, page)
			}
			testenv.ValidateFCS(t, fmt.Appendf(nil, "<records>%s</records>", encoded))
		})
	}
}

func checkOffsets(t *testing.T, page Page) {
	for _, r := range page.Records {
		text := []rune(r.Text.String())
		for _, layer := range r.Layers[:min(len(r.Layers), 1)] {
			for _, token := range layer.Tokens {
				if cut := string(text[token.Start-1 : token.End]); cut != token.Value {
					t.Errorf("%+v cuts %q out of %s", token, cut, r.Text)
				}
			}
		}
	}
}
