package file_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/file"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func open(t testing.TB, path, dir string, opts file.Options) *file.Dictionary {
	t.Helper()
	d, _, err := file.Open(t.Context(), path, opts, cache.Cache{Dir: dir, Log: adaptertest.Quiet})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func items(t testing.TB, path string) (all []format.Item) {
	t.Helper()
	source, err := format.Open(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for item, err := range source.Items() {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, item)
	}
	return all
}

func compile(query string, leniency *lexcql.Leniency) (*lexcql.Matcher, error) {
	q, err := lexcql.Parse(query)
	if err != nil {
		return nil, err
	}
	return lexcql.Compile(q, leniency)
}

func byContent(a, b format.Item) int {
	if order := strings.Compare(a.Entry.Headword().Text, b.Entry.Headword().Text); order != 0 {
		return order
	}
	return strings.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

// compareWithScan checks that the index returns the same complete entries, in the same tiers, as a linear scan.
func compareWithScan(t rapid.TB, d *file.Dictionary, all []format.Item, m *lexcql.Matcher) (total int) {
	want := map[lexcql.Grade][]format.Item{}
	for _, item := range all {
		if grade := m.Grade(&item.Entry); grade != lexcql.NoMatch {
			want[grade] = append(want[grade], item)
		}
	}
	tiers, err := d.Search(context.Background(), m)
	if err != nil || len(tiers) != len(want) {
		t.Fatalf("%s: %d tiers, want %d: %v", m, len(tiers), len(want), err)
	}
	for _, tier := range tiers {
		half := tier.Count / 2
		got, _ := tier.Items(context.Background(), 0, half)
		rest, err := tier.Items(context.Background(), half, tier.Count)
		got = append(got, rest...)
		if hasPartialMatch(m, all) || slices.ContainsFunc(m.Fields(), dataview.Field.IsProse) {
			slices.SortFunc(got, byContent)
			slices.SortFunc(want[tier.Grade], byContent)
		}
		if err != nil || tier.Count != len(got) || !reflect.DeepEqual(got, want[tier.Grade]) {
			t.Fatalf("%s: %d entries of grade %d, want %d: %v", m, tier.Count, tier.Grade, len(want[tier.Grade]), err)
		}
		total += tier.Count
	}
	return total
}

func hasPartialMatch(m *lexcql.Matcher, all []format.Item) bool {
	return slices.ContainsFunc(m.Wanted(), func(c *lexcql.Condition) bool {
		return slices.ContainsFunc(all, func(item format.Item) bool { return c.Grade(&item.Entry) == lexcql.Partial })
	})
}

// clause makes a clause from a piece of a real value, so that it is likely to match.
func clause(t *rapid.T, all []format.Item) string {
	entry := all[rapid.IntRange(0, len(all)-1).Draw(t, "entry")].Entry
	fields := slices.DeleteFunc(dataview.Fields(), func(f dataview.Field) bool { return entry.Fields[f] == nil })
	field := rapid.SampledFrom(fields).Draw(t, "field")
	value := rapid.SampledFrom(entry.Fields[field]).Draw(t, "value")
	if words := strings.Fields(value.Text); field.IsProse() && rapid.Bool().Draw(t, "in part") {
		from := rapid.IntRange(0, len(words)-1).Draw(t, "from")
		value.Text = strings.Join(words[from:min(from+rapid.IntRange(1, 2).Draw(t, "words"), len(words))], " ")
	}
	text := []rune(rapid.SampledFrom([]string{value.Text, strings.ToUpper(value.Text), lexcql.Fold(value.Text)}).Draw(t, "text"))
	cut := rapid.IntRange(0, len(text)).Draw(t, "cut")
	head, tail := lexcql.Escape(string(text[:cut])).Text, lexcql.Escape(string(text[cut:])).Text
	term := rapid.SampledFrom([]string{head + tail, head + tail, head + "*", "*" + tail, head + "*" + tail, "?" + tail, "*" + head + "*"}).Draw(t, "term")
	relation := rapid.SampledFrom([]string{"=", "=", "=", "==", "=/ignoreAccents", "=/respectCase", "==/ignoreCase", "=/partialMatch", "=/fullMatch", "=/unmasked", "=/regexp", "=/lang=de", "=/honorWhitespace"}).Draw(t, "relation")
	return rapid.SampledFrom([]string{
		fmt.Sprintf(`%s %s "%s"`, field, relation, term), fmt.Sprintf(`%s %s "%s"`, field, relation, term),
		fmt.Sprintf(`%s is "%s"`, field, value.VocabValueRef), fmt.Sprintf(`lang = "%s"`, entry.Lang),
	}).Draw(t, "clause")
}

func TestIndexAgreesWithMatching(t *testing.T) {
	spelling := map[string]string{"th": "t", "ey": "ei"}
	for _, name := range []string{"tei/hoenig-koelsch-1877.tei", "tei/perseus-lsj-zeta.xml", "tei/san-deu.tei", "wiktextract/de-de.jsonl", "wn-lmf/abui-wordnet.xml"} {
		t.Run(name, func(t *testing.T) {
			path := testenv.Data(t, "lexical/"+name)
			all := items(t, path)
			d := open(t, path, t.TempDir(), file.Options{Spelling: spelling})
			found := 0
			rapid.Check(t, func(t *rapid.T) {
				query := clause(t, all)
				for range rapid.IntRange(0, 2).Draw(t, "operators") {
					query = clause(t, all) + rapid.SampledFrom([]string{" AND (", " OR (", " NOT ("}).Draw(t, "operator") + query + ")"
				}
				rules := rapid.SampledFrom([]map[string]string{spelling, nil}).Draw(t, "spelling")
				if m, err := compile(query, lexcql.NewLeniency(rapid.Bool().Draw(t, "ignore accents"), rules)); err == nil {
					found += min(compareWithScan(t, d, all, m), 1)
				}
			})
			if found < 5 {
				t.Errorf("only %d queries had hits", found)
			}
		})
	}
}

func TestWordNetTotalsEqualAScan(t *testing.T) {
	if testing.Short() {
		t.Skip("WordNet takes a while to index")
	}
	path := testenv.Installed(t, "/usr/share/wordnet")
	all := items(t, path)
	d := open(t, path, t.TempDir(), file.Options{})
	for _, query := range []string{`lemma = "*ness" AND pos = NOUN`, `con* OR *ing`, `definition = "prehistoric times"`} {
		if m, err := compile(query, nil); err != nil || compareWithScan(t, d, all, m) == 0 {
			t.Errorf("%s has no hits: %v", query, err)
		}
	}
	checkCommonWordsComeFirst(t, d)
}

func TestBestFullTextMatchesComeFirst(t *testing.T) {
	d := open(t, adaptertest.File(t, "words.csv", `lemma,definition
common,a thing of use
long,a small red fruit that grows on a tree in the south
rare,red
short,a red fruit
other,a fruit
another,a fruit
`), t.TempDir(), file.Options{})
	m, _ := compile("definition = a OR definition = red OR definition = fruit", nil)
	tiers, _ := d.Search(t.Context(), m)
	found, _ := tiers[0].Items(t.Context(), 0, 10)
	var words []string
	for _, item := range found {
		words = append(words, item.Entry.Headword().Text)
	}
	if got := strings.Join(words, " "); got != "short long other another rare common" {
		t.Error(got)
	}
}

func TestCache(t *testing.T) {
	path := adaptertest.File(t, "words.csv", "lemma\ndog\n")
	dir := t.TempDir()
	stat := func(wantExample string, opts file.Options) os.FileInfo {
		t.Helper()
		got := open(t, path, dir, opts).Profile().Example
		names, _ := filepath.Glob(filepath.Join(dir, "*"))
		if got != wantExample || len(names) != 1 {
			t.Fatalf("the index has %q, want %q; the cache has %q", got, wantExample, names)
		}
		info, _ := os.Stat(names[0])
		return info
	}
	first := stat("dog", file.Options{})
	if !os.SameFile(first, stat("dog", file.Options{})) {
		t.Error("an unchanged file was indexed again")
	}

	source, _ := os.Stat(path)
	if err := errors.Join(os.WriteFile(path, []byte("lemma\ncat\n"), 0o600), os.Chtimes(path, source.ModTime(), source.ModTime())); err != nil {
		t.Fatal(err)
	}
	second := stat("cat", file.Options{})

	// A new file, since the old one is still mapped.
	damaged := filepath.Join(dir, second.Name())
	if err := errors.Join(os.Remove(damaged), os.WriteFile(damaged, []byte("rubbish"), 0o600)); err != nil {
		t.Fatal(err)
	}
	stat("cat", file.Options{})
}

func TestCancelledSearchReturnsAnError(t *testing.T) {
	d := open(t, adaptertest.File(t, "words.csv", "lemma\ndog\n"), t.TempDir(), file.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, _ := compile("d*", nil)
	if _, err := d.Search(ctx, m); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
