package lexcql

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

var ignorePositions = cmp.Options{cmpopts.IgnoreFields(Word{}, "Pos"), cmpopts.IgnoreFields(Boolean{}, "Pos")}

func TestParsePrintsCanonically(t *testing.T) {
	for text, want := range map[string]string{
		`"dog"`:                               `dog`,
		`a or b and c not d`:                  `((a OR b) AND c) NOT d`,
		`a or b or c`:                         `a OR b OR c`,
		`a not b not c`:                       `(a NOT b) NOT c`,
		`a or (b and c)`:                      `a OR (b AND c)`,
		`((a or b)) and c`:                    `(a OR b) AND c`,
		`and and "or"`:                        `"and" AND "or"`,
		`translation = / lang = deu "Hund"`:   `translation =/lang=deu Hund`,
		`pos is https://example.org/pos/NOUN`: `pos is "https://example.org/pos/NOUN"`,
		`a prox/distance<3/ordered b`:         `a PROX/distance<3/ordered b`,
		`>dc="urn:x" dc.title any "a b"`:      `> dc = urn:x dc.title any "a b"`,
		`a SORTBY title/descending author`:    `a sortBy title/descending author`,
		`"say \"hi\"" or l'eau`:               `"say \"hi\"" OR "l'eau"`,
		"lemma\u00a0=\tandroid":               `lemma = android`,
	} {
		if q, err := Parse(text); err != nil || q.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, q, err, want)
		}
	}
}

func TestLongChainsOfMixedOperatorsStillParseWhenPrinted(t *testing.T) {
	for _, pairs := range []int{maxNesting / 2, maxNesting/2 + 1, maxBooleans / 2} {
		want, err := Parse("a" + strings.Repeat(" OR b NOT c", pairs))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Parse(want.String()); err != nil || !cmp.Equal(got, want, ignorePositions) {
			t.Errorf("%d operators are printed as %.100s: %v", 2*pairs, want, err)
		}
	}
}

func TestErrorsPointAtThePlace(t *testing.T) {
	for _, c := range []struct {
		query     string
		code, pos int
		says      string
	}{
		{``, 10, 1, "empty"},
		{`lemma =`, 10, 8, `must follow "="`},
		{`lemma = "Tür`, 10, 9, "never closed"},
		{`größe = = x`, 10, 9, `must follow "="`},
		{"a AND\n(b OR c", 10, 14, `")" is missing`},
		{`a) OR b`, 10, 2, "has no matching"},
		{`dog AND`, 10, 8, `must follow "AND"`},
		{`= dog`, 10, 1, "cannot start"},
		{`der Hund`, 10, 9, "in quotes"},
		{`lemma = a b`, 10, 11, `"b" is not expected`},
		{strings.Repeat("a", maxLength+1), 12, maxLength + 1, "longer"},
		{strings.Repeat("(", 100) + "a", 13, maxNesting + 1, "nest"},
		{strings.Repeat("a OR ", 300) + "a", 38, maxBooleans*5 + 3, "operators"},
		{`dc.title = x`, 15, 1, `"dc"`},
		{`> "urn:x" lemma = x`, 15, 11, `"urn:x"`},
		{`a AND lema = x`, 16, 7, "did you mean lemma"},
		{`lemma < x`, 19, 7, "relation"},
		{`lemma any x`, 19, 7, "relation"},
		{`lemma =/phonetic x`, 20, 9, "modifier"},
		{`lemma =/stem x*`, 20, 7, "without masks"},
		{`lemma ==/stem x`, 20, 7, "as in lemma =/stem"},
		{`definition =/fuzzy x`, 20, 12, "only to a lemma"},
		{`lemma =/stem/fuzzy x`, 21, 14, "contradicts"},
		{`lemma =/lang x`, 20, 9, "language code"},
		{`lemma =/ignoreCase=1 x`, 20, 9, "no value"},
		{`lemma =/ignoreCase/respectCase x`, 21, 20, "contradicts"},
		{`"ä\b"`, 26, 3, "backslash"},
		{`lemma =/regexp "a("`, 36, 17, "regular expression"},
		{`a prox b`, 39, 3, "PROX"},
		{`a and/x b`, 46, 7, "no modifiers"},
		{`a sortby lemma`, 80, 10, "sortBy"},
	} {
		q, err := Parse(c.query)
		if err == nil {
			_, err = Compile(q, nil)
		}
		syntaxErr, ok := errors.AsType[*Error](err)
		if !ok || syntaxErr.Code != c.code || syntaxErr.Pos != c.pos || !strings.Contains(syntaxErr.Message, c.says) {
			t.Errorf("%.40q gives %#v; want code %d at %d saying %q", c.query, err, c.code, c.pos, c.says)
		}
	}
}

