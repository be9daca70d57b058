package record

import (
	"slices"
	"testing"
)

func TestParseISLRN(t *testing.T) {
	for _, text := range []string{"012-345-678-901-2", "0123456789012", " 012 345 678 901 2\n", "012–345–678‑901−2", "ISLRN: 012-345-678-901-2",
		"islrn0123456789012", "https://www.islrn.org/resources/012-345-678-901-2/", "islrn.org/resources/012-345-678-901-2"} {
		if got, ok := ParseISLRN(text); !ok || got != "012-345-678-901-2" {
			t.Errorf("%q gives %q, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "012-345-678-901", "012-345-678-901-23", "978-3-16-148410-0", "012-345-678-901-X", "https://example.org/012-345-678-901-2"} {
		if got, ok := ParseISLRN(text); ok {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestISLRNsAreThoseOfTheResource(t *testing.T) {
	r := Record{
		Links: []Link{{URL: "http://islrn.org/resources/444-444-444-444-4", Role: LandingPage}, {URL: "http://islrn.org/resources/555-555-555-555-5", Role: Related}},
		Outline: []Node{{Label: "About", Children: []Node{
			{Label: "ISLRN", Text: "2222222222222"},
			{Label: "Identifier", Text: "3333333333333", Children: []Node{{Label: "Type", Text: "islrn"}}},
			{Label: "Identifier", Text: "9783161484100", Children: []Node{{Label: "Type", Text: "ISBN"}}},
		}}},
	}
	for _, id := range []string{"111-111-111-111-1", "ISLRN 1111111111111", "2222222222222", "3333333333333", "9783161484100", "000-000-000-000-0"} {
		r.Add(Identifier, Value{Original: id})
	}
	r.Add(Description, Value{Original: "Derived from ISLRN 666-666-666-666-6."})
	want := []string{"111-111-111-111-1", "222-222-222-222-2", "333-333-333-333-3", "444-444-444-444-4"}
	if got := r.ISLRNs(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
