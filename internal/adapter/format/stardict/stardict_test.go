package stardict_test

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/stardict"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

var format = formattest.Opener(stardict.Open)

const ifo = "StarDict's dict ifo file\nversion=3.0.0\nbookname=Small\n"

func record(word string, numbers ...int) string {
	data := append([]byte(word), 0)
	for _, n := range numbers {
		data = binary.BigEndian.AppendUint32(data, uint32(n))
	}
	return string(data)
}

func single(t testing.TB, types, article string) string {
	return formattest.Write(t, "d.ifo", ifo+"sametypesequence="+types, "d.idx", record("word", 0, len(article)), "d.dict", article)
}

var articles = []struct{ types, text, want string }{
	{"tm", "wɜːd\x001. a < b\nand more\n2) second", `lemma[word] phonetic[wɜːd] definition[a < b; and more#s1|second#s2]`},
	{"", "W\x00\x00\x00\x02\x00\x01yワード\x00rimg:a.png\x00mtext\x00", `lemma[word] transcription[ワード] definition[text#s1]`},
	{"h", `<h1>Word</h1><style>p {}</style><div><i>n.</i></div><ol><li>one &amp;
		all<ol><li>part<li>other part</ol><li>two<br>See: <a href="bword://term">term</a></ol>`,
		`lemma[word] definition[one &
		all#s1|part#s1.1>s1|other part#s1.2>s1|two#s2] pos[n.] related[term>s2]`},
	{"g", "<i>(vord) s. m.</i>\n<i>Old.</i>\n<b>1°</b> First.\nMore.\n<b>2°</b> Second.\n<big>ÉTYMOLOGIE</big>\nUnknown.",
		`lemma[word] phonetic[vord] definition[Old. First. More.#s1|Second.#s2] etymology[Unknown.] pos[s. m.]`},
	{"x", "<k>word</k>\n<tr>wɜːd</tr>\n1) <dtrn>Wort</dtrn> <co>(unit)</co>\n2) <ex>my word<ex_tran>mein Wort</ex_tran></ex><dtrn>Zusage</dtrn><rref>a.wav</rref>",
		`lemma[word|word/variant] phonetic[wɜːd] translation[Wort>s1|Zusage>s2] definition[Wort (unit)#s1|Zusage#s2]
		citation[my word/example#x1>s2|mein Wort/translation>x1]`},
	{"x", "<def><gr><abbr>v</abbr></gr><def><deftext>to say</deftext></def><def><deftext>to phrase</deftext></def></def>",
		`lemma[word] definition[to say#s1.1|to phrase#s1.2] pos[v]`},
}

func TestArticles(t *testing.T) {
	for _, a := range articles {
		format.Read(t, single(t, a.types, a.text)).Equals(t, "- "+a.want)
	}
}

func TestFiles(t *testing.T) {
	const want = `
		- lemma[zwei] definition[one and two@eng#s1]
		- lemma[eins|ein/variant] definition[one@eng#s1]
		- lemma[drei] definition[three@eng#s1]`
	r := format.CheckVariants(t, "d.ifo", ifo+"bookname=German-English\nidxoffsetbits=64\nsametypesequence=m\nwordcount=3\n", want,
		"d.idx.gz", formattest.Gzip(record("drei", 0, 14, 5)+record("zwei", 0, 0, 11)+record("eins", 0, 0, 3)),
		"d.dict.dz", formattest.Gzip("one and two---three"),
		"d.syn", record("ein", 2))
	if r.Lang != "deu" || len(r.Files) != 4 {
		t.Errorf("got the language %q from %v", r.Lang, r.Files)
	}
	for _, path := range r.Files {
		format.Read(t, path).Equals(t, want)
	}
}

func TestANumberedHomographIsFoundByItsWord(t *testing.T) {
	index := record("bat", 0, 4) + record("bat.1", 0, 4) + record("bat.2", 4, 6) + record("v.2", 10, 6)
	format.Read(t, formattest.Write(t, "d.ifo", ifo+"sametypesequence=m", "d.idx", index, "d.dict", "clubmammalrocket")).Equals(t, `
		- lemma[bat] definition[club#s1]
		- lemma[bat.1] definition[club#s1]
		- lemma[bat] definition[mammal#s1]
		- lemma[v.2] definition[rocket#s1]`)
}

func TestCodePage(t *testing.T) {
	path := single(t, "l", "caf\xe9")
	format.Rejects(t, path, `the article of "word": the text is not UTF-8`)
	r, err := format.Try(path, input.Options{Encoding: "windows-1252"})
	if err != nil {
		t.Fatal(err)
	}
	r.Equals(t, "- lemma[word] definition[café#s1]")
}

func TestInvalidInput(t *testing.T) {
	for _, c := range [][3]string{
		{"d.idx", record("a", 0, 9), `d.dict: the article of "a" cannot be read`},
		{"d.idx", record("a", 0), "d.idx: word 1 cannot be read"},
		{"d.idx", record("a", 0, 17<<20), "larger than the limit"},
		{"d.idx", strings.Repeat(record("a", 0, 1<<20), 200), "headwords share each article"},
		{"d.ifo", ifo + "wordcount=2", "the index has 1 words, but wordcount is 2"},
		{"d.ifo", ifo + "idxoffsetbits=16", "must be 32 or 64"},
		{"d.syn", record("b", 1), "refers to word 2"},
		{"d.dict", "1 ab", "check sametypesequence"},
	} {
		format.Rejects(t, formattest.Write(t, "d.ifo", ifo, "d.idx", record("a", 0, 4), "d.dict", "mab\x00", c[0], c[1]), c[2])
	}
	format.Rejects(t, formattest.Write(t, "d.ifo", ifo), "put both d.idx and d.dict")
	format.Rejects(t, formattest.Write(t, "d.dict", "a dictd database"), "not recognised")
	format.Rejects(t, single(t, "h", strings.Repeat("<b>", 1e5)), "limit of 200 levels")
}

func TestPublished(t *testing.T) {
	format.CheckCounts(t, map[string]int{"stardict/100-ja-en.ifo": 100})
}

func TestLittre(t *testing.T) {
	if testing.Short() {
		t.Skip("it unpacks 100 MB")
	}
	r := format.Read(t, testenv.Installed(t, "/usr/share/stardict/dic/XMLittre.ifo"))
	if len(r.Headwords()) != 122_910 {
		t.Errorf("got %d entries", len(r.Headwords()))
	}
}

func FuzzRead(f *testing.F) {
	for _, a := range articles {
		f.Add(a.types, record("word", 0, len(a.text)), a.text)
	}
	f.Fuzz(func(t *testing.T, types, index, text string) {
		format.CheckConsistent(t, formattest.Write(t, "d.ifo", ifo+"sametypesequence="+types, "d.idx", index, "d.dict", text))
		format.CheckConsistent(t, single(t, types, text))
	})
}
