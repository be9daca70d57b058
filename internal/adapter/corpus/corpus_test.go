package corpus

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// writeDir writes files, given as alternating names and contents.
func writeDir(t *testing.T, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func file(t *testing.T, content string) string {
	return filepath.Join(writeDir(t, "corpus", content), "corpus")
}

// outline writes a sentence as "¶ text :: token/lemma/… …", with § for the start of a document,
// and in brackets the text of a token's span where that differs.
func outline(path string, opts Options) ([]string, *Profile, error) {
	source, err := Open(path, opts)
	if err != nil {
		return nil, nil, err
	}
	var lines []string
	for s, err := range source.Sentences() {
		if err != nil {
			return nil, nil, err
		}
		line := []string{"", "¶ ", "§ "}[s.Opens] + s.Text + " ::"
		for _, token := range s.Tokens {
			line += " " + strings.TrimRight(strings.Join(token.Values[:], "/"), "/")
			if place := s.Text[token.Start:token.End]; place != token.Values[Text] {
				line += "[" + place + "]"
			}
		}
		lines = append(lines, line)
	}
	return lines, source.Profile(), nil
}

// conllu fills rows of ID, FORM, LEMMA, UPOS, XPOS and MISC up to ten columns.
func conllu(rows ...string) string {
	for i, row := range rows {
		if c := append(strings.Fields(row), "_", "_", "_", "_"); row != "" && row[0] != '#' {
			rows[i] = strings.Join(c[:5], "\t") + "\t_\t_\t_\t_\t" + c[5]
		}
	}
	return strings.Join(rows, "\n") + "\n"
}

func teiBody(body string) string {
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Tales</title></titleStmt></fileDesc>
	<profileDesc><langUsage><language ident="de"/></langUsage></profileDesc></teiHeader><text><body>` + body + `</body></text></TEI>`
}

var readings = map[string]struct {
	content string
	opts    Options
	want    []string
}{
	"CoNLL-U": {content: conllu("1-2 Zum", "1 Zu zu ADP APPR", "2 dem der DET ART", "3 Glu\u0308ck Glück NOUN NN SpaceAfter=No", "3.1 ist sein AUX", "4 ! ! PUNCT $.", "",
		"# newpar", "# text = geht's?", "1-2 geht's", "1 geht gehen VERB VVFIN", "2 's es PRON PPER", "3 ? _ PUNCT $."),
		want: []string{"§ Zum Glück! :: Zu/zu/ADP/APPR[Zum] dem/der/DET/ART[Zum] Glück/Glück/NOUN/NN !/!/PUNCT/$.",
			"¶ geht's? :: geht/gehen/VERB/VVFIN 's/es/PRON/PPER ?//PUNCT/$."}},
	"CoNLL-U with no UD tags and no blank line": {content: conllu("1 Dogs dog _ NNS", "1 Run run _ VB"),
		want: []string{"§ Dogs :: Dogs/dog/NOUN/NNS", "Run :: Run/run/VERB/VB"}},
	"CoNLL-U Plus": {content: "# global.columns = ID FORM UPOS\n1\tHi\tINTJ\n", want: []string{"§ Hi :: Hi//INTJ"}},
	"vertical without sentences": {content: "<doc>\n<p>\nDogs\tNNS\tdog-n\nran\tVBD\trun-v\n<g/>\n.\t.\t.-x\n<g/>\n\"\t''\t\"-x\nCats\tNNS\tcat-n\n&amp;\tCC\t&amp;-c\n</p>\n</doc>\n",
		want: []string{`§ Dogs ran." :: Dogs/dog/NOUN/NNS ran/run/VERB/VBD ././PUNCT/. "/"/PUNCT/''`, "Cats & :: Cats/cat/NOUN/NNS &/&/CCONJ/CC"}},
	"vertical without tags": {content: "# tagged by a program\nEs\tPPER\tes\ngeht\tVVFIN\tgehen\n.\t$.\t.\nNein\tPTKANT\t<unknown>\n.\t$.\t.\n",
		want: []string{"§ Es geht . :: Es/es/PRON/PPER geht/gehen/VERB/VVFIN ././PUNCT/$.", "Nein . :: Nein//PART/PTKANT ././PUNCT/$."}},
	"vertical with a tag set that is not known": {content: "<s>\nDogs\tdog\tNN2\n.\t.\tYF\nRun\trun\tVV0\n<eq>\t-\tFO\n</s>\n",
		want: []string{"§ Dogs . Run <eq> :: Dogs/dog//NN2 ././/YF Run/run//VV0 <eq>///FO"}},
	"vertical that names its columns": {content: "<!-- #vrt positional-attributes: ref word norm -->\n<sentence>\n1\tvnd\tund\n</sentence>\n",
		want: []string{"§ vnd :: vnd/////und"}},
	"vertical as the operator describes it": {content: "dug\t7\tNN1\tdQg\n", want: []string{"§ dug :: dug//NOUN/NN1///dQg"},
		opts: Options{Columns: []string{"word", "-", "pos", "phonetic"}, TagSet: "claws", Tags: map[string]string{"N*": "PROPN", "NN*": "NOUN"}}},
	"TEI": {content: teiBody(`<div><head>Eins</head><p>Dr. Ott<note>Ein Arzt</note> kam am 4. Mai. Das <hi>H</hi>aus-<lb/>
		tier <choice><sic>schlif</sic><corr>schlief</corr></choice><fw>12</fw>.</p><sp><speaker>Ida</speaker><l>Ach</l><l>ja</l></sp></div>`),
		want: []string{"§ Eins :: Eins", "¶ Dr. Ott kam am 4. Mai. :: Dr . Ott kam am 4 . Mai .", "Das Haustier schlief. :: Das Haustier schlief .",
			"¶ Ein Arzt :: Ein Arzt", "¶ Ida :: Ida", "Ach ja :: Ach ja"}},
	"tokenised TEI": {content: teiBody(`<p><s><w>im<w norm="in" pos="APPR"/><w norm="dem" pos="ART"/></w>
		<w lemma="Tal" pos="NN" norm="Tal" join="right">Th<lb/>al</w> <pc pos="$.">.</pc> <w pos="ADV">So</w></s></p><p><s><w>a</w><w>b</w><pc>!</pc></s></p>`),
		want: []string{"§ im Thal. So :: in//ADP/APPR//in[im] dem//DET/ART//dem[im] Thal/Tal/NOUN/NN//Tal .//PUNCT/$. So//ADV/ADV", "¶ a b! :: a b !"}},
	"plain text": {content: "“It costs 3.50, Mr. Ott.” Then he\nleft! We didn't\nfollow him\n\n狗跑了。猫睡了。\n",
		want: []string{"§ “It costs 3.50, Mr. Ott.” :: “ It costs 3.50 , Mr . Ott . ”", "Then he left! :: Then he left !",
			"We didn't follow him :: We didn't follow him", "¶ 狗跑了。 :: 狗 跑 了 。", "猫睡了。 :: 猫 睡 了 。"}},
}

func TestReading(t *testing.T) {
	for name, c := range readings {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		fmt.Fprint(w, c.content)
		w.Close()
		for saved, content := range map[string]string{
			"clean": c.content, "gzipped": packed.String(), "on Windows": "\ufeff" + strings.ReplaceAll(c.content, "\n", "\r\n"),
		} {
			path := file(t, content)
			got, _, err := outline(path, c.opts)
			if diff := cmp.Diff(c.want, got); err != nil || diff != "" || !Recognise(path, c.opts) {
				t.Errorf("%s, %s: recognised: %v, error: %v\n%s", name, saved, Recognise(path, c.opts), err, diff)
			}
		}
	}
}

func TestDirectory(t *testing.T) {
	const prose = "This is the same text again, as a treebank has it beside the trees.\n"
	dir := writeDir(t, "a.xml", teiBody(`<p>Eins</p><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="b.xml"/>`),
		"b.xml", `<div xmlns="http://www.tei-c.org/ns/1.0"><p>Zwei</p></div>`, "c.xml", teiBody("<p>Drei</p>"), "raw.txt", prose, "README.md", prose)
	got, p, err := outline(dir, Options{})
	if diff := cmp.Diff([]string{"§ Eins :: Eins", "¶ Zwei :: Zwei", "§ Drei :: Drei"}, got); err != nil || diff != "" {
		t.Fatal(err, diff)
	}
	if !Recognise(dir, Options{}) || p.Title != "Tales" || fmt.Sprint(p.Langs) != "[deu]" || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "raw.txt") {
		t.Errorf("%+v", p)
	}
}

