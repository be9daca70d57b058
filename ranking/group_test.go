package ranking_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

// group gives each argument to a resource of its own; " + " parts the entries of one resource.
func group(c *ranking.Concordance, resources ...string) []ranking.Word {
	var replies []ranking.Reply
	for i, entries := range resources {
		replies = append(replies, reply(fmt.Sprint(i), strings.Split(entries, " + ")...))
	}
	return ranking.Group(ranking.Rank(ranking.Query{}, replies), c)
}

func TestWhatIsOneWord(t *testing.T) {
	for resources, want := range map[string]string{
		"Tür|deu|n., Tu\u0308r|ger|NOUN, Tür|de-AT|Subst.": "Tür/deu/NOUN×3",
		"Gift|de|n, gift|en|n":                             "Gift/deu/NOUN×1 gift/eng/NOUN×1",
		"Essen|de|n, essen|de|v":                           "Essen/deu/NOUN×1 essen/deu/VERB×1",
		"Essen|de, essen|de|v":                             "Essen/deu/×1 essen/deu/VERB×1",
		"Maße|de|n, Masse|de|n, Maſſe|de|n":                "Masse/deu/NOUN×2 Maße/deu/NOUN×1",
		"dog|en|n, dog|en, dog":                            "dog/eng/NOUN×3",
		"dog|en|n + dog|en|v, dog|en":                      "dog/eng/NOUN×1 dog/eng/VERB×1 dog/eng/×1",
		"arm|en|n, arm|de|adj, arm":                        "arm//×1 arm/deu/ADJ×1 arm/eng/NOUN×1",
		"STRASSE|de, Straße|de|n":                          "Straße/deu/NOUN×2",
		"ESSEN|de|v, Essen|de|n + essen|de|v":              "Essen/deu/NOUN×1 essen/deu/VERB×2",
		"ESSEN|de, Essen|de|n + essen|de|v":                "ESSEN/deu/×1 Essen/deu/NOUN×1 essen/deu/VERB×1",
		"HUND|de|n, HUND|de":                               "HUND/deu/NOUN×2",
		"AIDS|en|n + aids|en|n":                            "AIDS/eng/NOUN×1 aids/eng/NOUN×1",
		"Run|en|n + Run|en|v, run|en|n + run|en|v":         "run/eng/NOUN×2 run/eng/VERB×2",
		"Run|en|v + Run|en|adj, run|en|v":                  "run/eng/ADJ×1 run/eng/VERB×2",
		"Man|en|n + Man|en|v, man|en|n + Man|en|n":         "Man/eng/NOUN×1 man/eng/NOUN×2 man/eng/VERB×1",
		"PORTE|fr|n, Porte|fr|n + Porte|fr|v":              "Porte/fra/NOUN×2 Porte/fra/VERB×1",
		"GIFT|de|n, gift|en|n":                             "GIFT/deu/NOUN×1 gift/eng/NOUN×1",
		"mother|en + mother|en|v, mother|en":               "mother/eng/VERB×1 mother/eng/×2",
		"March|en|n, march|en|n":                           "March/eng/NOUN×1 march/eng/NOUN×1",
	} {
		var words []string
		for _, w := range group(nil, strings.Split(resources, ", ")...) {
			words = append(words, fmt.Sprintf("%s/%s/%s×%d", w.Lemma, w.Lang, w.POS, len(w.Hits)))
		}
		slices.Sort(words)
		if strings.Join(words, " ") != want {
			t.Errorf("%s: got %s, want %s", resources, words, want)
		}
	}
}

func TestHeadings(t *testing.T) {
	var got []string
	for _, words := range ranking.Headings(group(nil, "man|de|pron|one + man|en + mane|en|n + man|en|v|to staff", "man|en|n|a male + man|en|n|a servant")) {
		heading := words[0].Lemma + "/" + words[0].Lang
		for _, w := range words {
			heading += " [" + w.POS + "]"
		}
		got = append(got, heading)
	}
	if want := []string{"man/eng [NOUN] [VERB] []", "man/deu [PRON]", "mane/eng [NOUN]"}; !slices.Equal(got, want) {
		t.Error(got)
	}
}

