package main

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

func TestNormaliseReadsListsAsPeopleSaveThem(t *testing.T) {
	const want = "français\tfra\nDutch and French\tnld,fra\nother\t\n"
	for _, input := range []string{
		"français\nDutch and French\nother\n",
		"\ufefffrançais \r\n\r\nDutch\tand French\r\nother",
		"fran\xe7ais\rDutch and French\rother\r",
	} {
		var out strings.Builder
		if err := normalise(&out, strings.NewReader(input), record.Language); err != nil || out.String() != want {
			t.Errorf("%q gives %q, %v", input, out.String(), err)
		}
	}
}
