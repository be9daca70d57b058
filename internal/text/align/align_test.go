package align_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/align"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func compare(lemma string, left, right []string) [][]align.Pair {
	read := func(texts []string) *align.Inventory {
		var senses []align.Sense
		for i, text := range texts {
			senses = append(senses, align.Sense{Definitions: []string{text}, Rank: float64(i + 1)})
		}
		return align.Read(lemma, senses)
	}
	return align.Compare(read(left), read(right))
}

func links(lemma string, left, right []string) (links [][2]int) {
	for i, row := range compare(lemma, left, right) {
		for j, pair := range row {
			if align.Fitted.Odds(pair) > align.MinOdds {
				links = append(links, [2]int{i, j})
			}
		}
	}
	return links
}

func Example() {
	left := []string{"an institution that lends money", "sloping land beside a river", "a row of switches"}
	right := []string{"the land along the side of a river", "an institution for keeping and lending money"}
	fmt.Println(links("bank", left, right))
	// Output: [[0 1] [1 0]]
}

func TestSingleDefinitions(t *testing.T) {
	filler := strings.Repeat("x ", 80)
	for _, c := range []struct {
		left, right string
		want        bool
	}{
		{"GROSSES RAUBTIER", "großes Raubtier", true},
		{"дома\u0301шнее живо\u0301тное", "домашнее животное", true},
		{"家畜", "家畜", true},
		{"a domestic animal", "to follow closely", false},
		{"", "", false},
		{"…", "…", false},
		{filler + "domestic animal", "domestic animal", false},
	} {
		if got := len(links("dog", []string{c.left}, []string{c.right})) == 1; got != c.want {
			t.Errorf("%q and %q: linked is %v", c.left, c.right, got)
		}
	}
}

func TestARivalWithABetterPartnerTakesLittle(t *testing.T) {
	left := []string{"a young sheep", "the meat of a young sheep"}
	contested := compare("lamb", left, []string{"a sheep when young"})[0][0]
	free := compare("lamb", left, []string{"a sheep when young", "the meat of a young sheep"})[0][0]
	if free.Rivalry < contested.Rivalry+0.5 {
		t.Errorf("the rivalry is %.2f, and %.2f if the rival has no other partner", free.Rivalry, contested.Rivalry)
	}
}

func TestWhereAnOpeningEnds(t *testing.T) {
	similarity := func(text string) float64 {
		return compare("x", []string{"young sheep"}, []string{text})[0][0].Similarity
	}
	for inOpening, afterOpening := range map[string]string{
		"lamb, young sheep":       "lamb; young sheep",
		"lamb、young sheep":        "lamb。young sheep",
		"(Zoology.) young sheep":  "Zoology. young sheep",
		"esp. young sheep":        "esp; young sheep",
		"lamb (ewe; young sheep)": "lamb (ewe); young sheep",
	} {
		if similarity(inOpening) < similarity(afterOpening)+0.1 {
			t.Errorf("%q has %.2f, and %q has %.2f", inOpening, similarity(inOpening), afterOpening, similarity(afterOpening))
		}
	}
}

func TestOddsAreFiniteAndSymmetric(t *testing.T) {
	texts := rapid.SliceOfN(rapid.StringMatching(`((dog|animal|river|a|犬|\x{0301}|\.|;|\(|\)) ?){0,6}`), 0, 2)
	senses := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) align.Sense {
		return align.Sense{
			Definitions: texts.Draw(t, "definitions"), Synonyms: texts.Draw(t, "synonyms"), Examples: texts.Draw(t, "examples"),
			Rank: rapid.Float64Range(0, 5).Draw(t, "rank"),
		}
	}), 0, 4)
	rapid.Check(t, func(t *rapid.T) {
		left, right := align.Read("dog", senses.Draw(t, "left")), align.Read("dog", senses.Draw(t, "right"))
		mirrored := align.Compare(right, left)
		for i, row := range align.Compare(left, right) {
			for j, p := range row {
				odds := align.Fitted.Odds(p)
				symmetric := math.Abs(odds-align.Fitted.Odds(mirrored[j][i])) < 1e-6 // false for NaN and infinity
				if !symmetric || odds > align.MinOdds && !p.Eligible() {
					t.Fatalf("%+v has the odds %v, and is mirrored as %+v", p, odds, mirrored[j][i])
				}
			}
		}
	})
}

// The model was fitted to this data, so this guards against regressions; bench/senses measures it.
func TestAgreementWithLexicographers(t *testing.T) {
	for _, lang := range []string{"deu", "eng", "ita", "rus"} {
		data, err := os.ReadFile(testenv.Data(t, "senses/"+lang+".jsonl"))
		if err != nil {
			t.Fatal(err)
		}
		var correct, made, labelled float64
		for line := range strings.Lines(string(data)) {
			var word struct {
				Lemma       string
				Left, Right []string
				Links       [][3]any // left, right, relation
			}
			if err := json.Unmarshal([]byte(line), &word); err != nil {
				t.Fatal(err)
			}
			labelled += float64(len(word.Links))
			for _, link := range links(word.Lemma, word.Left, word.Right) {
				made++
				if slices.ContainsFunc(word.Links, func(l [3]any) bool { return l[0] == float64(link[0]) && l[1] == float64(link[1]) }) {
					correct++
				}
			}
		}
		t.Logf("%s: precision %.2f, recall %.2f", lang, correct/made, correct/labelled)
		if correct < 0.85*made || correct < 0.38*labelled {
			t.Errorf("%s: %v of %v links are among the %v labelled ones", lang, correct, made, labelled)
		}
	}
}
