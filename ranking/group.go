package ranking

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/internal/parallel"
)

// A Word is the entries that share a lemma, language and part of speech.
type Word struct {
	Lemma  string  `json:"lemma"`
	Lang   string  `json:"lang"` // ISO 639-3
	POS    string  `json:"pos"`  // as in Universal Dependencies, if the tag is recognised
	Hits   []int   `json:"hits"` // positions in the list of hits
	Fields Fields  `json:"fields,omitempty"`
	Senses []Sense `json:"senses"`
}

// Group returns the words among hits. Those with one lemma and language stand together, in the order of their first
// hit; see [Headings]. Senses are linked across the IDs that a concordance joins; it may be nil.
func Group(hits []Hit, concordance *Concordance) []Word {
	words, at := make([]Word, 0, len(hits)), make(map[identity]int, len(hits))
	for i, id := range identify(hits) {
		if hits[i].Entry == nil {
			continue
		}
		if _, known := at[id]; !known {
			at[id] = len(words)
			words = append(words, Word{Lemma: id.lemma, Lang: id.lang, POS: id.pos})
		}
		words[at[id]].Hits = append(words[at[id]].Hits, i)
	}
	parallel.Each(len(words), func(i int) { words[i].merge(hits, concordance) })
	sortByHeading(words, hits)
	return words
}

// Headings divides the result of [Group] into the words of each lemma and language. The part of speech with
// the most definitions is first, and entries that state none are last.
func Headings(words []Word) (headings [][]Word) {
	for len(words) > 0 {
		n := 1
		for n < len(words) && words[n].heading() == words[0].heading() {
			n++
		}
		headings = append(headings, words[:n:n])
		words = words[n:]
	}
	return headings
}

func (w *Word) heading() identity { return identity{lemma: w.Lemma, lang: w.Lang} }

// sortByHeading keeps the order of first hits. Of one lemma's languages, the one that more resources have is first.
func sortByHeading(words []Word, hits []Hit) {
	type source struct {
		heading  identity
		resource string
	}
	byLemma, byHeading := make(map[string]int, len(words)), make(map[identity]int, len(words))
	seen, resources := make(map[source]bool, len(hits)), make(map[identity]int, len(words))
	for i := range slices.Backward(words) {
		w := &words[i]
		byLemma[w.Lemma] = i
		byHeading[w.heading()] = i
		for _, hit := range w.Hits {
			if s := (source{w.heading(), hits[hit].Resource}); !seen[s] {
				seen[s] = true
				resources[s.heading]++
			}
		}
	}
	slices.SortStableFunc(words, func(a, b Word) int {
		if x, y := a.heading(), b.heading(); x != y {
			return cmp.Or(byLemma[a.Lemma]-byLemma[b.Lemma], resources[y]-resources[x], byHeading[x]-byHeading[y])
		}
		return cmp.Or(min(len(b.POS), 1)-min(len(a.POS), 1), b.definitions()-a.definitions(), len(b.Senses)-len(a.Senses))
	})
}

func (w *Word) definitions() (count int) {
	for _, s := range w.Senses {
		count += len(s.Definitions)
	}
	return count
}
