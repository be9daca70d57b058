package alphabet_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/text/alphabet"
)

func TestOrders(t *testing.T) {
	for lang, list := range map[string]string{
		"deu":   "Apfel|Äpfel|Arm|Ärmel|Azur|essen|Essen|Maße|Mast|Ofen|Öl|Ort|Zug",
		"de-AT": "Ärmel|Azur",
		"eng":   "-able|door|Door|DOOR|door mat|door-to-door|doorbell",
		"fra":   "cote|coté|côte|côté|école|œuf|offre",
		"swe":   "vin|vy|watt|zon|ål|äng|öl",
		"fin":   "zeniitti|åland|äiti|öljy",
		"dan":   "zone|æble|øl|ål",
		"nor":   "zoo|ære|øl|ål",
		"nob":   "zoo|ære|øl|ål",
		"ekk":   "saar|zoo|tee|õun",
		"nno":   "zoo|ære|øl|ål",
		"spa":   "cuna|luz|nube|ñame|obra",
		"ces":   "cukr|čaj|hůl|chata|idea|řeka|sál",
		"hbs":   "cvijet|čaj|ćup|luk|ljeto",
		"hun":   "cukor|csak|dal",
		"pol":   "lwy|łan|zupa|źle|żaba",
		"tur":   "cuma|çay|ılık|iç",
		"":      "a|ä|b|z|α|я",
		"xyz":   "a|ä|b",
	} {
		want := strings.Split(list, "|")
		got := slices.Clone(want)
		slices.Reverse(got)
		alphabet.Of(lang).Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: %q", lang, got)
		}
	}
}

func TestLanguagesWithTheDefaultOrderHaveNoRulesOfTheirOwn(t *testing.T) {
	var letters []string
	for r := rune('A'); r < 0x250; r++ {
		letters = append(letters, string(r), string(r)+"h", string(r)+"z")
	}
	alphabet.Of(alphabet.Default).Sort(letters)
	for _, tag := range collate.Supported() {
		if base, _ := tag.Base(); base.String() != tag.String() || alphabet.NameOf(tag.String()) != alphabet.Default {
			continue
		}
		if !slices.IsSortedFunc(letters, collate.New(tag).CompareString) {
			t.Errorf("%s has an order of its own", tag)
		}
	}
	if slices.IsSortedFunc(letters, collate.New(language.Swedish).CompareString) {
		t.Error("the letters do not tell orders apart")
	}
}

func TestWordsThatCollateAlikeHaveDifferentKeys(t *testing.T) {
	o := alphabet.Of("deu")
	if o.Key("Silbe") == o.Key("Sil\u00adbe") {
		t.Error("a soft hyphen makes no difference")
	}
	if o.CompareIgnoringCase("essen", "ESSEN") != 0 || o.CompareIgnoringCase("Bar", "bär") >= 0 {
		t.Error("case must be ignored, and accents must not")
	}
}
