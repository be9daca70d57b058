package input_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

func TestLineEndings(t *testing.T) {
	const text = "a\r\nb\rc\n\nd"
	for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		var got []string
		for line, err := range input.Lines(r, "f") {
			got = append(got, line.Text)
			if err != nil || line.At.Line != len(got) {
				t.Errorf("got %+v, %v", line, err)
			}
		}
		if !slices.Equal(got, []string{"a", "b", "c", "", "d"}) {
			t.Errorf("got %q", got)
		}
	}
}

func TestLinesStopAtAnError(t *testing.T) {
	for want, r := range map[error]io.Reader{
		input.ErrNotUTF8:    strings.NewReader("a\n\xff\n"),
		input.ErrTooLarge:   strings.NewReader(strings.Repeat("a", input.MaxEntrySize+1)),
		io.ErrUnexpectedEOF: io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(io.ErrUnexpectedEOF)),
	} {
		var last error
		for _, last = range input.Lines(r, "f") { //nolint:revive // only the last error counts
		}
		if !errors.Is(last, want) {
			t.Errorf("got %v, want %v", last, want)
		}
	}
}

func TestEquivalents(t *testing.T) {
	for text, want := range map[string]string{
		"a, b; c|d": "a/b/c/d", "1,5 l": "1,5 l", "go (on foot, by car), run": "go (on foot, by car)/run",
		"well, that is how it goes": "well, that is how it goes",
	} {
		if got := strings.Join(input.Equivalents(text), "/"); got != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestLanguagePair(t *testing.T) {
	for _, c := range [][3]string{
		{"A German-Italian Dictionary", "x", "deu ita"}, {"Wörterbuch Deutsch–Französisch", "x", "deu fra"},
		{"", "d/freedict-eng-lat.dict.dz", "eng lat"}, {"Swahili-English", "swh-eng.tei", "swh eng"}, {"Well-known words", "new-old.csv", " "},
	} {
		if from, to := input.LanguagePair(c[0], c[1]); from+" "+to != c[2] {
			t.Errorf("%q gives %q and %q", c, from, to)
		}
	}
}

func TestName(t *testing.T) {
	for path, want := range map[string]string{"a/b.tei.gz": "b", "wordnet-3.0/": "wordnet-3.0", "x_v2.0_y.txt": "x_v2.0_y"} {
		if got := input.Name(path); got != want {
			t.Errorf("%q gives %q", path, got)
		}
	}
}

func TestWarningsAreCounted(t *testing.T) {
	var out input.Sink
	for range 25 {
		out.Warnf(input.Position{Path: "f", Line: 1}, "problem")
	}
	if w := out.Info.Warnings; len(w) != 21 || w[0] != "f:1: problem" || w[20] != "and 5 more" {
		t.Errorf("got %q", w)
	}
}
