package readertest

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testenv"
	"github.com/lexfed/lexfed/internal/upos"
	"github.com/lexfed/lexfed/lexcql"
)

// Published checks files of the public test data: their counts of entries, and the queries that
// expected.tsv has for them.
func (f Format) Published(t *testing.T, counts map[string]int) {
	t.Helper()
	expected, err := os.ReadFile(testenv.Data(t, "lexical/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	queries := 0
	for name, count := range counts {
		r := f.Read(t, testenv.Data(t, "lexical/"+name))
		if got := len(r.Headwords()); got != count {
			t.Errorf("%s has %d entries, want %d", name, got, count)
		}
		for line := range strings.Lines(string(expected)) {
			if row := strings.Split(strings.TrimSpace(line), "\t"); row[0] == name {
				queries++
				if found := r.search(t, row[1]); !strings.Contains(found, norm.NFC.String(row[2])) {
					t.Errorf("%s: %s finds no %q in\n%s", name, row[1], row[2], found)
				}
			}
		}
	}
	if queries == 0 {
		t.Error("expected.tsv has no row for these files")
	}
}

// Headwords returns those of the entries that have one, in NFC.
func (r *Result) Headwords() (headwords []string) {
	for _, item := range r.Items {
		if text := item.Entry.Headword().Text; text != "" {
			headwords = append(headwords, norm.NFC.String(text))
		}
	}
	return headwords
}

// search shows the entries that match, once they have the UD tags that the dispatcher would add.
func (r *Result) search(t *testing.T, query string) string {
	t.Helper()
	q, err := lexcql.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	m, err := lexcql.Compile(q, nil)
	if err != nil {
		t.Fatal(err)
	}
	var found strings.Builder
	for _, item := range r.Items {
		for _, tag := range item.Entry.Fields[dataview.POS] {
			ud, _ := upos.Of(tag.Text)
			item.Entry.Add(dataview.POS, dataview.Value{Text: ud})
		}
		if m.Match(&item.Entry) {
			found.WriteString(Show(&item.Entry))
		}
	}
	return norm.NFC.String(found.String())
}
