package lexcql_test

import (
	"testing"

	"github.com/lexfed/lexfed/lexcql"
)

func TestParsePasted(t *testing.T) {
	for text, want := range map[string]string{
		`lemma = „der Hund“ AND pos = NOUN`: `lemma = "der Hund" AND pos = NOUN`,
		`(sich)  freuen`:                    `"(sich) freuen"`,
		`colo(u)r`:                          `"colo(u)r"`,
		`dog),`:                             `"dog),"`,
		`"dog",`:                            `"\"dog\","`,
		`(dog)`:                             `dog`,
		// These are errors.
		`(dog`: "", `"dog`: "", `"dog" cat`: "", `(a OR b) c`: "", `(lemma = a) b`: "", `()`: "",
	} {
		got := ""
		if q, err := lexcql.ParsePasted(text); err == nil {
			got = q.String()
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}