func TestOtherFilesAreNotCorpora(t *testing.T) {
	for name, content := range map[string]string{
		"empty":          "",
		"word list":      "dog\ncat\nhouse\n",
		"frequency list": "the\t90\n.\t70\nof\t50\ndog\t3\n",
		"table":          "lemma,definition\ndog,a tame animal that is kept in the house and barks.\n",
		"broken table":   "dog;a tame animal that is kept in the house.\ncat;a small animal that is kept for mice;x\n",
		"glossary":       "dog - a tame animal that is kept in the house.\ncat - a small animal that is kept for mice.\n",
		"binary":         strings.Repeat("some words of text in a program \x00", 9),
		"program":        "func main() {\n\tif the first one == the second one { return with nothing at all }\n}\n",
		"TEI dictionary": teiBody("<p>A preface.</p><entry><form><orth>Hund</orth></form></entry>"),
		"other XML":      "<list>\n<text>\n<a>dog</a>\n<a>cat</a>\n</text>\n</list>\n",
	} {
		if Recognise(file(t, content), Options{}) {
			t.Error("recognised as a corpus:", name)
		}
	}
}

func TestRealFilesAreClassified(t *testing.T) {
	for dir, want := range map[string]bool{"corpora": true, "lexical": false} {
		err := filepath.WalkDir(testenv.Data(t, dir), func(path string, _ fs.DirEntry, err error) error {
			if Recognise(path, Options{}) != want {
				t.Errorf("%s: a corpus: %v", path, !want)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestErrors(t *testing.T) {
	good := conllu("1 a a DET", "2 b b NOUN", "3 c c NOUN")
	for _, c := range []struct {
		content string
		opts    Options
		want    string
	}{
		{good + "4\tcut", Options{}, "corpus:4: the line has 2 columns"},
		{good + conllu("x d"), Options{}, `corpus:4: "x" is not an ID`},
		{good + conllu("4 gr\xfcn"), Options{}, "corpus:4: the text is not UTF-8"},
		{teiBody("<p>a</div>"), Options{}, "corpus:2: found </div> where"},
		{teiBody(""), Options{}, "no words were found"},
		{"dog\n", Options{}, "not recognised"},
		{good, Options{Lang: "no language"}, "is not a language"},
		{good, Options{Columns: []string{"word", "lema"}}, `unknown layer "lema"`},
		{good, Options{Columns: []string{"lemma"}}, "no column is named text"},
		{good, Options{TagSet: "claws"}, "add a mapping"},
		{good, Options{Tags: map[string]string{"N": "noun"}}, "not a UD tag"},
	} {
		if _, _, err := outline(file(t, c.content), c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestEndlessSentenceIsSplit(t *testing.T) {
	got, p, err := outline(file(t, strings.Repeat("and on ", MaxSentence)), Options{})
	if err != nil || len(got) != 2 || p.Tokens != 2*MaxSentence {
		t.Errorf("%d sentences, %v", len(got), err)
	}
}
