package dictd_test

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestGCIDEArticles(t *testing.T) {
	const head = "Tarn \\Tarn\\, n.\n"
	const grammar = " pos[NOUN] segmentation[Tarn]"
	for name, c := range map[string]struct{ article, want string }{
		"label in the head": {head + "   (Zo[\"o]l.)\n   1. A bird.\n\n   2. A fish.\n",
			"lemma[Tarn] definition[(Zoöl.) A bird.#s1|(Zoöl.) A fish.#s2]" + grammar},
		"label above letters": {head + "   1. A lake.\n\n   2. pl. [Obs.]\n      (a) Ponds.\n      (b) Pools.\n",
			"lemma[Tarn] definition[A lake.#s1|pl. [Obs.] Ponds.#s2.1|pl. [Obs.] Pools.#s2.2]" + grammar},
		"label after the source tag": {head + "   A lake.\n   [1913 Webster]\n\n   [Scot.]\n",
			"lemma[Tarn] definition[A lake. [Scot.]#s1]" + grammar},
		"only a number": {head + "   1. 1\n\n   2. A lake.\n", "lemma[Tarn] definition[A lake.#s2]" + grammar},
		"letter of a cross-reference": {head + "   See {Lake}, 2\n   (b) .\n",
			"lemma[Tarn] definition[See Lake, 2 (b) .#s1]" + grammar + " related[Lake>s1]"},
		"number of a root": {"Tarn \\Tarn\\, n. [Icel. tjorn. [root]\n   77. Old.]\n   A lake.\n",
			"lemma[Tarn] definition[A lake.#s1] etymology[Icel. tjorn. √ 77. Old.]" + grammar},
		"etymology of a sense": {head + "   1. [F. tarin.] A finch.\n",
			"lemma[Tarn] definition[A finch.#s1] etymology[F. tarin.>s1]" + grammar},
		"sources": {head + "   A lake. \"A still tarn.\" --Sir A. Reed. [R.] --2 Tales iv. 3. Hence, a pool; -- Scottish usage\n",
			"lemma[Tarn] definition[A lake. [R.] Hence, a pool; -- Scottish usage#s1]" + grammar +
				" citation[A still tarn./example>s1<Sir A. Reed.]"},
		"derivatives and the next keys": {head + "   A lake. -- {Tarn\"ish}, a.\n   [1913 Webster] -- {Tarn\"ly},\n   adv.\n   [1913 Webster] Taro\n   Tarot\n",
			"lemma[Tarn] definition[A lake.#s1]" + grammar + " related[Tarnly|Tarnish]"},
		"text after the source tag": {head + "   A lake.\n   [1913 Webster] It is small, and\n   very deep.\n",
			"lemma[Tarn] definition[A lake. It is small, and very deep.#s1]" + grammar},
		"respellings": {"Tarn \\Tarn\\ (t[aum]r\"n[.a]*l[i^]n` or t[aum]rn; 277), n.\n   A lake.\n",
			"lemma[Tarn] phonetic[tär′nȧ·lĭn″|tärn] definition[A lake.#s1]" + grammar},
		"forms": {"Tarn \\Tarn\\, n., or Tairn \\Tairn\\, n.; pl. {Tarns or Tarn\"en}.\n   A lake.\n",
			"lemma[Tarn|Tairn/variant|Tarns/inflected|Tarnen/inflected] definition[A lake.#s1]" + grammar},
		"a form of another word":  {"Tarn \\Tarn\\, n.;\n   pl. of {Tar}.\n", "lemma[Tarn] definition[pl. of Tar.#s1]" + grammar},
		"a past tense":            {"Tarn \\Tarn\\, imp.\n   Of Tear.\n", "lemma[Tarn] definition[Of Tear.#s1] pos[VERB] segmentation[Tarn]"},
		"accent without brackets": {"Tarn'e \\Tar*n['e]\"\\, a.\n   Dull.\n", "lemma[Tarné] definition[Dull.#s1] pos[ADJ] segmentation[Tar·né]"},
	} {
		t.Run(name, func(t *testing.T) { formattest.Read(t, database(t, "gcide", "Tarn", c.article)).Has(t, "eng "+c.want) })
	}
}

func TestGCIDESourceWithoutQuotation(t *testing.T) {
	e := formattest.Read(t, database(t, "gcide", "Tarn", "Tarn \\Tarn\\, n.\n   A lake. --2 Tales iv. 3.\n")).All[0].Entry
	want := []dataview.Value{{Text: "2 Tales iv. 3.", Type: "source", IDRefs: []string{"s1"}}}
	if got := e.Fields[dataview.Citation]; !reflect.DeepEqual(got, want) {
		t.Errorf("the citations are %+v", got)
	}
}

