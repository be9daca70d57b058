package format_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
)

// scan reads a source with no options. It checks the IDs of each entry, and that an entry which
// matches the query has a value that contains want. It returns the number of entries.
func scan(t *testing.T, path, query, want string) (entries int) {
	t.Helper()
	parsed, err := lexcql.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	matcher, err := lexcql.Compile(parsed, nil)
	if err != nil {
		t.Fatal(err)
	}
	source, err := format.Open(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	found := false
	for item, err := range source.Items() {
		if err != nil {
			t.Fatal(err)
		}
		entries++
		if !idsAreValid(&item.Entry) {
			t.Fatalf("an id repeats or dangles in %s", formattest.Outline(&item.Entry))
		}
		found = found || matcher.Match(&item.Entry) && holds(&item.Entry, want)
	}
	if !found {
		t.Errorf("no entry for %s holds %q", query, want)
	}
	return entries
}

func holds(e *dataview.Entry, text string) bool {
	for _, values := range e.Fields {
		if slices.ContainsFunc(values, func(v dataview.Value) bool { return strings.Contains(v.Text, text) }) {
			return true
		}
	}
	return false
}

func idsAreValid(e *dataview.Entry) bool {
	var ids, refs []string
	for _, values := range e.Fields {
		for i := range values {
			v := &values[i]
			if slices.Contains(ids, v.ID) {
				return false
			}
			refs = append(refs, v.IDRefs...)
			if v.ID != "" {
				ids = append(ids, v.ID)
			}
		}
	}
	return !slices.ContainsFunc(refs, func(ref string) bool { return !slices.Contains(ids, ref) })
}

func TestPublicDictionaries(t *testing.T) {
	counts := map[string]int{
		"tei/swh-eng.tei": 2658, "tei/deu-ita.tei": 4443, "tei/eng-lat.tei": 3026, "tei/san-deu.tei": 105,
		"tei/hoenig-koelsch-1877.tei": 10780, "tei/perseus-lsj-zeta.xml": 518, "wn-lmf/abui-wordnet.xml": 1476,
		"lift/Sena.lift": 1462, "toolbox/palula.sfm": 2700, "cldf/palula": 2700,
		"skos/yso-archaeology.ttl": 390, "skos/yso-archaeology.rdf": 390, // 130 concepts in three languages
		"tbx/astronomy-dca.tbx": 113, // the terms of 45 concepts
	}
	root := testenv.Data(t, "lexical")
	table, err := os.ReadFile(filepath.Join(root, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		count, counted := counts[cells[0]]
		delete(counts, cells[0])
		t.Run(cells[0], func(t *testing.T) {
			if got := scan(t, filepath.Join(root, cells[0]), cells[1], cells[2]); counted && got != count {
				t.Errorf("got %d entries, want %d", got, count)
			}
		})
	}
	if len(counts) > 0 {
		t.Errorf("expected.tsv has no rows for %v", counts)
	}
}

func TestDebianDictionaries(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 740,000 entries")
	}
	for _, c := range []struct {
		path, query, want string
		entries           int
	}{
		{"wordnet", "lemma = dog AND senseRef = 02084071-n", "genus Canis", 155287},
		{"dictd/freedict-eng-deu.index", "lemma == dog AND translation == Hund", "train a dog", 460315},
		{"dictd/gcide.dict.dz", "lemma = dog AND pos = NOUN", "genus Canis", 126253}, // 17 have no key, and four more are about the dictionary
	} {
		t.Run(c.path, func(t *testing.T) {
			if got := scan(t, testenv.Installed(t, "/usr/share/"+c.path), c.query, c.want); got != c.entries {
				t.Errorf("got %d entries, want %d", got, c.entries)
			}
		})
	}
}

func TestEachFormatIsReadGzippedInADirectory(t *testing.T) {
	for _, name := range []string{
		"tei/san-deu.tei", "wn-lmf/gwa-example.xml", "omw-tab/wn-data-dan.tab", "ontolex/gwa-example.ttl", "skos/yso-archaeology.rdf",
		"lift/spec-subentries.lift", "toolbox/palula.sfm", "tbx/astronomy-dca.tbx", "dmlex/0.json", "dmlex/0.xml",
		"wiktextract/de-en.jsonl", "wordlist/igvll.csv", "stardict/100-ja-en.ifo", "cldf/palula/cldf-metadata.json",
	} {
		t.Run(name, func(t *testing.T) {
			plain := formattest.Read(t, testenv.Data(t, "lexical/"+name))
			var compressed []string
			for _, file := range plain.Files() {
				content, err := os.ReadFile(file)
				if err != nil {
					t.Fatal(err)
				}
				compressed = append(compressed, filepath.Base(file)+".gz", gzipped(t, string(content)))
			}
			got := formattest.Read(t, filepath.Dir(formattest.Write(t, compressed...)))
			if !slices.Equal(got.Outlines(), plain.Outlines()) {
				t.Errorf("the %d entries differ from the %d of the plain file", len(got.All), len(plain.All))
			}
		})
	}
}

func BenchmarkPublicDictionaries(b *testing.B) {
	for _, name := range []string{"tei/deu-ita.tei", "wn-lmf/abui-wordnet.xml", "lift/Sena.lift", "wordlist/igvll.csv"} {
		b.Run(name, func(b *testing.B) { formattest.Benchmark(b, testenv.Data(b, "lexical/"+name)) })
	}
}
