package lexcql

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/fold"
)

var sample = &dataview.Entry{Lang: "deu-AT", Fields: map[dataview.Field][]dataview.Value{
	dataview.Lemma:       {{Text: "Straße"}, {Text: "Strasze", Type: dataview.Variant}, {Text: "Straßen", Type: dataview.Inflected}},
	dataview.POS:         {{Text: "NOUN", VocabRef: "https://universaldependencies.org/u/pos"}},
	dataview.Definition:  {{Text: "Ein befeſtigter Weg, für Fahrzeuge."}, {Text: "自動車の道", Lang: "jpn"}},
	dataview.Translation: {{Text: "street", Lang: "eng"}, {Text: "ὁδός", Lang: "grc"}, {Text: "main  road", Lang: "en"}, {Text: "सड़क", Lang: "hin"}},
	dataview.Synonym:     {{Text: "Thorweg"}, {Text: "a*b"}, {Text: "l’œuvre"}, {Text: "Chausse\u0301e"}},
	dataview.SenseRef:    {{Text: "4057883-5", VocabValueRef: "http://d-nb.info/gnd/4057883-5"}},
}}

func compile(t rapid.TB, text string, leniency *Leniency) *Matcher {
	t.Helper()
	q, err := Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	m, err := Compile(q, leniency)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func TestGrades(t *testing.T) {
	for want, queries := range map[Grade][]string{
		Exact: {
			`Straße`, `lexres.LEMMA == " Straße "`, `lemma =/exact Straße`, `cql.serverChoice scr Straße`,
			`synonym == Chaussée`, `xr$synonymy = "a\*b"`, `synonym =/unmasked a*b`, `translation == "main road"`,
			`translation ==/honorWhitespace "main  road"`, `translation =/lang=en street`, `lang = de`, `lang = ger`, `lang == de-AT`,
			`pos is "http://universaldependencies.org/u/pos/NOUN"`, `senseRef = "https://d-nb.info/gnd/4057883-5"`,
			`definition == "Ein befeſtigter Weg, für Fahrzeuge."`, `> x = "http://text-plus.org/cql/lexres/1.0/" x.lemma = Straße`,
		},
		Folded: {
			`STRASSE`, `ſtraſſe`, `lemma =/respectCase Strasse`, `lemma ==/ignoreCase straße`, `translation = ὉΔΌΣ`,
			`synonym = "l'oeuvre"`, `def =/fullMatch "ein befestigter weg, für fahrzeuge."`,
		},
		Loose: {`straßen`, `lemma == Strasze`, `synonym =/ignoreAccents chaussee`, `translation =/ignoreAccents οδος`},
		Partial: {
			`str*`, `*sse`, `stra?e`, `stra??e`, `lemma == S*ße`, `lemma =/partialMatch raß`, `lemma =/regexp "s.ra[ßs]+e"`,
			`lemma =/regexp "ße$"`, `def = befestigter`, `def = "weg für"`, `def = "bef* weg"`, `def =/partialMatch ahrzeu`,
			`def =/regexp "Weg,"`, `def = 動車`, `def =/lang=de weg`, `lang = d*`,
		},
		NoMatch: {
			`stras`, `""`, `lemma == straße`, `lemma == Straßen`, `*ßen`, `lemma =/respectCase straße`, `synonym = chaussee`,
			`synonym = torweg`, `translation = road`, `translation =/lang=deu street`, `translation ==/honorWhitespace "main road"`,
			`lemma =/unmasked str*`, `lemma =/regexp tra`, `lemma =/regexp/fullMatch "ße$"`, `def = "für weg"`, `def = fest`,
			`def == Weg`, `def =/fullMatch weg`, `def = 車動`, `def =/lang=ja weg`, `def = "!"`, `lang = en`, `lang == de`,
			`pos is NOUN`, `etymology = *`, `translation =/ignoreAccents सडक`,
		},
	} {
		for _, text := range queries {
			if got := compile(t, text, nil).Condition.Grade(sample); got != want {
				t.Errorf("%s has grade %d, want %d", text, got, want)
			}
		}
	}
}

func TestLeniencyOfAResource(t *testing.T) {
	historic := NewLeniency(true, map[string]string{"Th": "t", "ey": "ei"})
	for text, want := range map[string]bool{
		`synonym = torweg`: true, `synonym = tor*`: true, `synonym = chaussee`: true, `def = "eyn befesthigther"`: true,
		`synonym == Torweg`: false, `synonym =/respectAccents chaussee`: false,
	} {
		if got := compile(t, text, historic).Match(sample); got != want {
			t.Errorf("%s matches: %v", text, got)
		}
	}
}

func TestOperatorsGoLeftToRight(t *testing.T) {
	for text, want := range map[string]bool{
		`Straße OR x AND y`: false, `Straße OR (x AND y)`: true, `Straße NOT pos = VERB`: true, `Straße NOT x NOT pos = NOUN`: false,
	} {
		if got := compile(t, text, nil).Match(sample); got != want {
			t.Errorf("%s matches: %v", text, got)
		}
	}
}

func TestDialects(t *testing.T) {
	for text, want := range map[string][3]string{ // "" where the dialect cannot say it
		`dog or "car wash"`:                 {`lemma = dog OR lemma = "car wash"`, `lemma = dog OR lemma = "car wash"`, `dog OR "car wash"`},
		`DEF = a and xr$synonymy =/exact b`: {`definition = a AND synonym == b`, `def = a AND xr$synonymy =/exact b`, ``},
		`lemma =/LANG=de/cql.ignorecase a`:  {`lemma =/ignoreCase/lang=de a`, ``, ``},
	} {
		for d, want := range want {
			if got, ok := compile(t, text, nil).In(Dialect(d)); ok != (want != "") || ok && got != want {
				t.Errorf("%s in dialect %d is %q, %v; want %q", text, d, got, ok, want)
			}
		}
	}
}

func TestMasksAgreeWithRegularExpressions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			mask := rapid.StringMatching(`[aä*?]{0,6}`).Draw(t, "mask")
			text := rapid.StringMatching(`[aä]{0,6}`).Draw(t, "text")
			p, _ := parsePattern(Word{Text: mask}, false, false)
			if want := regexp.MustCompile("^" + strings.NewReplacer("*", ".*", "?", ".").Replace(mask) + "$").MatchString(text); p.match(text) != want {
				t.Fatalf("%q on %q: want %v", mask, text, want)
			}
		}
	})
}

