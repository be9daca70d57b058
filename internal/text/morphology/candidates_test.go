package morphology_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/internal/text/morphology"
)

// Each example gives the likeliest candidate, or none if there must be none at all.
var spellers = []struct{ lang, dictionary, examples string }{
	{"eng", "en_US", `dogs>dog Books>book saw>see left>leave women>woman solutions>solution sellers>seller older>old higher>high
		post_offices>post_office gave_up>give_up corner> news> unhappy> happiness> worker> number> begining> runned>`},
	{"deu", "de_DE", `Verhandlungen>Verhandlung verhandlungen>Verhandlung ging>gehen Abläufe>Ablauf Häuser>Haus
		aufgenommen>aufnehmen aufzugeben>aufgeben schönsten>schön Verhandlung> Schönheit> Bürger>`},
	{"fra", "fr_FR", `allons>aller chevaux>cheval furent>être l'homme>homme etudiants>étudiant heureuse>heureux cheval> mois>`},
	{"swe", "sv_SE", `flickorna>flicka böcker>bok sprang>springa säger>säga större>stor stor> fågel>`},
	{"rus", "ru_RU", `книгами>книга читала>читать шёл>идти людей>человек книга>`},
	{"", "en_US", `dogs>dog dog> dgos>`},
}

func open(t testing.TB, name string) *hunspell.Dictionary {
	t.Helper()
	path := "/usr/share/hunspell/" + name
	testenv.Installed(t, path+".dic")
	d, err := hunspell.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestCandidates(t *testing.T) {
	for _, s := range spellers {
		t.Run(s.lang, func(t *testing.T) {
			d := open(t, s.dictionary)
			for _, e := range examples(s.examples) {
				got := morphology.Candidates(e.word, s.lang, d)
				if !slices.Equal(got[:min(len(got), 1)], e.bases) {
					t.Errorf("%s: got %q, want first %q", e.word, got, e.bases)
				}
			}
		})
	}
}

func TestCandidatesWithoutDictionary(t *testing.T) {
	got := morphology.Candidates("dogs", "eng", nil)
	if got != nil {
		t.Errorf("got %q", got)
	}
}

func BenchmarkCandidates(b *testing.B) {
	for _, s := range spellers {
		b.Run(s.lang, func(b *testing.B) {
			d, words := open(b, s.dictionary), examples(s.examples)
			morphology.Candidates(words[0].word, s.lang, d) // loads the table
			for i := 0; b.Loop(); i++ {
				morphology.Candidates(words[i%len(words)].word, s.lang, d)
			}
		})
	}
}

func TestCandidatesIncludeDeclaredStems(t *testing.T) {
	d, err := hunspell.Read(strings.NewReader("SET UTF-8\n"), strings.NewReader("2\nshoe\nshoon st:shoe\n"))
	if err != nil {
		t.Fatal(err)
	}
	if got := morphology.Candidates("shoon", "eng", d); !slices.Equal(got, []string{"shoe"}) {
		t.Errorf("got %q", got)
	}
}
