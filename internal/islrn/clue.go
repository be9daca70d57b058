package islrn

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// alike is the score from which a moderator should look at two titles.
const alike = 0.72

// cluesOf returns the title, and after it, a line each, what is telling if two resources share it.
func cluesOf(m Metadata, key string) string {
	clues := []string{fold.Text(m.Title), "title " + fold.Key(m.Title)}
	if key != "" {
		clues = append(clues, "record "+key)
	}
	for _, link := range []string{m.URL, m.Identifier} {
		// A bare host is an institution's, and a short reference could be any centre's.
		if address := line(match.NormaliseLink(link)); strings.Contains(address, "/") || link == m.Identifier && len(address) > 6 {
			clues = append(clues, "address "+strings.ReplaceAll(address, "\x00", ""))
		}
	}
	return strings.Join(clues, "\n")
}

// A trigram is three letters. They forgive plurals, typos and the order of words, in any script.
type trigram [3]rune

func trigrams(title string, into []trigram) []trigram {
	for word := range strings.FieldsSeq(title) {
		g := trigram{0, 0, ' '}
		for _, r := range word + " " {
			if g = (trigram{g[1], g[2], r}); g[0] != 0 && !slices.Contains(into, g) {
				into = append(into, g)
			}
		}
	}
	return into
}

// A sieve scores one resource after another against many that are sought.
type sieve struct {
	byTrigram map[trigram][]int
	byClue    map[string][]int
	sizes     []int

	grams  []trigram
	scores []float64
}

func newSieve(sought ...string) *sieve {
	s := &sieve{byTrigram: map[trigram][]int{}, byClue: map[string][]int{}, scores: make([]float64, len(sought))}
	for i, clues := range sought {
		title, rest, _ := strings.Cut(clues, "\n")
		grams := trigrams(title, nil)
		s.sizes = append(s.sizes, len(grams))
		for _, g := range grams {
			s.byTrigram[g] = append(s.byTrigram[g], i)
		}
		for clue := range strings.SplitSeq(rest, "\n") {
			s.byClue[clue] = append(s.byClue[clue], i)
		}
	}
	return s
}

// score is good until the next call. For titles it is the mean of Dice's coefficient and of how much
// of the shorter is in the longer. Any other clue in common makes it at least [alike].
func (s *sieve) score(clues string) []float64 {
	title, rest, _ := strings.Cut(clues, "\n")
	clear(s.scores)
	s.grams = trigrams(title, s.grams[:0])
	for _, g := range s.grams {
		for _, i := range s.byTrigram[g] {
			s.scores[i]++
		}
	}
	for i, shared := range s.scores {
		if shared > 0 {
			s.scores[i] = shared/float64(s.sizes[i]+len(s.grams)) + shared/float64(2*min(s.sizes[i], len(s.grams)))
		}
	}
	for clue := range strings.SplitSeq(rest, "\n") {
		for _, i := range s.byClue[clue] {
			s.scores[i] += alike
		}
	}
	return s.scores
}
