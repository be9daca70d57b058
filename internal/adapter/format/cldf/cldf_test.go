package cldf_test

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format/cldf"
	"github.com/lexfed/lexfed/internal/adapter/format/toolbox"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

var format = formattest.Opener(cldf.Open)

var metadata = strings.ReplaceAll(`{
	"dc:conformsTo": "~Dictionary", "dc:title": "Small", "dc:license": {"name": "CC0"},
	"dialect": {"delimiter": "\t"},
	"tables": [
		{"url": "words.tsv", "dc:conformsTo": "~EntryTable", "tableSchema": {
			"columns": [
				{"name": "Key", "propertyUrl": "~id"}, {"name": "Word", "titles": "Wort", "propertyUrl": "~headword"},
				{"name": "L", "propertyUrl": "~languageReference", "default": "deu"},
				{"name": "Headword"}, {"name": "Opposite_Of", "separator": " ", "null": ["?"]}],
			"foreignKeys": [{"columnReference": "Opposite_Of", "reference": {"resource": "words.tsv"}}]}},
		{"url": "sub/meanings.csv", "dc:conformsTo": "~SenseTable", "dialect": {"header": false}, "tableSchema": {
			"columns": [{"name": "ID"}, {"name": "Of", "propertyUrl": "~entryReference"}, {"name": "Text", "propertyUrl": "~description", "lang": "en"}]}},
		{"url": "uses.tsv", "dc:conformsTo": "~ExampleTable"},
		{"url": "absent.csv", "dc:conformsTo": "~MediaTable"}]}`, "~", "http://cldf.clld.org/v1.0/terms.rdf#")

const (
	words    = "Wort\tKey\tL\tHeadword\tOpposite_Of\nfrüh\te1\t\tyes\te2\n\t\t\t\t\nspät\te2\t\t\t?\n"
	meanings = "m2,e2,late\nm1,e1,\"early,\n\"\"soon\"\"\"\nm3,e1,in the morning\nm4,e9,lost\n"
	uses     = "Primary_Text\tTranslated_Text\tSense_IDs\nmorgen früh\ttomorrow morning\tm3\n"
)

var tables = []string{"words.tsv", words, "sub/meanings.csv", meanings, "uses.tsv", uses}

func TestDictionary(t *testing.T) {
	const want = `
		deu entryId[e1] lemma[früh] definition[early,
"soon"@en#s1|in the morning@en#s2] related[spät/opposite of]
			citation[morgen früh/example#x1>s2|tomorrow morning/translation@und>x1]
		deu entryId[e2] lemma[spät] definition[late@en#s1]`
	r := format.CheckVariants(t, "about.json", metadata, want, tables...)
	if info := r.Info; info.Title != "Small" || info.Licence != "CC0" || info.Unmapped["words.tsv Headword"] != 1 ||
		len(info.Warnings) != 1 || !strings.Contains(info.Warnings[0], "meanings.csv:5") || len(r.Files) != 4 {
		t.Errorf("got %+v from %v", info, r.Files)
	}
	format.Read(t, filepath.Dir(r.Files[0])).Equals(t, want)
}

const forms = "ID,Language_ID,Parameter_ID,Form,Segments\n1,l1,p1;p2,käsi,k æ s i\n2,abcd1234,hand,lima,\n"

func TestWordlistWithoutMetadata(t *testing.T) {
	const want = `
		fin entryId[1] lemma[käsi] phonetic[k æ s i/segments] translation[hand@und#s1|arm@und#s2] senseRef[1277>s1]
		und entryId[2] lemma[lima] translation[hand@und#s1]`
	beside := []string{"languages.csv", "ID,Name\nl1,Finnish\n", "parameters.csv", "ID,Name,Concepticon_ID\np1,hand,1277\np2,arm,\n"}
	r := format.CheckVariants(t, "forms.csv", forms, want, beside...)
	if uri := r.Items[1].Entry.LangURI; !strings.HasSuffix(uri, "/abcd1234") {
		t.Errorf("the language's URI is %q", uri)
	}
	format.Read(t, filepath.Dir(r.Files[0])).Equals(t, want)
	format.CheckVariants(t, "forms.csv", "A title\n"+strings.NewReplacer(",", ";", "_", " ", "p1;p2", `"p1;p2"`).Replace(forms), want, beside...)
}

