package file_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/backend/file"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

// headwords returns the first hits of a query that has one tier, which it fetches in pages of two.
func headwords(t *testing.T, d *file.Dictionary, query string, limit int) string {
	t.Helper()
	m, err := compile(query, nil)
	if err != nil {
		t.Fatal(err)
	}
	tiers, err := d.Search(t.Context(), m)
	if err != nil || len(tiers) != 1 {
		t.Fatalf("%s: %d tiers, %v", query, len(tiers), err)
	}
	var words []string
	for offset := 0; offset < limit; offset += 2 {
		page, err := tiers[0].Items(t.Context(), offset, 2)
		if err != nil {
			t.Fatal(err)
		}
		for _, item := range page {
			words = append(words, item.Entry.Headword().Text)
		}
	}
	return strings.Join(words, ", ")
}

func TestOrderOfMaskedMatches(t *testing.T) {
	entry := func(senses int, forms ...string) string {
		text := `<entry><form type="lemma"><orth>` + strings.Join(forms, `</orth></form><form type="variant"><orth>`) + "</orth></form>"
		for i := range senses {
			text += "<sense><def>" + strings.Repeat("x", i+1) + "</def></sense>"
		}
		return text + "</entry>"
	}
	path := adaptertest.File(t, "d.tei", `<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>`+
		entry(9, "finesse", "finness")+entry(9, "show business")+entry(9, "well-ness")+entry(1, "abdominousness")+entry(1, "oddness")+
		strings.Repeat(entry(1, "witness"), 3)+entry(9, "business", "busyness")+"</body></text></TEI>")
	d := open(t, path, t.TempDir(), file.Options{})
	const want = "business, witness, oddness, witness, witness, abdominousness, well-ness, show business, finesse"
	for _, query := range []string{"*ness", "*ess", "*ness NOT lemma = x", `lemma =/regexp "ness$"`} {
		if got := headwords(t, d, query, 12); got != want {
			t.Errorf("%s: %s", query, got)
		}
	}
}

func checkCommonWordsComeFirst(t *testing.T, d *file.Dictionary) {
	t.Helper()
	for query, want := range map[string][]string{"*ness": {"business", "darkness"}, "dog*": {"dog", "dogma"}, "*e* AND pos = VERB": {"break", "make"}} {
		got := headwords(t, d, query, 10)
		if !strings.HasPrefix(got, want[0]+",") || !strings.Contains(got, " "+want[1]+",") {
			t.Errorf("%s: %s", query, got)
		}
	}
}