func links(words []ranking.Word) string {
	var list []string
	for _, s := range words[0].Senses {
		list = append(list, fmt.Sprint(len(s.Hits), s.LinkedBy))
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func TestSensesLinkAcrossSpellingsOfAnID(t *testing.T) {
	classes := [][]string{
		{"i46360", "ili:i46360", "http://globalwordnet.org/ili/i46360", "https://ili.globalwordnet.org/ili/i46360/"},
		{"02084071-n", "n02084071", "wn:02084071n", "pwn30:02084071-n", "eng-30-02084071-n", "omw-en-02084071-n", "http://wordnet-rdf.princeton.edu/wn30/02084071-n"},
		{"wn31:02084071-n", "http://wordnet-rdf.princeton.edu/id/02084071-n", "http://wordnet-rdf.princeton.edu/wn31/102084071-n", "oewn-02084071-n"},
		{"wn20:02084071-n"},
		{"00001740-a", "00001740-s"},
		{"germanet:s50708", "https://weblicht.sfs.uni-tuebingen.de/germanet/50708"},
		{"https://d-nb.info/gnd/4026181-5", "gnd:4026181-5", "(DE-588)4026181-5"},
		{"Q144", "wd:Q144", "https://www.wikidata.org/wiki/Q144", "http://www.wikidata.org/entity/Q144"},
		{"https://example.org/c/1", "http://example.org/c/1/"},
	}
	for i, class := range classes {
		for j, other := range classes {
			for _, id := range class {
				want := map[bool]string{true: "2senseRef", false: "1 1"}[i == j]
				if got := links(group(nil, "dog|||one|"+id, "dog|||two|"+other[0])); got != want {
					t.Errorf("%s and %s: %s, want %s", id, other[0], got, want)
				}
			}
		}
	}
}

func TestWhatIsOneSense(t *testing.T) {
	const pet, canine = "dog|||a domestic animal that barks", "dog|||barking domestic animal, kept as a pet"
	for want, cases := range map[string][][]string{
		"2text":   {{pet, canine}, {pet + "|i1", canine + "|Q144"}, {"犬|||人に飼われる動物", "犬|||人に飼われている動物の一種"}},
		"1 2text": {{pet + " + dog|||a hinged catch in a ratchet", canine}},
		"1 1": {
			{pet + " + " + pet}, {pet + "|i1 + " + pet + "|i1"}, {pet + "|i1", canine + "|i2"}, {"dog|||one|1", "dog|||two|1"},
			{"bank|||the sloping land at the side of a river", "bank|||an institution that keeps and lends money"},
		},
	} {
		for _, resources := range cases {
			if got := links(group(nil, resources...)); got != want {
				t.Errorf("%q: got %s, want %s", resources, got, want)
			}
		}
	}
}

func TestConcordance(t *testing.T) {
	c := new(ranking.Concordance)
	if err := c.Read(strings.NewReader("\ufeffili;synset\r\ni46360;02084071-n\r\n\r\n"), "pwn30.csv"); err != nil {
		t.Fatal(err)
	}
	if err := c.Read(strings.NewReader("i46360\t02086723-n\tlocal:hund"), "ili-map-pwn31.tab"); err != nil {
		t.Fatal(err)
	}
	if got := links(group(c, "dog||||02084071-n", "dog||||wn31:02086723-n", "dog||||02086723-n")); got != "1 2senseRef" {
		t.Error(got)
	}
	q, _ := lexcql.Parse("pos = NOUN AND senseRef = i46360 NOT senseRef == Q1")
	const want = `(pos = NOUN AND (senseRef = i46360 OR senseRef = local:hund OR senseRef = "http://globalwordnet.org/ili/i46360" OR senseRef = 02084071-n OR ` +
		`senseRef = "http://wordnet-rdf.princeton.edu/pwn30/02084071-n" OR senseRef = "http://wordnet-rdf.princeton.edu/id/02086723-n")) NOT senseRef == Q1`
	if got := c.Widen(q).String(); got != want {
		t.Error(got)
	}
	if err := c.Read(strings.NewReader("i1 00001740-a\ni2\n"), "map"); err == nil || !strings.HasPrefix(err.Error(), "map:2:") {
		t.Errorf("a line with one id gave %v", err)
	}
}

var anyReplies = rapid.Custom(func(t *rapid.T) (replies []ranking.Reply) {
	pick := func(options ...string) string { return rapid.SampledFrom(options).Draw(t, "option") }
	for r := range rapid.IntRange(1, 5).Draw(t, "resources") {
		reply := ranking.Reply{Resource: fmt.Sprint(r), Provider: pick("", "p"), Total: rapid.IntRange(0, 99).Draw(t, "total")}
		for range rapid.IntRange(0, 3).Draw(t, "entries") {
			e := &dataview.Entry{Lang: pick("", "en", "deu")}
			e.Add(dataview.Lemma, dataview.Value{Text: pick("dog", "dog", "DOG", "Dog"), ID: pick("", "s1")})
			e.Add(dataview.POS, dataview.Value{Text: pick("", "n.", "NOUN", "v")})
			for range rapid.IntRange(0, 8).Draw(t, "values") {
				field := pick("definition", "definition", "translation", "senseRef", "synonym", "citation")
				e.Add(dataview.Field(field), dataview.Value{Text: pick("a domestic animal", "domestic animal that barks", "i1", "Q2", "hound"),
					ID: pick("", "s1", "s2", "s1.1", "x"), IDRefs: strings.Fields(pick("", "s1", "s2 s1", "x", "gone"))})
			}
			reply.Records = append(reply.Records, dataview.Record{Entry: e})
		}
		replies = append(replies, reply)
	}
	return replies
})

func TestShufflingRepliesChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		replies := anyReplies.Draw(t, "replies")
		q := query(rapid.SampledFrom([]string{"dog", "d*", "def = animal OR def = barks"}).Draw(t, "query"))
		hits, again := ranking.Rank(q, replies), ranking.Rank(q, rapid.Permutation(replies).Draw(t, "order"))
		if !reflect.DeepEqual(hits, again) || !reflect.DeepEqual(ranking.Group(hits, nil), ranking.Group(again, nil)) {
			t.Fatalf("%s, then %s", order(hits), order(again))
		}
	})
}

