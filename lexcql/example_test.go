package lexcql_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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
	if syntaxErr, ok := errors.AsType[*lexcql.Error](err); ok {
		fmt.Println(syntaxErr.Mark(text))
	}
	// Output:
	// lemma = "car wash
	//         ^
}

// An index stores the terms of each entry, and answers a condition from those alone.
func ExampleCondition_Probes() {
	var leniency *lexcql.Leniency
	var terms []lexcql.Term
	for _, lemma := range []string{"Straße", "Strauß", "Weg"} {
		var entry dataview.Entry
		entry.Add(dataview.Lemma, dataview.Value{Text: lemma})
		terms = slices.AppendSeq(terms, leniency.Terms(&entry))
	}

	query, _ := lexcql.Parse("stra*e")
	matcher, _ := lexcql.Compile(query, leniency)
	probes, _ := matcher.Condition.Probes()
	for _, term := range terms {
		inRange := func(r lexcql.KeyRange) bool { return strings.HasPrefix(term.Key, r.Prefix) }
		if term.Edge == probes[0].Edge && slices.ContainsFunc(probes[0].Ranges, inRange) {
			fmt.Println(term.Key, probes[0].Grade(term) != lexcql.NoMatch)
		}
	}
	// Output:
	// strasse true
	// strauss false
}
