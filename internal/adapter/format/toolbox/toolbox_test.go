package toolbox_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format/toolbox"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

var format = formattest.Opener(toolbox.Open)

const standard = `\_sh v3.0  400  MDF 4.0

\lx -tomu
\hm 2
\lc natomu
\ph natɔmu
\va tomo, tumu
\ps n
\sn 1
\ge river_bank ; shore
\re *
\de the land beside
a river; see fv:wai_boto
\rf Text 4
\xv Natomu e maka.
\xe The bank is dry.
\xn Tepinya kering.
\lf Gen = tana
\sn 1a
\gn tanggul
\lf Nloc
\lv wai2
\ps vt
\ge moor
\an lepa 1
\pdv natomui
\et *tamu
\eg edge
\dt 01/Jan/2020
\se tomu boto
\ps n
\ge cliff
\se
`

func TestStandardHierarchy(t *testing.T) {
	r := format.CheckVariants(t, "words.db", standard, `
		- entryId[-tomu_2] lemma[natomu|-tomu/variant|tomo/variant|tumu/variant|natomui/inflected] phonetic[natɔmu]
			translation[river bank@eng>s1|shore@eng>s1|tanggul@und#s1.1>s1|moor@eng#s2]
			definition[the land beside a river; see wai boto@eng#s1] etymology[*tamu ‘edge’] pos[n>s1|n>s1.1|vt>s2]
			antonym[lepa>s2] hypernym[tana>s1] related[tomu boto/subentry|wai/Nloc>s1.1]
			citation[Natomu e maka./example#x1>s1<Text 4|The bank is dry./translation@eng>x1|Tepinya kering./translation@und>x1]
		- lemma[tomu boto] translation[cliff@eng#s1] pos[n] related[natomu/main entry]`)
	if len(r.Info.Unmapped) != 1 || r.Info.Unmapped[`\dt`] != 1 {
		t.Errorf("skipped %v", r.Info.Unmapped)
	}
}

const alternate = `\lx ma3
\sn 1
\ps v
\g_Fra jeter
\se ma3li1
\ge discard
\sn 2
\ps n
\d_Xyz a throw
\cf li1
`

func TestAlternateHierarchyAndTones(t *testing.T) {
	format.CheckVariants(t, "words.db", alternate, `
		- lemma[ma3] translation[jeter@fra#s1] definition[a throw@und#s2] pos[v>s1|n>s2]
			related[ma3li1/subentry|li1>s2]
		- lemma[ma3li1] translation[discard@eng#s1] related[ma3/main entry]`)
}

func TestRecordWithoutHeadwordIsStillEmitted(t *testing.T) {
	format.CheckVariants(t, "words.db", "\\LEX\n\\va uno\n\\ge one\n", `- translation[one@eng#s1]`)
}

func TestInvalidInput(t *testing.T) {
	for text, want := range map[string]string{
		"\\lx a\n\\de caf\xe9\n": "words.db:2: the text is not UTF-8",
		"\\lx a\n" + strings.Repeat(strings.Repeat("a", 1<<20)+"\n", 17): "words.db:17: an entry is larger",
		"\\_sh v3.0 400 Text\n\\ref 1\n\\tx a b\n":                       "no marker for headwords",
		"\\documentclass{book}\n":                                        "not recognised",
	} {
		format.Rejects(t, formattest.Write(t, "words.db", text), want)
	}
}

func TestPublished(t *testing.T) { format.CheckCounts(t, map[string]int{"toolbox/palula.sfm": 2700}) }

func FuzzRead(f *testing.F) {
	f.Add(standard)
	f.Add(alternate)
	f.Fuzz(func(t *testing.T, text string) { format.CheckConsistent(t, formattest.Write(t, "words.db", text)) })
}