func TestGCIDEArticleWithoutKey(t *testing.T) {
	index := database(t, "gcide", "Tarn", "Tarn \\Tarn\\, n.\n   A lake.\n   [1913 Webster] Taro \\Ta\"ro\\, n.\n   A plant.\n")
	formattest.Read(t, index).Has(t, "eng lemma[Tarn] definition[A lake.#s1] pos[NOUN] segmentation[Tarn]",
		"eng lemma[Taro] definition[A plant.#s1] pos[NOUN] segmentation[Ta·ro]")
}

func TestWikDictArticles(t *testing.T) {
	for name, c := range map[string]struct{ pair, article, want string }{
		"shared translations": {"deu-fra", "Hof\n1. cour, patio 2.\nein Platz\n 3.\nein Gefolge\n2. ferme\nein Gut\n",
			"deu lemma[Hof] translation[cour@fra>s1+s2|patio@fra>s1+s2|ferme@fra>s3] definition[ein Platz#s1|ein Gefolge#s2|ein Gut#s3]"},
		"shared without a sense number": {"deu-fra", "Hof\ncour 2.\nein Platz\n 3.\n1. Teil einer Burg\n",
			"deu lemma[Hof] translation[cour@fra>s1+s2] definition[ein Platz#s1|1. Teil einer Burg#s2]"},
		"markup": {"deu-fra", "ducken\nbaisser#se baisser, plier#plier (Französisch), C#\n, sich [[klein|kleiner]] machen&hellip;\n",
			"deu lemma[ducken] translation[se baisser@fra>s1|plier@fra>s1|C#@fra>s1] definition[sich kleiner machen…#s1]"},
		"numbered definitions": {"nld-spa", "hof\n1. corte\n2. een gevolg\n2. patio\n1. een plein\n",
			"nld lemma[hof] translation[corte@spa>s1|patio@spa>s2] definition[een gevolg#s1|een plein#s2]"},
		"a definition with the next sense's number": {"swe-deu", "nål\n1. Nadel 2.\n1. för sömnad\n 3.\n2. för sprutor\n2. Zeiger\n3. i en kompass\n",
			"swe lemma[nål] translation[Nadel@deu>s1+s2|Zeiger@deu>s3] definition[för sömnad#s1|för sprutor#s2|i en kompass#s3]"},
		"an ordinal":    {"fra-deu", "2e\n2.\n", "fra lemma[2e] translation[2.@deu#s1]"},
		"the word Note": {"fra-deu", "note\nNote\n", "fra lemma[note] translation[Note@deu#s1]"},
	} {
		t.Run(name, func(t *testing.T) {
			index := database(t, "freedict-"+c.pair, "00databaseshort", "FreeDict+WikDict\n", "key", c.article)
			formattest.Read(t, index).Has(t, c.want)
		})
	}
}

// Each kind of defect had hundreds or thousands of instances. The few that remain are typing errors in the source.
func TestDebianHasFewDefects(t *testing.T) {
	if testing.Short() {
		t.Skip("reads whole dictionaries")
	}
	for _, c := range []struct {
		name    string
		defects map[dataview.Field]string
		allowed int
	}{
		{"gcide", map[dataview.Field]string{
			dataview.Definition: `^(?:\([^()]*\)|\[[^\]]*\]|\PL)*$| --[A-Z][\w .]*$`,
			dataview.Phonetic:   "[\"*`]",
			dataview.Lemma:      `^[anv]\., |"`,
		}, 30},
		{"freedict-deu-fra", map[dataview.Field]string{dataview.Definition: `^[,:]|\[\[|}}`, dataview.Translation: `#\pL`}, 0},
	} {
		entries := formattest.Read(t, testenv.Installed(t, "/usr/share/dictd/"+c.name+".index")).All
		for field, pattern := range c.defects {
			defect := regexp.MustCompile(pattern)
			var found []string
			for _, e := range entries {
				for _, v := range e.Entry.Fields[field] {
					if defect.MatchString(v.Text) {
						found = append(found, v.Text)
					}
				}
			}
			if len(found) > c.allowed {
				t.Errorf("%s has %d defects in %s: %.500s", c.name, len(found), field, strings.Join(found, " | "))
			}
		}
	}
}
