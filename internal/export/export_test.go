package export_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/ranking"
)

func entry(lemma, definition string) dataview.Record {
	e := &dataview.Entry{Lang: "deu"}
	e.Add(dataview.Lemma, dataview.Value{Text: lemma})
	e.Add(dataview.Definition, dataview.Value{Text: definition})
	return dataview.Record{Entry: e, Text: e.Summary()}
}

// corpusHit has a contraction, whose two words have the same offsets.
func corpusHit() dataview.Record {
	layer := func(name string, values ...string) dataview.Layer {
		return dataview.Layer{ID: "urn:" + name, Name: name, Tokens: []dataview.Token{
			{Value: values[0], Start: 1, End: 2}, {Value: values[1], Start: 1, End: 2}, {Value: values[2], Start: 4, End: 7, Hit: true}}}
	}
	return dataview.Record{Ref: "https://example.org/1", Text: dataview.Text{{Text: "im "}, {Text: "Haus", Hit: true}, {Text: " & <so>"}},
		Layers: []dataview.Layer{layer("text", "in", "dem", "Haus"), layer("lemma", "in", "der", "Haus"), layer("pos", "ADP", "DET", "NOUN")}}
}

// result passes through JSON, as it does on its way to the command line.
func result(t *testing.T, query string, records ...dataview.Record) *federation.Result {
	t.Helper()
	r := federation.Result{Query: query, Resources: []federation.Answer{
		{ID: "r1", PID: "hdl:1/2", Title: "Wörter", Institution: "Academy", Status: federation.OK, Total: len(records)}}}
	for _, record := range records {
		r.Hits = append(r.Hits, ranking.Hit{Resource: "r1", Record: record})
	}
	text, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	return decode[*federation.Result](t, text)
}

func decode[T any](t *testing.T, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%v in %.500s", err, text)
	}
	return value
}

func of(results ...*federation.Result) *export.Export {
	return &export.Export{Results: results, Date: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC), URL: "https://example.org/search?query=a%20b&type=lex"}
}

func write(t *testing.T, name string, e *export.Export) []byte {
	t.Helper()
	format, _ := export.Named(name)
	var out bytes.Buffer
	if err := format.Write(&out, e); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func save(t *testing.T, name string, e *export.Export) string {
	t.Helper()
	format, _ := export.Named(name)
	path := filepath.Join(t.TempDir(), "export."+format.Extension)
	if err := os.WriteFile(path, write(t, name, e), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// python runs Debian's, which is the one that has Debian's modules.
func python(t *testing.T, modules string, args ...string) []byte {
	t.Helper()
	program := testenv.Installed(t, "/usr/bin/python3")
	if exec.Command(program, "-c", "import "+modules).Run() != nil {
		testenv.Missing(t, "Python lacks "+modules)
	}
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	return out
}

func sheets(t *testing.T, name string, e *export.Export) map[string][][]string {
	t.Helper()
	return decode[map[string][][]string](t, python(t, "openpyxl, odf", "testdata/cells.py", save(t, name, e)))
}

func cellsOf(t *testing.T, rows [][]string, column string) (cells []string) {
	t.Helper()
	i := slices.Index(rows[0], column)
	if i < 0 {
		t.Fatalf("no column %s in %q", column, rows[0])
	}
	for _, row := range rows[1:] {
		cells = append(cells, row[i])
	}
	return cells
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%.3000s", diff)
	}
}

func holds(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %.2000s", part, text)
		}
	}
}

func TestTablesHaveTheRightCells(t *testing.T) {
	lemmas := []string{"-ung", "=1+1", "+x", "@a", "\tb", "\rc", "007", "  two  spaces ", "a\nb", `"<&amp;>",`, "_x0041_", "𐌷𐌿𐌽𐌳𐍃"}
	var records []dataview.Record
	for _, lemma := range lemmas {
		records = append(records, entry(lemma, "meant"))
	}
	for _, name := range []string{"xlsx", "ods", "csv"} {
		t.Run(name, func(t *testing.T) {
			e := of(result(t, "=q", records...), result(t, "Haus", corpusHit()))
			e.Verbatim = true
			rows := sheets(t, name, e)["Hits"]
			same(t, cellsOf(t, rows, "lemma"), append(slices.Clone(lemmas), ""))
			for column, want := range map[string][2]string{
				"query": {"=q", "Haus"}, "definition": {"meant", ""}, "resource": {"Wörter", "Wörter"}, "pid": {"hdl:1/2", "hdl:1/2"},
				"left": {"", "im"}, "keyword": {"", "Haus"}, "right": {"", "& <so>"}, "layer:pos": {"", "ADP DET [NOUN]"},
			} {
				cells := cellsOf(t, rows, column)
				same(t, [2]string{cells[0], cells[len(cells)-1]}, want)
			}
		})
	}
}

