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

func pairs(lemma string, left, right []string) []align.Pair {
	read := func(texts []string) (definitions []align.Definition) {
		for _, text := range texts {
			definitions = append(definitions, align.Read(lemma, text))
		}
		return definitions
	}
	return align.Pairs(read(left), read(right))
}

func Example() {
	left := []string{"an institution that lends money", "sloping land beside a river", "a row of switches"}
	right := []string{"the land along the side of a river", "an institution for keeping and lending money"}
	for _, link := range align.Fitted.Links(pairs("bank", left, right)) {
		fmt.Println(link.Left, link.Right)
	}
	// Unordered output:
	// 0 1
	// 1 0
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
		links := align.Fitted.Links(pairs("dog", []string{c.left}, []string{c.right}))
		if got := len(links) == 1; got != c.want {
			t.Errorf("%q and %q: linked is %v", c.left, c.right, got)
		}
	}
}

func TestLinksAreOneToOneAndBestFirst(t *testing.T) {
	var candidates []align.Pair
	for _, c := range [][3]int{{0, 0, 2}, {0, 1, 5}, {1, 1, 4}, {1, 0, 1}, {2, 2, 0}} {
		candidates = append(candidates, align.Pair{Left: c[0], Right: c[1], Features: [6]float64{float64(c[2])}})
	}
	var got []string
	for _, link := range (align.Model{2}).Links(candidates) {
		got = append(got, fmt.Sprint(link.Left, link.Right, link.Odds))
	}
	if want := []string{"0 1 10", "1 0 2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOddsAreFiniteAndSymmetric(t *testing.T) {
	definitions := rapid.SliceOfN(rapid.StringMatching(`((dog|animal|river|a|犬|\x{0301}|\.) ?){0,6}`), 0, 4)
	rapid.Check(t, func(t *rapid.T) {
		left, right := definitions.Draw(t, "left"), definitions.Draw(t, "right")
		mirrored := pairs("dog", right, left)
		for _, p := range pairs("dog", left, right) {
			hasMirror := slices.ContainsFunc(mirrored, func(m align.Pair) bool {
				return m.Left == p.Right && m.Right == p.Left && math.Abs(align.Fitted.Odds(m)-align.Fitted.Odds(p)) < 1e-6
			})
			if !hasMirror {
				t.Fatalf("%+v has no counterpart in %+v", p, mirrored)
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
			for _, link := range align.Fitted.Links(pairs(word.Lemma, word.Left, word.Right)) {
				made++
				if slices.ContainsFunc(word.Links, func(l [3]any) bool { return l[0] == float64(link.Left) && l[1] == float64(link.Right) }) {
					correct++
				}
			}
		}
		t.Logf("%s: precision %.2f, recall %.2f", lang, correct/made, correct/labelled)
		if correct < 0.8*made || correct < 0.35*labelled {
			t.Errorf("%s: %v of %v links are among the %v labelled ones", lang, correct, made, labelled)
		}
	}
}
