package fcsql_test

import (
	"errors"
	"fmt"

	"github.com/lexfed/lexfed/fcsql"
)

func Example() {
	query, _ := fcsql.Parse(`'the'/i [stts:pos="ADJA"]{0,} [lemma='dog'] within s`)
	fmt.Println(query)
	fmt.Println(query.Layers())
	// Output:
	// "the"/c [stts:pos = "ADJA"]* [lemma = "dog"] within sentence
	// [text stts:pos lemma]
}

func ExampleError_Mark() {
	const text = `[lemma = dog]`
	_, err := fcsql.Parse(text)
	if invalid, ok := errors.AsType[*fcsql.Error](err); ok {
		fmt.Println(invalid.Mark(text))
		fmt.Println(invalid.Message)
	}
	// Output:
	// [lemma = dog]
	//          ^
	// a pattern in quotes must follow "="
}