func TestAnEdgeIsAsGoodAsItsLemma(t *testing.T) {
	letters := rapid.SampledFrom([]rune("asSßﬁfé e\u0301\u00ad\u00a0ŀʼ-ıİςᾳ\u037aक\u093c\u0958가각ㄱ\u1100\u1161\u11a8\ufc5b"))
	var cut, matched int
	rapid.Check(t, func(t *rapid.T) {
		for range 100 {
			text := rapid.SliceOfN(letters, 1, 9).Draw(t, "lemma")
			var entry dataview.Entry
			entry.Add(dataview.Lemma, dataview.Value{Text: string(text)})
			text = []rune(rapid.SampledFrom([]string{string(text), Fold(string(text)), Key(string(text))}).Draw(t, "as typed"))
			at := rapid.IntRange(0, len(text)).Draw(t, "at")
			term := rapid.SampledFrom([]string{string(text[:at]) + "*", "*" + string(text[at:])}).Draw(t, "term")
			relation := rapid.SampledFrom([]string{"=", "==", "=/ignoreAccents", "=/respectCase", "=/honorWhitespace"}).Draw(t, "relation")
			c := compile(t, "lemma "+relation+` "`+term+`"`, nil).Condition
			probes, _ := c.Probes()
			for stored := range new(Leniency).Terms(&entry) {
				if stored.Edge == "" || stored.Edge != probes[0].Edge {
					continue
				}
				if got, want := probes[0].Grade(stored), c.Grade(&entry); got != want {
					t.Fatalf("%s %+q gives %+q the grade %d, and its edge %+q %d", relation, term, entry.Headword().Text, want, stored.Text, got)
				} else if len(stored.Key) < len(Key(string(text))) {
					cut, matched = cut+1, matched+min(int(got), 1)
				}
			}
		}
	})
	if matched == 0 || matched == cut {
		t.Errorf("%d of %d lemmas that were cut have matched", matched, cut)
	}
}

func TestNoComparisonChangesAKey(t *testing.T) {
	for r := range rune(0x20000) {
		if !unicode.IsGraphic(r) {
			continue
		}
		text := string(r)
		for _, changed := range []string{fold.Case(text), fold.Variants(text), Fold(text), fold.WithoutAccents(text), fold.WithoutAccents(Fold(text))} {
			if Key(changed) != Key(text) {
				t.Errorf("%U has the key %+q, but as %+q the key %+q", r, Key(text), changed, Key(changed))
			}
		}
	}
}

func TestOperatorsJoinGrades(t *testing.T) {
	for query, want := range map[string]Grade{
		`STRASSE AND pos = NOUN`:       Folded,
		`STRASSE OR pos = NOUN`:        Exact,
		`STRASSE AND definition = weg`: Folded,
		`Str* AND definition = weg`:    Partial,
		`Str* AND pos = VERB`:          NoMatch,
		`Straßen NOT pos = VERB`:       Loose,
		`Straße NOT Str*`:              NoMatch,
	} {
		if got := compile(t, query, nil).Grade(sample); got != want {
			t.Errorf("%s: grade %d, want %d", query, got, want)
		}
	}
}

func TestWithin(t *testing.T) {
	for query, want := range map[string]string{
		`a OR pos = b`:          "lemma = a",
		`a NOT pos = b`:         "lemma = a",
		`a AND (pos = b OR c)`:  "lemma = a AND lemma = c",
		`a AND pos = b`:         "",
		`pos = b NOT lemma = a`: "",
	} {
		got := ""
		if m := compile(t, query, nil).Within([]dataview.Field{dataview.Lemma}); m != nil {
			got = m.String()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}
