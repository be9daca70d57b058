package islrn

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// similarityThreshold is the score from which a resource is shown as a likely duplicate.
const similarityThreshold = 0.72

// matchKeys returns the folded title, followed by one line for each value that suggests a duplicate if shared.
func matchKeys(m Metadata, key string) string {
	keys := []string{fold.Text(m.Title), "title " + fold.Key(m.Title)}
	if key != "" {
		keys = append(keys, "record "+key)
	}
	for _, link := range []string{m.URL, m.Identifier} {
		// A bare host name identifies only an institution, and a short reference could belong to any centre.
		if address := cleanLine(match.NormaliseLink(link)); strings.Contains(address, "/") || link == m.Identifier && len(address) > 6 {
			keys = append(keys, "address "+strings.ReplaceAll(address, "\x00", ""))
		}
	}
	return strings.Join(keys, "\n")
}

// A trigram is three letters. Trigrams tolerate plurals, typos and word order, in any script.
type trigram [3]rune

func trigrams(title string, into []trigram) []trigram {
	for word := range strings.FieldsSeq(title) {
		g := trigram{0, 0, ' '}
		for _, r := range word + " " {
			g = trigram{g[1], g[2], r}
			if g[0] != 0 && !slices.Contains(into, g) {
				into = append(into, g)
			}
		}
	}
	return into
}

// A similarityScorer scores one resource at a time against a fixed set of resources.
type similarityScorer struct {
	byTrigram map[trigram][]int
	byKey     map[string][]int
	sizes     []int

	grams  []trigram
	scores []float64
}

func newSimilarityScorer(targets ...string) *similarityScorer {
	s := &similarityScorer{byTrigram: map[trigram][]int{}, byKey: map[string][]int{}, scores: make([]float64, len(targets))}
	for i, keys := range targets {
		title, rest, _ := strings.Cut(keys, "\n")
		grams := trigrams(title, nil)
		s.sizes = append(s.sizes, len(grams))
		for _, g := range grams {
			s.byTrigram[g] = append(s.byTrigram[g], i)
		}
		for key := range strings.SplitSeq(rest, "\n") {
			s.byKey[key] = append(s.byKey[key], i)
		}
	}
	return s
}

// score returns a slice that is valid until the next call. The title score is the mean of the Dice and
// overlap coefficients. Each other shared key adds [similarityThreshold].
func (s *similarityScorer) score(keys string) []float64 {
	title, rest, _ := strings.Cut(keys, "\n")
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
	for key := range strings.SplitSeq(rest, "\n") {
		for _, i := range s.byKey[key] {
			s.scores[i] += similarityThreshold
		}
	}
	return s.scores
}
