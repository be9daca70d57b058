package dcat

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

const base = "https://example.org/catalog/"

// parser prints the triples that Oxigraph reads, with each blank node in the place where it is used.
const parser = `
const out = new Map();
for (const q of require('oxigraph').parse(require('fs').readFileSync(0, 'utf8'), { format: process.argv[1] })) {
  const key = q.subject.toString();
  out.has(key) ? out.get(key).push(q) : out.set(key, [q]);
}
const properties = (key) => [...new Set(out.get(key).map((q) => q.predicate + ' ' + term(q.object)))].sort();
const term = (t) => (t.termType === 'BlankNode' ? '[' + properties(t.toString()).join('; ') + ']' : t.toString());
console.log([...out.keys()].filter((key) => key[0] === '<').flatMap((key) => properties(key).map((rest) => key + ' ' + rest)).sort().join('\n'));
`

// triples checks that all syntaxes give the same.
func triples(t *testing.T, records iter.Seq2[*record.Record, error]) (triples string) {
	node := testenv.Program(t, "node")
	if exec.Command(node, "-e", "require.resolve('oxigraph')").Run() != nil {
		testenv.Missing(t, "NODE_PATH does not lead to the npm package oxigraph")
	}
	for format, mediaType := range map[string]string{"ttl": "text/turtle", "nt": "application/n-triples", "jsonld": "application/ld+json"} {
		var document bytes.Buffer
		if err := Export(&document, format, base, records); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(node, "-e", parser, mediaType)
		cmd.Stdin = &document
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%.1000s", format, err, out)
		}
		if triples != "" && triples != string(out) {
			t.Fatalf("%s gives other triples", format)
		}
		triples = string(out)
	}
	for prefix, namespace := range namespaces {
		triples = strings.ReplaceAll(triples, "<"+namespace, "<"+prefix+":")
	}
	return triples
}

func all(records ...*record.Record) iter.Seq2[*record.Record, error] {
	return func(yield func(*record.Record, error) bool) {
		for _, r := range records {
			if fresh := *r; !yield(&fresh, nil) {
				return
			}
		}
	}
}

func described(source, id, title, language string) *record.Record {
	r := &record.Record{Source: source, ID: id, Links: []record.Link{{URL: "hdl:11022/" + title[:3], Role: record.LandingPage}}}
	r.Add(record.Title, record.Value{Original: title, Lang: "eng"})
	r.Add(record.Language, record.Value{Original: language})
	harmonise.Record(r)
	return r
}

func TestProperties(t *testing.T) {
	first, double, other := described("a", "1", "Stanford Parser", "Dutch"), described("a", "2", "Stanford Parser", "Dutch"), described("b", "1", "The Stanford Parser", "nl")
	double.Add(record.Subject, record.Value{Original: "syntax"})
	other.Changed = time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC)
	other.Places = []record.Place{{Latitude: 52, Longitude: 4.5}}
	other.Links = []record.Link{first.Links[0], {URL: "http://me:s3cret@example.org/a b|ü.zip", Role: record.Download}, {URL: "../a.wav", Role: record.Download}}
	records := all(first, other, double)
	got := triples(t, records)
	a, b := "<"+base+first.Key()+"> ", "<"+base+other.Key()+"> "
	for _, want := range []string{
		a + `<dct:title> "Stanford Parser"@en`, a + `<dcat:keyword> "syntax"`, a + "<dcat:landingPage> <https://hdl.handle.net/11022/Sta>",
		a + `<dc:language> "Dutch"`, a + "<dct:language> <" + harmonise.URI(record.Language, "nld") + ">",
		a + "<skos:closeMatch> " + strings.TrimSpace(b), b + "<skos:closeMatch> " + strings.TrimSpace(a), b + `<dc:relation> "../a.wav"`,
		"<dcat:downloadURL> <http://example.org/a%20b%7C%C3%BC.zip>", `"POINT(4.5 52)"^^<gsp:wktLiteral>`, `"2020-01-02T03:04:05Z"^^<xsd:dateTime>`,
	} {
		if !strings.Contains(got, want) || strings.Contains(got, double.Key()) {
			t.Errorf("no %s, or a duplicate, in\n%s", want, got)
		}
	}

	var out bytes.Buffer
	if err := Export(&out, "jsonl", "", records); err != nil {
		t.Fatal(err)
	}
	var line struct {
		Key, ID                  string
		Duplicates, CloseMatches []string
	}
	lines := slices.Collect(bytes.Lines(out.Bytes()))
	if err := json.Unmarshal(lines[2], &line); err != nil || len(lines) != 3 ||
		fmt.Sprint(line) != fmt.Sprintf("{%s 2 [%s] [%s]}", double.Key(), first.Key(), other.Key()) {
		t.Error(err, &out)
	}
}

func TestHostileTextStaysValid(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Split("http:// https://a hdl:11/ urn: tag: dct: // [ ] [::1] ::1 : :80 @ # ? % %2 %41 \" \"\"\" \\ > < { | ^ ` \n \r \x00 \x7f \xff \u2028 \ufffe 😀 é a en de -x- -AT - _ . ..", " "))
	text := rapid.Map(rapid.SliceOfN(rapid.OneOf(pieces, rapid.Just(" ")), 1, 6), func(s []string) string { return strings.Join(s, "") })
	records := rapid.Custom(func(t *rapid.T) *record.Record {
		r := &record.Record{Source: text.Draw(t, "source"), ID: fmt.Sprint(rapid.Uint64().Draw(t, "id"))}
		for _, f := range record.Fields {
			r.Add(f, record.Value{Original: text.Draw(t, "original"), Value: text.Draw(t, "value"), Lang: text.Draw(t, "lang")})
		}
		for _, role := range []record.Role{record.Self, record.LandingPage, record.Download, record.SearchPage, record.SearchService, record.Related} {
			r.Links = append(r.Links, record.Link{URL: rapid.SampledFrom([]string{"", "http://", "http://a/"}).Draw(t, "start") + text.Draw(t, "url"), Role: role})
		}
		return r
	})
	var some []*record.Record
	for seed := range 400 {
		some = append(some, records.Example(seed))
	}
	if count := strings.Count(triples(t, all(some...)), "<dcat:landingPage>"); count < 100 {
		t.Errorf("only %d landing pages are left", count)
	}
	if got := triples(t, all()); got != "\n" {
		t.Error(got)
	}
}

func TestPublicRecords(t *testing.T) {
	s, err := store.Open(t.Context(), t.TempDir()+"/c.db")
	for _, name := range []string{"cmdi/records", "datacite", "ckan", "croissant", "metashare/single"} {
		if err == nil {
			_, err = harvest.FS(t.Context(), s, name, os.DirFS(testenv.Data(t, "metadata/"+name)))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	if count := strings.Count(triples(t, s.Records(t.Context())), "#type> <dcat:Dataset>\n"); count < 450 {
		t.Errorf("only %d datasets", count)
	}
}

func TestErrorsAreReturned(t *testing.T) {
	broken := errors.New("broken")
	datasets := func(yield func(Dataset, error) bool) { yield(Dataset{}, broken) }
	for _, c := range [][3]string{{"ttl", base, "broken"}, {"xml", base, "use ttl"}, {"nt", "/catalog/", "not an absolute IRI"}} {
		if err := Write(new(bytes.Buffer), c[0], c[1], datasets); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Error(c, err)
		}
	}
}