func TestEveryFieldIsExported(t *testing.T) {
	record := dataview.Record{Entry: new(dataview.Entry)}
	want := []string{}
	for _, f := range dataview.Fields() {
		want = append(want, "first "+string(f), "second "+string(f))
		record.Entry.Add(f, dataview.Value{Text: "first " + string(f)}, dataview.Value{Text: "second " + string(f)})
	}
	for _, name := range []string{"csv", "jsonl", "text", "tei"} {
		holds(t, string(write(t, name, of(result(t, "q", record)))), append(want, "Wörter", "hdl:1/2")...)
	}
}

func TestCSVIsGuardedForSpreadsheets(t *testing.T) {
	rows := sheets(t, "csv", of(result(t, "q", entry("-ung", "=A1"), entry("a-b", " @x"), entry("+", "\tx"))))["Hits"]
	same(t, rows[0][0], "\uFEFFn")
	same(t, cellsOf(t, rows, "lemma"), []string{"'-ung", "a-b", "'+"})
	same(t, cellsOf(t, rows, "definition"), []string{"'=A1", "' @x", "'\tx"})
}

func TestWorkbooksKeepToWhatCellsHold(t *testing.T) {
	for _, name := range []string{"xlsx", "ods"} {
		fits := strings.Repeat("ä", 32767)
		book := sheets(t, name, of(result(t, "q", entry("a\x00\x0b\uFFFFb", strings.Repeat("𐌷", 20000)), entry("c", fits))))
		same(t, cellsOf(t, book["Hits"], "lemma"), []string{"ab", "c"})
		same(t, cellsOf(t, book["Hits"], "definition"), []string{strings.Repeat("𐌷", 16383) + "…", fits})
		holds(t, strings.Join(slices.Concat(book["Incomplete"]...), " "), "the definition of hit 1 is cut")
	}
}

func TestEveryFormatSaysIfItIsIncomplete(t *testing.T) {
	for _, format := range export.Formats {
		t.Run(format.Name, func(t *testing.T) {
			text := func(r *federation.Result) string {
				if format.Name == "xlsx" || format.Name == "ods" {
					cells, _ := json.Marshal(sheets(t, format.Name, of(r)))
					return string(cells)
				}
				return string(write(t, format.Name, of(r)))
			}
			for _, r := range []*federation.Result{result(t, "q", entry("a", "b")), result(t, "q")} {
				if got := text(r); strings.Contains(got, "incomplete") {
					t.Errorf("all is there, but it says %s", got)
				}
				r.Resources = append(r.Resources, federation.Answer{ID: "r2", Title: "Sleepy", Status: federation.Timeout, Message: "no answer"})
				holds(t, text(r), "incomplete", "Sleepy")
			}
		})
	}
}

func TestGapsAddNoRows(t *testing.T) {
	r := result(t, "q", entry("a", "b"), entry("c", "d"))
	r.Resources[0].Total = 9
	same(t, cellsOf(t, sheets(t, "csv", of(r))["Hits"], "lemma"), []string{"a", "c"})
	type line struct {
		Resource, ResourceTitle, ResourcePID string
		Incomplete                           []string
	}
	var lines []line
	for text := range bytes.Lines(write(t, "jsonl", of(r))) {
		lines = append(lines, decode[line](t, text))
	}
	same(t, lines, []line{{"r1", "Wörter", "hdl:1/2", []string{"Wörter: 2 of 9 hits"}}, {"r1", "Wörter", "hdl:1/2", nil}})
}

