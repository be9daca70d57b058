package format

import (
	"reflect"
	"testing"

	"github.com/lexfed/lexfed/dataview"
)

func TestNormalise(t *testing.T) {
	type values = []dataview.Value
	item := Item{Entry: dataview.Entry{Lang: "German", Fields: map[dataview.Field]values{
		dataview.Lemma:      {{Text: "Öle", Type: dataview.Inflected}, {Text: " O\u0308l\u00ad\n", Lang: "de"}, {Text: "Oel"}, {Text: "Öl"}},
		dataview.POS:        {{Text: "Subst."}},
		dataview.Definition: {{Text: "Fett", ID: "s1"}, {Text: "Fett", ID: "s2"}, {Text: "\u200b", ID: "s3"}},
		dataview.Synonym:    {{Text: "Tran", IDRefs: []string{"s1"}}, {Text: "Tran", IDRefs: []string{"s2"}}, {Text: "Talg", IDRefs: []string{"s3"}}},
		dataview.Etymology:  {{Text: "\x00"}},
	}}}
	want := dataview.Entry{Lang: "deu", Fields: map[dataview.Field]values{
		dataview.Lemma:      {{Text: "Öl"}, {Text: "Öle", Type: dataview.Inflected}, {Text: "Oel", Type: dataview.Variant}},
		dataview.POS:        {{Text: "NOUN", VocabValueRef: "https://universaldependencies.org/u/pos/NOUN"}, {Text: "Subst.", Type: "source"}},
		dataview.Definition: {{Text: "Fett", ID: "s1"}, {Text: "Fett", ID: "s2"}},
		dataview.Synonym:    {{Text: "Tran", IDRefs: []string{"s1", "s2"}}, {Text: "Talg"}},
	}}
	if !NewNormaliser("").Normalise(&item) || !reflect.DeepEqual(item.Entry, want) {
		t.Errorf("got %+v", item.Entry)
	}
}

func TestJoinersAreKept(t *testing.T) {
	if word := "می\u200cروم"; Clean(word+"  ") != word {
		t.Errorf("got %q", Clean(word))
	}
}
