package adapter_test

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// searchResults lists all hits as "PID:lemma".
func searchResults(e sru.Endpoint, req sru.Request) string {
	req.Limit = max(req.Limit, 1)
	var words []string
	for r, err := range sru.All(context.Background(), e, req) {
		if err != nil {
			return err.Error()
		}
		words = append(words, r.PID+":"+r.Entry.Headword().Text)
	}
	return strings.Join(words, " ")
}

func sampleAdapter(t *testing.T) *adapter.Adapter {
	old := adaptertest.Table(t, "old", "lemma,pos,etymology\nThür,Subst.,ahd. turi\nESSEN,n.,\nCafé,,\n")
	old.Spelling = map[string]string{"th": "t"}
	old.IgnoreAccents = true
	old.EntryURL = "https://example.org/?q={lemma}"
	return adaptertest.Load(t, adapter.ResourceConfig{PID: "both", Title: adapter.Names{"en": "Both"}, Resources: []adapter.ResourceConfig{
		old, adaptertest.Table(t, "new", "lemma,pos\nTür,NN\nEssen,NN\nessen,VVINF\nCafé,NN\n"),
	}}, adaptertest.Table(t, "other", "lemma\nEssen\n"))
}

func TestSearch(t *testing.T) {
	a := sampleAdapter(t)
	for _, c := range []struct{ query, context, want string }{
		{"Essen", "", "new:Essen other:Essen old:ESSEN new:essen"},
		{"Essen", "both new", "new:Essen old:ESSEN new:essen"},
		{"Essen", "other gone", "other:Essen"},
		{"Tür", "", "new:Tür old:Thür"},
		{"cafe", "", "old:Café"},
		{"essen AND pos = NOUN", "", "old:ESSEN new:Essen"},
		{"pos = Subst.", "", "old:Thür"},
		{"etymology = turi OR lemma == essen", "", "new:essen old:Thür"},
		{"etymology = turi", "new", "the resource has no etymology field (etymology)"},
		{"Essen", "gone", "no resource has this PID; the explain operation lists the valid ones (gone)"},
	} {
		if got := searchResults(a, sru.Request{Query: c.query, Context: strings.Fields(c.context)}); got != c.want {
			t.Errorf("%s in %q: got %s, want %s", c.query, c.context, got, c.want)
		}
	}
	if _, err := a.Search(t.Context(), sru.Request{Query: "a prox b"}); !errors.As(err, new(*lexcql.Error)) {
		t.Errorf("prox gave %v", err)
	}
}

func TestAFieldThatTheResourceLacksIsAnUnsupportedFeature(t *testing.T) {
	texts := adapter.ResourceConfig{Path: adaptertest.File(t, "texts.conllu", "1\tdog\tdog\tNOUN\t_\t_\t_\t_\t_\t_\n")}
	words := adaptertest.Table(t, "words", "lemma\ndog\n")
	for _, resources := range [][]adapter.ResourceConfig{{words}, {texts, words}, {words, texts}} {
		client := &sru.Client{URL: adaptertest.Serve(t, adaptertest.Handler(t, resources...))}
		for _, queryType := range []sru.QueryType{sru.LexCQL, sru.CQL} {
			for query, want := range map[string]sru.Code{"senseRef = a": sru.UnsupportedFeature, "colour = a": sru.UnsupportedIndex} {
				if _, err := client.Search(t.Context(), sru.Request{Query: query, Type: queryType}); !errors.Is(err, want) {
					t.Errorf("%s as %s, in %d resources: got %v, want %v", query, queryType, len(resources), err, want)
				}
			}
		}
	}
}

func TestViewsAndLinks(t *testing.T) {
	resp, err := sampleAdapter(t).Search(t.Context(), sru.Request{Query: "Thür", Limit: 1, Views: []string{"kv", "cmdi"}})
	if err != nil || len(resp.Records[0].Views) != 1 || len(resp.Diagnostics) != 1 || resp.Diagnostics[0].Code != sru.UnknownView {
		t.Fatalf("%+v, %v", resp, err)
	}
	if ref := resp.Records[0].Ref; ref != "https://example.org/?q=Th%C3%BCr" {
		t.Errorf("the link is %s", ref)
	}
}

func TestDefaultPIDsAreUniqueAndIndependentOfThePath(t *testing.T) {
	pids := func() string {
		d, _ := adaptertest.Load(t, adapter.ResourceConfig{Path: adaptertest.File(t, "Wörter 1.csv", "lemma\na\n")},
			adapter.ResourceConfig{Path: adaptertest.File(t, "Wörter 1.csv", "lemma\nb\n")}).Explain(t.Context())
		return d.Resources[0].PID + " " + d.Resources[1].PID
	}
	if first := pids(); first != pids() || first != "urn:lexfed:wörter-1 urn:lexfed:wörter-1-2" {
		t.Error(first)
	}
}

