package morphology_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/text/morphology"
)

func ExampleBaseForms() {
	headwords := newLexicon("NOUN: corn corner leaf VERB: leave")
	fmt.Println(morphology.BaseForms("leaves", "eng", headwords))
	fmt.Println(morphology.BaseForms("corner", "eng", headwords))
	// Output:
	// [leaf leave]
	// []
}

func checkBaseForms(t *testing.T, lang, headwords, items string) {
	t.Helper()
	l := newLexicon(headwords)
	for _, e := range examples(items) {
		got := morphology.BaseForms(e.word, lang, l)
		if !slices.Equal(got, e.bases) {
			t.Errorf("%s: got %q, want %q", e.word, got, e.bases)
		}
	}
}

func TestBaseForms(t *testing.T) {
	for _, c := range []struct{ name, lang, headwords, examples string }{
		{"case is kept where it can be", "eng", "NOUN: Book book Arab", "books>book Books>Book arabs>Arab"},
		{"an acronym needs its capitals", "eng", "NOUN: CD WA VERB: be", "CDs>CD was>be"},
		{"a name is no verb", "eng", "Handel", "handeled>"},
		{"a name does not hide a form", "pol", "PROPN: Ryby NOUN: Ryby ryba", "ryby>ryba"},
		{"missing umlaut", "deu", "NOUN: Haus Übung", "Hauser>Haus Haeuser>Haus ubungen>Übung"},
		{"missing accents", "fra", "NOUN: étudiant VERB: être", "etudiants>étudiant etaient>être"},
		{"exact accents win", "fra", "NOUN: côte cote côté", "côtes>côte cotes>cote côtés>côté"},
		{"no parts of speech", "eng", "corn corner dog see saw new news tall", "corner> news> dogs>dog saw>see taller>tall"},
		{"no parts of speech, but capitals", "deu", "Frage fragen Fisch Fischer", "Fragen>Frage Fischer>"},
		{"phrases", "eng", "NOUN: post_office mother-in-law VERB: give_up",
			"post_offices>post_office gave_up>give_up mothers-in-law>mother-in-law post_office>"},
		{"both words of a phrase", "fra", "NOUN: carte_postale", "cartes_postales>carte_postale"},
		{"at most three", "ita", "porto porte portare portere portire", "porti>porto,porte,portare"},
		{"a stemmer where no rule fits", "fin", "NOUN: kirjasto", "kirjastoinensa>kirjasto"},
		{"no table", "kal", "illu", "illut>"},
		{"no language", "", "dog", "dogs>"},
		{"nothing but separators", "eng", "dog", "> -> _> -_-> dogs->dog"},
	} {
		t.Run(c.name, func(t *testing.T) { checkBaseForms(t, c.lang, c.headwords, c.examples) })
	}
}

type countingLexicon struct {
	lexicon
	lookups int
}

func (c *countingLexicon) Lookup(word string) []morphology.Headword {
	c.lookups++
	return c.lexicon.Lookup(word)
}

func TestWorkIsBounded(t *testing.T) {
	for lang, word := range map[string]string{
		"tur": "gel" + strings.Repeat("ebilme", 15) + "di",
		"fra": strings.Repeat("l'", 20) + "homme" + strings.Repeat("-le", 15),
		"fin": "taloissansakin taloissansakin",
		"eng": strings.Repeat("dogs ", 1000),
	} {
		c := &countingLexicon{}
		morphology.BaseForms(word, lang, c)
		if c.lookups > 500 {
			t.Errorf("%s: %d look-ups", lang, c.lookups)
		}
	}
}

func BenchmarkBaseForms(b *testing.B) {
	for _, l := range languages {
		b.Run(l.lang, func(b *testing.B) {
			headwords, words := newLexicon(l.headwords), examples(l.examples)
			morphology.BaseForms("", l.lang, headwords) // loads the table
			for i := 0; b.Loop(); i++ {
				morphology.BaseForms(words[i%len(words)].word, l.lang, headwords)
			}
		})
	}
}
