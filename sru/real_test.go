package sru_test

import (
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

func read(t testing.TB, path string) string {
	t.Helper()
	body, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(body)
}

func TestEveryCapturedReplyDecodes(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Data(t, "sru"), "*", "*.xml"))
	examples, _ := filepath.Glob(filepath.Join(testenv.Data(t, "fcs/examples"), "op-*.xml"))
	if len(paths) < 40 {
		t.Fatalf("only %d replies", len(paths))
	}
	for _, path := range append(paths, examples...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			switch body := read(t, path); {
			case strings.Contains(body, "explainResponse"):
				if d, err := canned(200, body).Explain(t.Context()); err != nil || (d.Title != nil) != strings.Contains(body, "databaseInfo") {
					t.Errorf("%+v, %v", d, err)
				}
			case strings.Contains(body, "scanResponse"):
				checkScan(t, body)
			default:
				checkSearch(t, body)
			}
		})
	}
}

func checkScan(t *testing.T, body string) {
	client := &sru.Client{URL: start(t, func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte(map[string]string{"scan": body, "explain": explainWith("")}[r.FormValue("operation")]))
	})}
	if d, err := client.Explain(t.Context()); err != nil || len(d.Resources) != strings.Count(body, ":term>")/2 {
		t.Errorf("%+v, %v", d, err)
	}
}

func checkSearch(t *testing.T, body string) {
	resp, err := canned(200, body).Search(t.Context(), sru.Request{Query: "q", Limit: 250})
	if strings.Contains(body, "info:srw/diagnostic/1/") && !strings.Contains(body, "/1/61") {
		if d, ok := errors.AsType[*sru.Diagnostic](err); !ok || !strings.Contains(body, string(d.Code)+"<") {
			t.Errorf("a refusal came as %s", summary(resp, err))
		}
		return
	}
	if want := strings.Count(body, "recordData>") / 2; err != nil || len(resp.Records) != want {
		t.Fatalf("%.200s, want %d records", summary(resp, err), want)
	}
	for _, r := range resp.Records {
		if r.Text.String() == "" {
			t.Errorf("a record has no text: %+v", r)
		}
	}
}

func TestCorpusReply(t *testing.T) {
	resp, err := canned(200, read(t, testenv.Data(t, "sru/captured/inl-opensonar-search-sru20.xml"))).Search(t.Context(), sru.Request{Query: "kip", Limit: 250})
	if err != nil || len(resp.Records) != 250 || resp.Total != 251 || resp.Next != 250 {
		t.Fatalf("%.200s", summary(resp, err))
	}
	for _, r := range resp.Records {
		if len(r.Layers) == 0 || len(r.Views) != 1 || !strings.Contains(strings.ToLower(r.Text.String()), "kip") {
			t.Fatalf("%+v", r)
		}
	}
}

func BenchmarkDecodeCorpusReply(b *testing.B) {
	body := read(b, testenv.Data(b, "sru/captured/inl-opensonar-search-sru20.xml"))
	client := canned(200, body)
	b.SetBytes(int64(len(body)))
	for b.Loop() {
		if _, err := client.Search(b.Context(), sru.Request{Query: "kip", Limit: 250}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestZebra(t *testing.T) {
	if testing.Short() {
		t.Skip("Zebra takes a while to index WordNet")
	}
	client := &sru.Client{URL: testenv.Zebra(t)}
	d, err := client.Explain(t.Context())
	if err != nil || d.Protocol != (sru.Protocol{SRU: sru.Version20}) || d.Resources[0].Title.In("en") != "WordNet 3.0" {
		t.Fatalf("%+v, %v", d, err)
	}
	for _, version := range []sru.Version{sru.Version20, sru.Version12, sru.Version11} {
		client.Assume(sru.Protocol{SRU: version})
		seen := map[string]bool{}
		for r, err := range sru.All(t.Context(), client, sru.Request{Query: "dog", Limit: 50}) {
			if err != nil {
				t.Fatal(version, err)
			}
			seen[r.Entry.Headword().Text+"/"+r.Entry.Fields[dataview.POS][0].Text] = true
		}
		if len(seen) != 113 || !seen["hot dog/NOUN"] {
			t.Errorf("SRU %s: %d entries, want 113", version, len(seen))
		}
		checkZebraScan(t, client)
		if _, err := client.Search(t.Context(), sru.Request{Query: "etymology = x", Limit: 1}); !errors.Is(err, sru.UnsupportedIndex) {
			t.Errorf("SRU %s: an unknown index gave %v", version, err)
		}
	}
}