func TestSearchBoxTakesPlainWordsAsAPhrase(t *testing.T) {
	for text, want := range map[string]string{
		`car  wash`:                `"car wash"`,
		`der große Hund`:           `"der große Hund"`,
		`bread and butter`:         `"bread and butter"`,
		`to be or not to be`:       `"to be or not to be"`,
		`case is closed`:           `"case is closed"`,
		`km/h`:                     `"km/h"`,
		`car w*`:                   `"car w*"`,
		`and`:                      `"and"`,
		`bread AND butter`:         `bread AND butter`,
		`"bread" and butter`:       `bread AND butter`,
		`lemma = bread and butter`: `lemma = bread AND butter`,
		`lemma exact dog`:          `lemma exact dog`,
		`pos is urn:noun`:          `pos is urn:noun`,
	} {
		if q, err := ParseSearchBox(text); err != nil || q.String() != want {
			t.Errorf("ParseSearchBox(%q) = %v, %v; want %s", text, q, err, want)
		}
	}
}

func anyNode(t *rapid.T, depth int) Node {
	word := func() Word {
		return Escape(rapid.OneOf(rapid.StringN(1, 6, -1), rapid.SampledFrom([]string{"and", "sortBy", "=", "a/b", "x://y", "("})).Draw(t, "word"))
	}
	modifiers := func() (list []Modifier) {
		for range rapid.IntRange(0, 2).Draw(t, "modifiers") {
			m := Modifier{Name: word(), Comparison: rapid.SampledFrom([]string{"", "=", "<="}).Draw(t, "comparison")}
			if m.Comparison != "" {
				m.Value = word()
			}
			list = append(list, m)
		}
		return list
	}
	switch rapid.IntRange(0, min(2+depth, 4)).Draw(t, "kind") {
	case 0:
		return &Clause{Term: word()}
	case 1, 2:
		return &Clause{word(), word(), modifiers(), word()}
	case 3:
		op := rapid.SampledFrom([]Op{And, Or, Not, Prox}).Draw(t, "op")
		return &Boolean{Op: op, Modifiers: modifiers(), Left: anyNode(t, depth-1), Right: anyNode(t, depth-1)}
	}
	return &Scope{rapid.SampledFrom([]Word{{}, {Text: "dc"}}).Draw(t, "prefix"), word(), anyNode(t, depth-1)}
}

func TestPrintThenParseGivesTheSameTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := &Query{Root: anyNode(t, 5)}
		got, err := Parse(want.String())
		if err != nil {
			t.Fatalf("%s: %v", want, err)
		}
		if diff := cmp.Diff(want, got, ignorePositions); diff != "" {
			t.Fatalf("%s:\n%s", want, diff)
		}
	})
}

func checkAnyText(t interface{ Fatalf(string, ...any) }, text string) {
	q, err := Parse(text)
	if err != nil {
		if syntaxErr, ok := errors.AsType[*Error](err); !ok || syntaxErr.Pos < 1 || syntaxErr.Pos > len([]rune(text))+1 {
			t.Fatalf("%q: the error has no place in the query: %#v", text, err)
		}
		return
	}
	again, err := Parse(q.String())
	if err != nil || !cmp.Equal(q, again, ignorePositions) {
		t.Fatalf("%q prints as %s, which parses to %v, %v", text, q, again, err)
	}
	if m, err := Compile(q, nil); err == nil {
		m.Match(sample)
	}
}

func TestTokenSoupParsesOrIsPlaced(t *testing.T) {
	parts := []string{"a", "lemma", " ", " ", "and", "sortby", "=", ">", "(", ")", "/", `"`, `""`, `\`, "*", "regexp", "é", "\xff"}
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			checkAnyText(t, strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 9).Draw(t, "parts"), ""))
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`> x="y" lemma =/regexp/lang=de "a.*" or (b prox/unit=word c) sortby d`)
	f.Fuzz(func(t *testing.T, text string) { checkAnyText(t, text) })
}