// A fact is that a hit has a value.
type fact struct {
	hit   int
	field dataview.Field
	text  string
}

func factsOf(words []ranking.Word) map[fact]int {
	facts := map[fact]int{}
	note := func(fields ranking.Fields) {
		for f, statements := range fields {
			for _, s := range statements {
				for _, hit := range s.Hits {
					facts[fact{hit, f, s.Text}] = 1
				}
			}
		}
	}
	for _, w := range words {
		note(w.Fields)
		for _, s := range w.Senses {
			note(s.Fields)
			for _, d := range s.Definitions {
				facts[fact{d.Hit, dataview.Definition, d.Text}]++
			}
		}
	}
	return facts
}

func TestMergingLosesAndInventsNoValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hits := ranking.Rank(query("dog"), anyReplies.Draw(t, "replies"))
		want := map[fact]int{}
		for i, h := range hits {
			for f, values := range h.Entry.All() {
				for _, v := range values {
					if key := (fact{i, f, v.Text}); f == dataview.Definition || want[key] == 0 {
						want[key]++
					}
				}
			}
		}
		if got := factsOf(ranking.Group(hits, nil)); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestNoTwoSensesOfAResourceAreMerged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hits := ranking.Rank(query("dog"), anyReplies.Draw(t, "replies"))
		for _, w := range ranking.Group(hits, nil) {
			for _, s := range w.Senses {
				resources := map[string]bool{}
				for _, hit := range s.Hits {
					resources[hits[hit].Resource] = true
				}
				if len(resources) != len(s.Hits) || (s.LinkedBy == "") != (len(s.Hits) == 1) {
					t.Fatalf("%+v", s)
				}
			}
		}
	})
}

func TestASpellingJoinsTheEntryThatDefinesIt(t *testing.T) {
	both := reply("a", "may|en|n|a month")
	both.Records[0].Entry.Add(dataview.Lemma, dataview.Value{Text: "May"})
	for other, want := range map[string]int{"May|en|n": 1, "May|en|n|a surname": 2, "May|de|n": 2} {
		if words := ranking.Group(ranking.Rank(ranking.Query{}, []ranking.Reply{both, reply("b", other)}), nil); len(words) != want {
			t.Errorf("with %s, there are %d words", other, len(words))
		}
	}
}
