package wordnet_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func writeDatabase(t *testing.T, old, replacement string) string {
	t.Helper()
	files := []string{
		"data.noun", "  1 WordNet 3.0 Copyright 2006 by Princeton University.\n" +
			`00000010 05 n 02 Goose 0 farm_goose 0 002 @ 00000020 n 0000 + 00000010 s 0201 | a "honking" bird; "geese fly"- A. Poet; "a fat goose"` + "\n" +
			"00000020 05 n 01 bird 0 000 | a feathered animal\n",
		"index.noun", "farm_goose n 1 1 @ 1 0 00000010\ngoose n 1 1 @ 1 0 00000010\n",
		"noun.exc", "geese goose\n",
		"data.adj", "00000010 00 s 01 rural(a) 0 000 | of the country\n",
		"index.adj", "rural a 1 0 1 0 00000010\n",
	}
	for i := range files {
		files[i] = strings.Replace(files[i], old, replacement, 1)
	}
	return filepath.Dir(formattest.Write(t, files...))
}

func TestEntries(t *testing.T) {
	const examples = " senseRef[00000010-n>s1] citation[geese fly/example>s1<A. Poet|a fat goose/example>s1]"
	formattest.Read(t, writeDatabase(t, "", "")).Has(t,
		`eng lemma[farm goose] definition[a "honking" bird#s1] pos[NOUN] hypernym[bird>s1] synonym[Goose>s1] related[rural>s1]`+examples,
		`eng lemma[Goose|geese/inflected] definition[a "honking" bird#s1] pos[NOUN] hypernym[bird>s1] synonym[farm goose>s1]`+examples,
		"eng lemma[rural] definition[of the country#s1] pos[ADJ]")
}

func TestTheHeadwordIsInLowerCaseIfAnySenseIs(t *testing.T) {
	path := filepath.Dir(formattest.Write(t, "index.noun", "earth n 2 0 2 0 00000010 00000020\n",
		"data.noun", "00000010 05 n 01 Earth 0 000 | our planet\n00000020 05 n 01 earth 0 000 | soil\n"))
	if got := formattest.Read(t, path).All[0].Entry.Fields["lemma"]; len(got) != 2 || got[0].Text != "earth" || got[1].Text != "Earth" || got[1].IDRefs[0] != "s1" {
		t.Error(got)
	}
}

func TestOffsetsOfOtherVersionsAreNotSenseRefs(t *testing.T) {
	if refs := formattest.Read(t, writeDatabase(t, "3.0", "3.1")).All[0].Entry.Fields["senseRef"]; refs != nil {
		t.Error(refs)
	}
}

func TestDamagedFiles(t *testing.T) {
	formattest.Rejects(t, writeDatabase(t, " 002 @", " 009 @"), "data.noun:2: the line is not a complete synset")
	formattest.Rejects(t, writeDatabase(t, "0 00000010\ngoose", "0 00000099\ngoose"), "index.noun:1: the synset 00000099 is not in")
	formattest.Rejects(t, writeDatabase(t, "rural a 1", "rural a 7"), "index.adj:1: the line is not a lemma")
	formattest.Rejects(t, writeDatabase(t, "index.adj", "other"), "needs both index.adj and data.adj")
}

func BenchmarkDebian(b *testing.B) {
	formattest.Benchmark(b, testenv.Installed(b, "/usr/share/wordnet"))
}
