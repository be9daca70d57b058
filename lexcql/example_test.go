package lexcql_test

import (
	"errors"
	"fmt"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

func Example() {
	query, _ := lexcql.Parse(`strasse and def = "paved way"`)
	matcher, _ := lexcql.Compile(query, nil)

	var entry dataview.Entry
	entry.Add(dataview.Lemma, dataview.Value{Text: "Straße"})
	entry.Add(dataview.Definition, dataview.Value{Text: "a paved way for vehicles"})

	fmt.Println(matcher, "→", matcher.Match(&entry))
	// Output: lemma = strasse AND definition = "paved way" → true
}

func ExampleError_Mark() {
	const text = `lemma = "car wash`
	_, err := lexcql.Parse(text)
	if fault, ok := errors.AsType[*lexcql.Error](err); ok {
		fmt.Println(fault.Mark(text))
	}
	// Output:
	// lemma = "car wash
	//         ^
}
