package dataview_test

import (
	"fmt"

	"github.com/lexfed/lexfed/dataview"
)

func Example() {
	var dog dataview.Entry
	dog.Add(dataview.Lemma, dataview.Value{Text: "dog"})
	dog.Add(dataview.POS, dataview.Value{Text: "NOUN"})
	dog.Add(dataview.Definition, dataview.Value{Text: "a tame canine", ID: "s1"})
	dog.Add(dataview.Synonym, dataview.Value{Text: "hound", IDRefs: []string{"s1"}})
	xml := new(dataview.Encoder).Append(nil, &dataview.Record{Entry: &dog})

	record, violations, err := dataview.Decode(string(xml))
	fmt.Println(record.Text, violations, err)
	fmt.Println(record.Entry.Fields[dataview.Synonym][0].IDRefs)
	// Output:
	// dog: NOUN. a tame canine [] <nil>
	// [s1]
}
