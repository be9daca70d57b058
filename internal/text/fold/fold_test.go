package fold_test

import (
	"fmt"
	"testing"
	"unicode"

	"github.com/lexfed/lexfed/internal/text/fold"
)

func Example() {
	const text = "Łódź’s Straße"
	fmt.Println(fold.CaseAndVariants(text))
	fmt.Println(fold.WithoutAccents(text))
	fmt.Println(fold.IndexKey(text))
	fmt.Println(fold.Text(text))
	// Output:
	// łódź's strasse
	// Lodz’s Straße
	// lodz's strasse
	// lodzs strasse
}

func TestFolding(t *testing.T) {
	for name, c := range map[string]struct {
		fold func(string) string
		want map[string]string
	}{
		"Case":                  {fold.Case, map[string]string{"DOG": "dog", "Οδός": "οδόσ", "Iı": "iı", "A\u0308": "ä"}},
		"Variants":              {fold.Variants, map[string]string{"ﬁſẞ": "fisSS", "Œu\u00advre": "OEuvre", "l’é": "l'é"}},
		"WithoutAccents":        {fold.WithoutAccents, map[string]string{"ØŁĐĦŦıøŧ": "OLDHTiot", "שָׁלוֹם": "שלום", "हिंदी": "हिंदी", "が": "が"}},
		"WithoutDiacritics":     {fold.WithoutDiacritics, map[string]string{"Øé": "Oe", "كَتَبَ": "كتب", "हिंदी": "हिंदी", "が": "か"}},
		"IndexKey":              {fold.IndexKey, map[string]string{"A b": "a b", "Ǿ ẞ": "o ss", "हिंदी": "हद"}},
		"IndexKeyWithoutSpaces": {fold.IndexKeyWithoutSpaces, map[string]string{"A b": "ab", "Ä\u00a0b": "ab", "AB": "ab"}},
		"Name":                  {fold.Name, map[string]string{"Zürich": "zurich", "Tromsø": "tromsø", "Gießen": "giessen"}},
		"Text":                  {fold.Text, map[string]string{"(Þórð's, CC-BY 4.0)": "thords cc by 4 0", "हिंदी": "हिंदी", "…": ""}},
		"Key":                   {fold.Key, map[string]string{"Norwegian Bokmål": "norwegianbokmal"}},
	} {
		for text, want := range c.want {
			if got := c.fold(text); got != want {
				t.Errorf("%s(%q) = %q, want %q", name, text, got, want)
			}
		}
	}
}

// An index finds only what has the key of the search term.
func TestNoComparisonChangesTheIndexKey(t *testing.T) {
	for r := range rune(0x20000) {
		if !unicode.IsGraphic(r) || unicode.Is(unicode.Han, r) {
			continue
		}
		text := "a" + string(r)
		want := fold.IndexKey(text)
		for _, folded := range []string{fold.Case(text), fold.Variants(text), fold.WithoutAccents(text), fold.WithoutDiacritics(text)} {
			if got := fold.IndexKey(folded); got != want {
				t.Errorf("%+q has the key %+q, but %+q has %+q", text, want, folded, got)
			}
		}
	}
}