func TestFormatsSayWhatTheyCannotHold(t *testing.T) {
	e := of(result(t, "q", entry("a", "b"), corpusHit(), corpusHit()))
	holds(t, string(write(t, "tei", e)), "incomplete: this format cannot hold corpus hits, and leaves out 2")
	e = of(result(t, "q", corpusHit(), dataview.Record{Ref: "https://example.org/scan.png"}))
	holds(t, string(write(t, "tcf", e)), "incomplete: this format cannot hold hits without text", "leaves out 1")
}

func TestTCFHasTheTextOfEntries(t *testing.T) {
	type corpus struct {
		Lang   string   `xml:"lang,attr"`
		Text   string   `xml:"text"`
		Tokens []string `xml:"tokens>token"`
	}
	read := func(e *export.Export) corpus {
		var file struct{ TextCorpus corpus }
		if err := xml.Unmarshal(write(t, "tcf", e), &file); err != nil {
			t.Fatal(err)
		}
		return file.TextCorpus
	}
	dog := entry("Hund", "ein Tier")
	dog.Entry.Lang = "deu-AT"
	dog.Text = dataview.Text{{Text: "Hund", Hit: true}}
	same(t, read(of(result(t, "q", dog))), corpus{"de", "Hund: ein Tier", []string{"Hund", ":", "ein", "Tier"}})

	mixed := of(result(t, "q", dog, dataview.Record{Text: dataview.Text{{Text: "chien", Hit: true}}}))
	mixed.Lang = "fra"
	got := read(mixed)
	holds(t, got.Text, "Hund: ein Tier", "chien")
	same(t, got.Lang, "fr")
}

func TestTCFTiesLayersToTokens(t *testing.T) {
	type tied struct {
		To   string `xml:"tokenIDs,attr"`
		Text string `xml:",chardata"`
	}
	type corpus struct {
		Text      string   `xml:"TextCorpus>text"`
		Tokens    []string `xml:"TextCorpus>tokens>token"`
		Sentences []tied   `xml:"TextCorpus>sentences>sentence"`
		Lemmas    []tied   `xml:"TextCorpus>lemmas>lemma"`
		Tags      []tied   `xml:"TextCorpus>POStags>tag"`
		Matches   []tied   `xml:"TextCorpus>matches>corpus>item"`
	}
	plain := dataview.Record{Text: dataview.Text{{Text: "Ja, "}, {Text: "don't", Hit: true}}}
	var got corpus
	if err := xml.Unmarshal(write(t, "tcf", of(result(t, "q", plain, corpusHit()))), &got); err != nil {
		t.Fatal(err)
	}
	same(t, got, corpus{"Ja, don't\nim Haus & <so>", []string{"Ja", ",", "don't", "in", "dem", "Haus"}, []tied{{To: "t1 t2 t3"}, {To: "t4 t5 t6"}},
		[]tied{{"t4", "in"}, {"t5", "der"}, {"t6", "Haus"}}, []tied{{"t4", "ADP"}, {"t5", "DET"}, {"t6", "NOUN"}}, []tied{{To: "t3"}, {To: "t6"}}})
}

func TestCitations(t *testing.T) {
	const query = `lemma = "}a_b% \ & #1$"`
	e := of(result(t, query))
	const read = `import json, sys, pybtex.database as d
[e] = d.parse_file(sys.argv[1]).entries.values()
json.dump(dict(e.fields), sys.stdout)`
	const note = "Resources: Wörter (Academy, hdl:1/2)."
	same(t, decode[map[string]string](t, python(t, "pybtex", "-c", read, save(t, "bibtex", e))), map[string]string{
		"title": `{Lexfed search for lemma = \textquotedbl{}\textbraceright{}a\_b\% \textbackslash{} \& \#1\$\textquotedbl{}}`,
		"year":  "2026", "date": "2026-03-04", "urldate": "2026-03-04", "url": e.URL, "note": note})

	type item struct {
		Title, URL, Note string
		Accessed         map[string][][]int
	}
	same(t, decode[[]item](t, write(t, "csl", e)), []item{{"Lexfed search for " + query, e.URL, note, map[string][][]int{"date-parts": {{2026, 3, 4}}}}})
}