func TestZippedTable(t *testing.T) {
	var compressed strings.Builder
	archive := zip.NewWriter(&compressed)
	w, err := archive.Create("words.tsv")
	if err == nil {
		_, err = io.WriteString(w, words)
	}
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	path := formattest.Write(t, slices.Concat([]string{"about.json", metadata, "words.tsv.zip", compressed.String()}, tables[2:])...)
	if got := format.Read(t, path).Headwords(); !slices.Equal(got, []string{"früh", "spät"}) {
		t.Errorf("got %q", got)
	}
}

// with writes the dictionary, with one file changed.
func with(t *testing.T, name, text string) string {
	return formattest.Write(t, slices.Concat([]string{"about.json", metadata}, tables, []string{name, text})...)
}

func TestInvalidInput(t *testing.T) {
	moved := func(url string) string { return strings.Replace(metadata, "uses.tsv", url, 1) }
	for _, c := range [][3]string{
		{"about.json", moved("../uses.tsv"), "outside the dataset's directory"},
		{"about.json", moved("https://example.invalid/uses.tsv"), "outside the dataset's directory"},
		{"about.json", "// a comment\n" + metadata, "about.json:1: the CLDF metadata cannot be read"},
		{"about.json", moved("gone.tsv"), `"gone.tsv" is missing`},
		{"about.json", strings.Replace(metadata, `"dialect": {`, `"dialect" {`, 1), "about.json:3: the CLDF metadata cannot be read"},
		{"about.json", strings.Replace(metadata, "EntryTable", "ValueTable", 1), "no EntryTable and no FormTable"},
		{"words.tsv", words + "kurz\te3\n", "words.tsv:5: the row has 2 cells"},
		{"words.tsv", words + "kurz\te1\t\t\t\n", `words.tsv:5: the ID "e1"`},
		{"words.tsv", words + "\"kurz\te3\t\t\t\nlang\te4\t\t\t\n", "words.tsv:5: the row is not valid CSV"},
		{"words.tsv", words + "\"" + strings.Repeat(strings.Repeat("a", 1<<20)+"\n", 17), "words.tsv:5: an entry is larger"},
		{"words.tsv", "Key\tLemma\ne1\ta\n", "words.tsv:1: no column has the property headword"},
	} {
		format.Rejects(t, with(t, c[0], c[1]), c[2])
	}
	format.Rejects(t, formattest.Write(t, "entries.csv", "ID,Language_ID,Headword,Meaning\n"), "not recognised")

	path := with(t, "about.json", moved("link.tsv"))
	if err := os.Symlink(formattest.Write(t, "uses.tsv", uses), filepath.Join(filepath.Dir(path), "link.tsv")); err != nil {
		t.Fatal(err)
	}
	format.Rejects(t, path, "outside the dataset's directory")
}

func TestPublished(t *testing.T) {
	format.CheckCounts(t, map[string]int{"cldf/palula": 2700, "cldf/palula/cldf-metadata.json": 2700, "cldf/palula/entries.csv": 2700})
	fromCLDF := format.Read(t, testenv.Data(t, "lexical/cldf/palula")).Headwords()
	fromToolbox := formattest.Opener(toolbox.Open).Read(t, testenv.Data(t, "lexical/toolbox/palula.sfm")).Headwords()
	slices.Sort(fromCLDF)
	slices.Sort(fromToolbox)
	for i := range min(len(fromCLDF), len(fromToolbox)) {
		if fromCLDF[i] != fromToolbox[i] {
			t.Fatalf("CLDF has %q where Toolbox has %q", fromCLDF[i], fromToolbox[i])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(metadata, words, meanings)
	f.Add(forms, "", "")
	f.Fuzz(func(t *testing.T, metadata, words, meanings string) {
		format.CheckConsistent(t, formattest.Write(t, "about.json", metadata, "words.tsv", words, "sub/meanings.csv", meanings, "uses.tsv", uses))
	})
}
