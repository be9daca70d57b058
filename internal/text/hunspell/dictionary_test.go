package hunspell

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func TestErrors(t *testing.T) {
	const dic = "1\ndog\n"
	for _, test := range []struct{ aff, dic, want string }{
		{"# comment\nSET EBCDIC", dic, `.aff: line 2: the encoding "ebcdic" is unknown; use`},
		{"FLAG short", dic, `.aff: line 1: the flag type "short" is unknown; use long, num or UTF-8`},
		{"FLAG num\nKEEPCASE K", dic, `.aff: line 2: KEEPCASE is followed by "K"; write a flag`},
		{"COMPOUNDMIN", dic, `.aff: line 1: COMPOUNDMIN is followed by ""; write a number`},
		{"SFX S Y 1\nSFX S 0", dic, `.aff: line 2: the line is incomplete; write`},
		{"PFX R 0 re .", dic, `.aff: line 1: the class "R" has no header; write "PFX R Y|N count"`},
		{"", "<html>", ".dic: line 1: the number of entries is missing; start the file with it"},
		{"", "5\n", ".dic: line 2: there are no entries"},
	} {
		_, err := Read(strings.NewReader(test.aff), strings.NewReader(test.dic))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

// The program cannot convert its input to this encoding under the name that hunspell(5) gives it.
func TestMicrosoftCodePage(t *testing.T) {
	if !newDictionary(t, "SET microsoft-cp1251", "\xe4\xee\xec").Contains("дом") {
		t.Error("the entry is not decoded")
	}
}

func TestFailingReader(t *testing.T) {
	cause := errors.New("input/output error")
	_, affErr := Read(iotest.ErrReader(cause), strings.NewReader("1\ndog"))
	_, dicErr := Read(strings.NewReader(""), iotest.ErrReader(cause))
	if !errors.Is(affErr, cause) || !errors.Is(dicErr, cause) {
		t.Errorf("got %v and %v, want %v", affErr, dicErr, cause)
	}
}

// damage replaces a few stretches of text by pieces of the format's syntax.
func damage(t *rapid.T, text string) string {
	pieces := []string{"", "0", "9", "/", "\\", "[", "]", "^", "$", ".", " ", "\t", "\n", "-", "#", "\xff", "\u0301", "ß"}
	for range rapid.IntRange(0, 3).Draw(t, "changes") {
		start := rapid.IntRange(0, len(text)).Draw(t, "start")
		end := min(len(text), start+rapid.IntRange(0, 3).Draw(t, "size"))
		text = text[:start] + rapid.SampledFrom(pieces).Draw(t, "piece") + text[end:]
	}
	return text
}

func TestDamagedFiles(t *testing.T) {
	for _, f := range features {
		rapid.Check(t, func(t *rapid.T) {
			aff := damage(t, strings.ReplaceAll(f.aff, ";", "\n"))
			dic := damage(t, strings.ReplaceAll("1;"+f.dic, ";", "\n"))
			d, err := Read(strings.NewReader(aff), strings.NewReader(dic))
			if err != nil {
				if !strings.Contains(err.Error(), ": line ") {
					t.Fatalf("the error names no line: %v", err)
				}
				return
			}
			word, _, _ := strings.Cut(rapid.SampledFrom(strings.Fields(f.stems)).Draw(t, "word"), "=")
			word = damage(t, word)
			if d.Contains(word) != (len(d.Analyse(word)) > 0) {
				t.Errorf("Contains and Analyse disagree on %q", word)
			}
			if slices.Contains(slices.Concat(d.Respellings(word), d.Corrections(word)), word) {
				t.Errorf("%q is suggested for itself", word)
			}
		})
	}
}
