package adapter_test

import (
	"encoding/csv"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// wordNetTable returns the rows of a table of WordNet's lemmas and definitions, and its file.
func wordNetTable(b *testing.B) (rows [][]string, path string) {
	source, err := format.Open(testenv.Installed(b, "/usr/share/wordnet"), format.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for item, err := range source.Items() {
		if err != nil {
			b.Fatal(err)
		}
		var definitions []string
		for _, v := range item.Entry.Fields[dataview.Definition] {
			definitions = append(definitions, v.Text)
		}
		rows = append(rows, []string{item.Entry.Headword().Text, item.Entry.Fields[dataview.POS][0].Text, strings.Join(definitions, "; ")})
	}
	var table strings.Builder
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		b.Fatal(err)
	}
	return rows, adaptertest.File(b, "wordnet.csv", "lemma,pos,definition\n"+table.String())
}

func BenchmarkIndex(b *testing.B) {
	_, path := wordNetTable(b)
	for b.Loop() {
		adaptertest.Load(b, adapter.ResourceConfig{Path: path})
	}
}

type discard struct{ http.ResponseWriter }

func (discard) Write(p []byte) (int, error) { return len(p), nil }

func BenchmarkSearch(b *testing.B) {
	rows, path := wordNetTable(b)
	handler := adaptertest.Load(b, adapter.ResourceConfig{Path: path}).Handler("")
	random := rand.New(rand.NewPCG(1, 0))
	queries := map[string][]string{}
	for range 5000 {
		row := rows[random.IntN(len(rows))]
		words := strings.Fields(row[2])
		lemma := lexcql.Escape(row[0]).Text
		for kind, query := range map[string]string{
			"exact": `lemma == "` + lemma, "definition": `definition = "` + strings.Trim(words[random.IntN(len(words))], `;,()"`),
			"prefix": `lemma = "` + lemma[:min(3, len(lemma))] + "*", "suffix": `lemma = "*` + lemma[max(len(lemma)-3, 0):],
		} {
			queries[kind] = append(queries[kind], "maximumRecords=10&query="+url.QueryEscape(query+`"`))
		}
	}
	queries["infix"] = []string{"maximumRecords=10&query=*e*"}
	for _, kind := range []string{"exact", "prefix", "infix"} {
		for _, query := range queries[kind] {
			queries[kind+"+facets"] = append(queries[kind+"+facets"], query+"&facetLimit=100")
		}
	}
	for _, kind := range []string{"exact", "exact+facets", "definition", "prefix", "prefix+facets", "suffix", "infix", "infix+facets"} {
		b.Run(kind, func(b *testing.B) {
			b.ReportAllocs()
			template := httptest.NewRequest(http.MethodGet, "/", nil)
			w := discard{httptest.NewRecorder()}
			for i := 0; b.Loop(); i++ {
				req := *template
				req.URL = &url.URL{RawQuery: queries[kind][i%len(queries[kind])]}
				handler.ServeHTTP(w, &req)
			}
		})
	}
}

// BenchmarkScan compares a scan for 20 of 500,000 headwords with the search for one of them.
func BenchmarkScan(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 0))
	letters := []rune("abcdefghijklmnopqrstuvwxyzåäö")
	words := make([]string, 500_000)
	for i := range words {
		for range 5 + random.IntN(10) {
			words[i] += string(letters[random.IntN(len(letters))])
		}
	}
	a := adaptertest.Load(b, wordList(b, "words", "swe", words...))
	var scanning, searching, first time.Duration
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		word := words[i%len(words)]
		start := time.Now()
		must(a.Scan(b.Context(), sru.ScanRequest{Term: word, Position: 10, Limit: 20}))
		scanned := time.Now()
		must(a.Search(b.Context(), sru.Request{Query: "lemma == " + word, Limit: 10}))
		scanning += scanned.Sub(start)
		searching += time.Since(scanned)
		if i == 0 {
			first = scanning
		}
	}
	b.ReportMetric(float64(scanning)/float64(searching), "scan/search")
	b.ReportMetric(float64(first)/float64(scanning)*float64(b.N), "first/scan")
}
