package dictd_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// database writes pairs of keys, separated by vertical bars, and an article. It returns the path of the index.
func database(t *testing.T, name string, pairs ...string) string {
	t.Helper()
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	var index []string
	dict := ""
	for pair := range slices.Chunk(pairs, 2) {
		for key := range strings.SplitSeq(pair[0], "|") {
			index = append(index, fmt.Sprintf("%s\t%c%c\t%c%c\n", key, digits[len(dict)/64], digits[len(dict)%64], digits[len(pair[1])/64], digits[len(pair[1])%64]))
		}
		dict += pair[1]
	}
	slices.Sort(index)
	return formattest.Write(t, name+".index", strings.Join(index, ""), name+".dict", dict)
}

func TestFreeDict(t *testing.T) {
	index := database(t, "freedict-deu-eng",
		"00databaseshort", "00-database-short\n  Small FreeDict\n",
		"zug", "Zug /tsuːk/ <masc, n, sg>\n [rail.] train <n>, and / or more\n      \"im Zug\"  - on the train\n   Synonym: {Bahn}\n\n see: {Züge}, {Gleis}\n",
		"bank", "Bank (pl: {Bänke})\n1. bench\nein Sitz\n2. bank\n; shoal\n")
	for _, path := range []string{index, strings.TrimSuffix(index, ".index"), strings.TrimSuffix(index, "index") + "dict"} {
		r := formattest.Read(t, path)
		r.Has(t, "deu lemma[Zug] phonetic[tsuːk] translation[train@eng#s1|and / or more@eng>s1] number[sg] gender[Masc] pos[NOUN] "+
			"synonym[Bahn>s1] related[Züge>s1|Gleis>s1] citation[im Zug/example#x1>s1|on the train/translation@eng>x1]",
			"deu lemma[Bank|Bänke/inflected] translation[bench@eng>s1|bank@eng#s2|shoal@eng>s2] definition[ein Sitz#s1]")
		if r.Info().Title != "Small FreeDict" {
			t.Errorf("the title is %q", r.Info().Title)
		}
	}
}

func TestGCIDE(t *testing.T) {
	formattest.Read(t, database(t, "gcide", "Cafe", `Caf['e] \Ca*f['e]"\, n.; pl. {Caf['e]s}. [F. caf['e]
   coffee.]
   1. A small restaurant. See {Bistro}.
      [1913 Webster]

            We met there. --Anon.

   2. (Trade)
      (a) Its owner.

   Syn: Bar; inn.

   {Cafe noir}, black coffee.
`)).Has(t, "eng lemma[Café|Cafés/inflected] definition[A small restaurant. See Bistro.#s1|(Trade) Its owner.#s2.1] "+
		"etymology[F. café coffee.] pos[NOUN] segmentation[Ca·fé] synonym[Bar|inn] related[Cafe noir|Bistro>s1] "+
		"citation[Cafe noir, black coffee./phrase|We met there./example>s1<Anon.]")
}

func TestUnknownLayoutAndCodePage(t *testing.T) {
	index := database(t, "terms", "email|mail", "E-mail\n  a message\n  by wire\n", "pi", "\xb9 3.14\n")
	r := formattest.Read(t, index)
	r.Has(t, "- lemma[E-mail|mail/variant] definition[a message by wire#s1]", "- lemma[pi] definition[¹ 3.14#s1]")
	r.Warns(t, "terms.index:3: text that is not UTF-8")
	if got := formattest.Read(t, index, format.Options{Encoding: "iso-8859-2"}).Outlines()[1]; !strings.Contains(got, "š") {
		t.Error(got)
	}
}

func TestOverlappingArticles(t *testing.T) {
	formattest.Read(t, formattest.Write(t, "d.index", "a\tA\tG\nb\tB\tC\nc\tE\tE\n", "d.dict", "01234567")).Has(t,
		"- lemma[a] definition[012345#s1]", "- lemma[b] definition[12#s1]", "- lemma[c] definition[4567#s1]")
}

func TestDamagedFiles(t *testing.T) {
	formattest.Rejects(t, formattest.Write(t, "d.index", "a\tA\tB\n"), "put d.dict or .dict.dz next to it")
	formattest.Rejects(t, formattest.Write(t, "d.index", "a\tA\tB\nb\tA", "d.dict", "x"), "d.index:2: the line must have a headword")
	formattest.Rejects(t, formattest.Write(t, "d.index", "a\tA\tZ\n", "d.dict", "x"), `d.index:1: the article "a" cannot be read`)
	formattest.Rejects(t, formattest.Write(t, "d.index", "a\tA\tZZZZZ\n", "d.dict", "x"), "larger than the limit")
}

func BenchmarkDebian(b *testing.B) {
	for _, name := range []string{"freedict-eng-deu", "gcide"} {
		b.Run(name, func(b *testing.B) { formattest.Benchmark(b, testenv.Installed(b, "/usr/share/dictd/"+name+".index")) })
	}
}
