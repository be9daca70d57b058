package fcsql_test

import (
	"testing"

	"github.com/lexfed/lexfed/fcsql"
)

func TestRenameLayersChangesNothingElse(t *testing.T) {
	textToWord := func(l fcsql.Layer) fcsql.Layer {
		if l.Identifier == "text" {
			l.Identifier = "word"
		}
		return l
	}
	for query, want := range map[string]string{
		`[text="Haus"]`: `[word="Haus"]`,
		`"Haus" [ text != 'größe'/c ]+ within text`: `"Haus" [ word != 'größe'/c ]+ within text`,
		`[(text="ä" & text:pos="b") | !text="c"]`:   `[(word="ä" & text:pos="b") | !word="c"]`,
		`[a : text = "text = \"text=\""]`:           `[a:word = "text = \"text=\""]`,
		`[context="a"] [a : pos = "b"]`:             `[context="a"] [a : pos = "b"]`,
	} {
		if got := fcsql.RenameLayers(query, textToWord); got != want {
			t.Errorf("%s gives %s, want %s", query, got, want)
		}
	}
}
