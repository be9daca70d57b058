package omw_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format/omw"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

var format = formattest.Opener(omw.Open)

const sample = "# Small net\tdeu\thttps://example.org/\tCC0\n" +
	"00000001-n\tlemma\tBrücke\n" +
	"00000002-s\tdeu:lemma\tsehr_alt\n" +
	"\t\t\n" +
	"00000003-n\tdeu:lemma\tBru\u0308cke\n" +
	"\"00000001-N\"\t\"DEU:LEMMA\"\t\"Steg\"\n" +
	"00000001-n\tdeu:def\t0\t1 Weg über Wasser\n" +
	"00000001-n\tdeu:exe\t0\tüber die Brücke\n" +
	"00000001-n\tdeu:pron\tSteg\tʃteːk\n" +
	"00000003-n\teng:def\t2 teeth joined\n" +
	"00000004-v\tdeu:lemma\tGAP!\n"

func TestEntries(t *testing.T) {
	r := format.CheckVariants(t, "net.tab", sample, `
		deu lemma[Brücke] definition[1 Weg über Wasser@deu#s1|2 teeth joined@eng#s2] pos[n] synonym[Steg>s1]
			senseRef[00000001-n>s1|00000003-n>s2] citation[über die Brücke/example@deu>s1]
		deu lemma[sehr alt] pos[a] senseRef[00000002-a#s1]
		deu lemma[Steg] phonetic[ʃteːk] definition[1 Weg über Wasser@deu#s1] pos[n] synonym[Brücke>s1]
			senseRef[00000001-n>s1] citation[über die Brücke/example@deu>s1]`)
	if info := r.Info; info.Title != "Small net" || info.Licence != "CC0" || info.Unmapped["lexical gap"] != 1 {
		t.Errorf("got %+v", info)
	}
}

func TestInvalidInput(t *testing.T) {
	for text, want := range map[string]string{
		sample + "00000005-n lemma Wort\n":                "net.tab:12: the row must have",
		sample + "00000005-n\tlemma\tT\xfcr\n":            "net.tab:12: the text is not UTF-8",
		strings.Repeat("00000001-n\tlemma\tWort\n", 1001): "net.tab:1001: the synset 00000001-n has more than the limit",
		"i1\t00001740-a\n":                                "not recognised",
	} {
		format.Rejects(t, formattest.Write(t, "net.tab", text), want)
	}
}

func TestPublished(t *testing.T) {
	format.CheckCounts(t, map[string]int{"omw-tab/wn-data-dan.tab": 4521, "omw-tab/wn-data-als.tab": 6489, "omw-tab/wn-wikt-deu.tab": 24774})
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("00000001-n\tarb:lemma\tkitab\n00000001-n\tarb:lemma:root\tktb\n00000002-n\tlemma:brokenplural\t\n")
	f.Fuzz(func(t *testing.T, text string) { format.CheckConsistent(t, formattest.Write(t, "net.tab", text)) })
}
