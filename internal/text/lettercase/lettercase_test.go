package lettercase_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/lettercase"
)

func TestWhatCapitalsMean(t *testing.T) {
	for _, c := range []struct {
		lang, entries string
		want          dataview.HeadwordCase
	}{
		{"en", "Door/n Run/v Red/adj 'Tis", dataview.CaseTypographic},
		{"en", "Door Horse Eye", dataview.CaseTypographic},
		{"fr", "PORTE ÉTÉ", dataview.CaseTypographic},
		{"de", "HAUS/n STRASSE/n", dataview.CaseTypographic},
		{"de", "Haus/n Tür/n Essen/v", dataview.CaseTypographic},
		{"en", "A B C D E F G H I J K door", dataview.CaseTypographic},
		{"en", "door Paris US", dataview.CaseSignificant},
		{"en", "Bath/PROPN Reading/PROPN", dataview.CaseSignificant},
		{"de", "Haus/n Essen/n", dataview.CaseSignificant},
		{"de", "Haus Essen", dataview.CaseSignificant},
		{"ja", "犬 いぬ 42", ""},
	} {
		var counts lettercase.Counts
		for entry := range strings.FieldsSeq(c.entries) {
			lemma, pos, _ := strings.Cut(entry, "/")
			e := dataview.Entry{Lang: c.lang}
			e.Add(dataview.Lemma, dataview.Value{Text: lemma})
			e.Add(dataview.POS, dataview.Value{Text: pos})
			counts.Add(&e)
		}
		if got := counts.Meaning(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.entries, got, c.want)
		}
	}
}
