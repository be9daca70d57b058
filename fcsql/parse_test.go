package fcsql

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

var printed = map[string]string{
	`"a" "b" | "c"`:                    `"a" "b" | "c"`,
	`"a" ("b"|'c')+`:                   `"a" ("b" | "c")+`,
	`(("a")) ([]{2}){,3} []{0,1}`:      `"a" ([]{2}){0,3} []?`,
	`[a="1"|b="2"&!c!="3"]{2,}`:        `[a = "1" | b = "2" & !c != "3"]{2,}`,
	`[!(a="1"|z:b="2")&(c="3"&d="4")]`: `[!(a = "1" | z:b = "2") & (c = "3" & d = "4")]`,
	`'say "it\'s"' /dlI within u`:      `"say \"it's\""/ld within utterance`,
	`"a\u030c\x2e\.\w\\\n"`:            `"ǎ\.\.\w\\\x0a"`,
	`"a\.\\"/l`:                        `"a.\\"/l`,
	`[within = "within"] within text`:  `[within = "within"] within text`,
}

func TestPrinting(t *testing.T) {
	for text, want := range printed {
		if q, err := Parse(text); err != nil || q.String() != want {
			t.Errorf("%s gives %v, %v; want %s", text, q, err, want)
		}
	}
}

func TestPrecedence(t *testing.T) {
	is := func(layer string) Expr { return Comparison{Layer: Layer{Identifier: layer}} }
	want := Alternatives{Sequence{Segment{}, Repeat{Segment{}, 1, Unbounded}}, Segment{Or{And{Not{is("a")}, is("b")}, is("c")}}}
	if q, err := Parse(`[] []+ | [!a="" & b="" | c=""]`); err != nil || !reflect.DeepEqual(q.Root, want) {
		t.Errorf("got %#v, %v", q, err)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		text string
		pos  int
		says string
	}{
		{" ", 2, "empty"},
		{`dog`, 1, "in quotes"},
		{`"größe" "a`, 9, "never closed"},
		{`[lemma = “a”]`, 10, "typographic"},
		{`[lemma "a"]`, 8, "a condition is written"},
		{`[a = "a"`, 9, `"]" is missing`},
		{`("a" |`, 7, `")" is missing`},
		{`"a"/ix`, 6, `no flag "x"`},
		{`"a"/iC`, 5, "keep one"},
		{`"ä\u12"`, 3, "4 hexadecimal"},
		{`[]{,}`, 5, "quantifier is written"},
		{`[]{3,0}`, 3, "smaller number"},
		{`[]{99999999999999999999}`, 3, "at most"},
		{`[]**`, 4, "not expected"},
		{`[] within`, 10, "a scope must follow"},
		{`[] within page`, 11, "no scope"},
		{"\"\xff\"", 1, "UTF-8"},
		{strings.Repeat("(", 100), 65, "nested"},
		{"[" + strings.Repeat("!", 100), 66, "nested"},
		{strings.Repeat("[]", 9000), 16385, "longer"},
	} {
		_, err := Parse(c.text)
		if invalid, ok := errors.AsType[*Error](err); !ok || invalid.Pos != c.pos || !strings.Contains(invalid.Message, c.says) {
			t.Errorf("%.30s gives %v; want %q at %d", c.text, err, c.says, c.pos)
		}
	}
}

func TestLabelledSamples(t *testing.T) {
	for _, label := range []string{"valid", "invalid"} {
		files, _ := filepath.Glob(filepath.Join(testenv.Data(t, "queries/fcs-ql/"+label), "*.txt"))
		if len(files) == 0 {
			t.Fatal("no queries that are", label)
		}
		for _, file := range files {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := Parse(string(text)); (err == nil) != (label == "valid") {
				t.Errorf("%s is %s, but gives %v", file, label, err)
			}
			checkRoundTrip(t, string(text))
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range printed {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkRoundTrip(t, text[:min(len(text), 2*maxNesting)]) })
}

func checkRoundTrip(t *testing.T, text string) {
	q, err := Parse(text)
	if err != nil {
		if invalid, ok := errors.AsType[*Error](err); !ok || invalid.Pos < 1 || invalid.Pos > utf8.RuneCountInString(text)+1 {
			t.Fatalf("%q gives %#v", text, err)
		}
		return
	}
	if again, err := Parse(q.String()); err != nil || !reflect.DeepEqual(q, again) {
		t.Fatalf("%q prints as %q, which gives %v, %v", text, q, again, err)
	}
}