func TestUntitledTablesKeepTheirPIDsInAnyOrder(t *testing.T) {
	path := adaptertest.File(t, "words.db", "")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.ExecContext(t.Context(), "CREATE TABLE terms AS SELECT 'a' AS lemma; CREATE TABLE names AS SELECT 'b' AS lemma"); err != nil {
		t.Fatal(err)
	}
	table := func(name string) (r adapter.ResourceConfig) {
		if err := yaml.Unmarshal(fmt.Appendf(nil, "sql: {dsn: %q, table: %s}", path, name), &r); err != nil {
			t.Fatal(err)
		}
		return r
	}
	for _, tables := range [][2]string{{"terms", "names"}, {"names", "terms"}} {
		if got := searchResults(adaptertest.Load(t, table(tables[0]), table(tables[1])), sru.Request{Query: "a", Type: sru.LexCQL}); got != "urn:lexfed:terms:a" {
			t.Errorf("%s: %s", tables, got)
		}
	}
}

func TestPartlyReadSourceIsNotServed(t *testing.T) {
	broken := adapter.ResourceConfig{Path: adaptertest.File(t, "broken.tei", "<TEI><entry><form><orth>dog</orth></form></entry>\n<entry><form></entry></TEI>")}
	a := adapter.New(adapter.Config{Resources: []adapter.ResourceConfig{adaptertest.Table(t, "good", "lemma\ndog\n"), broken}}, t.TempDir(), adaptertest.Quiet)
	if err := a.Load(t.Context()); err == nil || !strings.Contains(err.Error(), "broken.tei:2:") {
		t.Errorf("loading gave %v", err)
	}
	if _, err := a.Search(t.Context(), sru.Request{Query: "dog"}); !errors.Is(err, sru.Unavailable) {
		t.Errorf("searching gave %v", err)
	}
	var out bytes.Buffer
	if _, err := adapter.Dump(t.Context(), &out, &broken, nil); err == nil || out.Len() > 0 {
		t.Errorf("dumping gave %q, %v", out.String(), err)
	}
}

type logged chan string

func (l logged) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func TestChangedFileIsReloaded(t *testing.T) {
	words := adaptertest.Table(t, "w", "lemma\nold\n")
	errs := make(logged, 100)
	a := adapter.New(adapter.Config{Resources: []adapter.ResourceConfig{words}}, t.TempDir(), slog.New(slog.NewTextHandler(errs, &slog.HandlerOptions{Level: slog.LevelError})))
	if err := a.Load(t.Context()); err != nil {
		t.Fatal(err)
	}
	var watching sync.WaitGroup
	t.Cleanup(watching.Wait)
	watching.Go(func() { a.Watch(t.Context(), 5*time.Millisecond) })

	write := func(content string) {
		if err := os.WriteFile(words.Path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("lemma\nnewer\n")
	for got := ""; got != "w:newer"; {
		got = searchResults(a, sru.Request{Query: "*"})
		if got != "w:old" && got != "w:newer" {
			t.Fatalf("during the swap: %s", got)
		}
	}
	write("lemma,pos\ngood,n\nbroken,\"n\nlost,n\n")
	// On a busy machine, the adapter may first see the file between its truncation and the write.
	line := <-errs
	for strings.Contains(line, "the file is empty") {
		line = <-errs
	}
	if !strings.Contains(line, "w.csv:3") || searchResults(a, sru.Request{Query: "*"}) != "w:newer" {
		t.Errorf("after a broken file, the log has %s", line)
	}
}

func fetch(t *testing.T, url string) []byte {
	t.Helper()
	resp, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	body, _ := io.ReadAll(resp.Body)
	return body
}

func TestResponsesFromRealFilesAreValid(t *testing.T) {
	var resources []adapter.ResourceConfig
	for _, name := range []string{"tei/lex0-examples.xml", "tei/perseus-lsj-zeta.xml", "ontolex/gwa-example.ttl", "wn-lmf/mini-lmf-1.0.xml", "wiktextract/de-en.jsonl"} {
		resources = append(resources, adapter.ResourceConfig{Path: testenv.Data(t, "lexical/"+name), PID: name})
	}
	url := adaptertest.Serve(t, adaptertest.Handler(t, resources...))
	testenv.ValidateFCS(t, fetch(t, url+"?x-fcs-endpoint-description=true"))
	for _, r := range resources {
		body := fetch(t, url+"?query=*&maximumRecords=12&x-fcs-dataviews=kv,tei,rdf&x-fcs-context="+r.PID)
		testenv.ValidateFCS(t, body)
		if strings.HasPrefix(r.PID, "tei") != bytes.Contains(body, []byte("application/tei+xml")) {
			t.Errorf("%s: the native view is missing or out of place", r.PID)
		}
	}
}

var yazModes = []string{"get 1.1", "post 1.2", "get 2.0"}

func runYAZClient(t *testing.T, mode, url, commands string) string {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, "yaz-client"))
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"HOME=" + t.TempDir()}
	cmd.Stdin = strings.NewReader(fmt.Sprintf("sru %s\nopen %s\nquerytype cql\n%s\nquit\n", mode, url, commands))
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", mode, err, out)
	}
	return string(out)
}

func TestYAZClientCanSearch(t *testing.T) {
	url := adaptertest.Serve(t, &sru.Handler{Endpoint: sampleAdapter(t)})
	for _, mode := range yazModes {
		out := runYAZClient(t, mode, url, "find lemma = Essen\nshow 3")
		if !strings.Contains(out, "Number of hits: 4") || !strings.Contains(out, ">ESSEN<") {
			t.Errorf("%s:\n%s", mode, out)
		}
	}
}
