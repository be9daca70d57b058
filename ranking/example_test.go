package ranking_test

import (
	"fmt"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
)

func Example() {
	reply := func(resource, lang, pos, definition string) ranking.Reply {
		e := &dataview.Entry{Lang: lang}
		e.Add(dataview.Lemma, dataview.Value{Text: "dog"})
		e.Add(dataview.POS, dataview.Value{Text: pos})
		e.Add(dataview.Definition, dataview.Value{Text: definition})
		return ranking.Reply{Resource: resource, Records: []dataview.Record{{Entry: e}}}
	}
	hits := ranking.Rank(ranking.Query{}, []ranking.Reply{
		reply("a", "en", "n.", "a domestic animal that barks"),
		reply("b", "eng", "NOUN", "barking domestic animal, kept as a pet"),
	})
	for _, word := range ranking.Group(hits, nil) {
		fmt.Println(word.Lemma, word.Lang, word.POS, word.Hits, word.Senses[0].LinkedBy)
	}
	// Output: dog eng NOUN [0 1] text
}
