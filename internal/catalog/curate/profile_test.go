package curate_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestABetterProfileIsASimilarOneWithMoreFacets(t *testing.T) {
	c := curator(t,
		"p_2.xsd", profile(2, "<cmd:Status>deprecated</cmd:Status><cmd:Successor>clarin.eu:cr1:p_3</cmd:Successor>", "title", "language", "license", "subject", "type"),
		"p_3.xsd", profile(3, "<cmd:Name>RicherText</cmd:Name>", "title", "language", "license", "subject", "extent"),
		"p_4.xsd", profile(4, "", "title", "language", "license", "subject", "type", "a", "b", "c", "d"),
		"p_6.xsd", profile(6, "<cmd:Name>Lexicon</cmd:Name>", "title", "language", "license", "subject", "type"),
		"p_5.xsd", profile(5, "", "title", "language", "subject", "type"))
	c.Facets = append(c.Facets, "subject", "resourceClass")
	got := findingsText(submit(t, c, good).Record.Assessment)
	want := "info the profile has no element for subject, resourceClass; extend it, or move to another profile: +0.33\n" +
		"info the profile RicherText (clarin.eu:cr1:p_3) is similar to this one, and also has elements for subject"
	if got != want {
		t.Error(got)
	}
	if got := findingsText(submit(t, c, changed("p_1", "p_2")).Record.Assessment); !strings.Contains(got, "move to its successor, clarin.eu:cr1:p_3") {
		t.Error(got)
	}
}

func TestProfileReport(t *testing.T) {
	p := submit(t, curator(t), profile(7, "<cmd:Status>development</cmd:Status>", "title", "language")).Profile
	want := "warning the profile is still in development; publish it for production in the Component Registry: +1.00\n" +
		"warning link <Text/Country> to a concept: +0.33\nwarning add an element for a licence, linked to a concept such as CCR_C-2457: +0.25\n" +
		"info the profile Text (clarin.eu:cr1:p_1) is similar to this one, and also has elements for license"
	if findingsText(p.Assessment) != want || math.Abs(p.Score-(2.0/3+3.0/4)) > 0.001 || p.Max != 3 || p.ID != "clarin.eu:cr1:p_7" {
		t.Errorf("%v of %v:\n%s", p.Score, p.Max, findingsText(p.Assessment))
	}
	if p := submit(t, curator(t), profile(7, "", "title")).Profile; p.Public != nil || p.Max != 2 {
		t.Errorf("without a status: %+v", p)
	}
}

func TestAProfileThatExpandsWithoutLimitIsRejected(t *testing.T) {
	var doubling strings.Builder
	for i := range 17 {
		fmt.Fprintf(&doubling, `<xs:complexType name="t%d"><xs:sequence><xs:element name="a%s" type="t%d"/><xs:element name="b%[2]s" type="t%[3]d"/></xs:sequence></xs:complexType>`,
			i, strings.Repeat("x", 2000), i+1)
	}
	for _, xsd := range []string{
		`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a" type="t0"/>` + doubling.String() + `</xs:schema>`,
		profile(7, "", slices.Repeat([]string{"title"}, 2001)...),
	} {
		if p := submit(t, curator(t), xsd).Profile; !p.Fatal || !strings.Contains(findingsText(p.Assessment), "exceeds the limit") {
			t.Errorf("%.300s", findingsText(p.Assessment))
		}
	}
}
