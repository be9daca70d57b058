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
	return byHeading(words, hits)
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

// byHeading keeps the lemmas in the order of their first hits, and puts the words of each together.
func byHeading(words []Word, hits []Hit) []Word {
	lemmas, at := make([][]int, 0, len(words)), make(map[string]int, len(words))
	for i := range words {
		n, known := at[words[i].Lemma]
		if !known {
			n = len(lemmas)
			at[words[i].Lemma] = n
			lemmas = append(lemmas, nil)
		}
		lemmas[n] = append(lemmas[n], i)
	}
	sorted := make([]Word, 0, len(words))
	for _, positions := range lemmas {
		for _, i := range positions {
			sorted = append(sorted, words[i])
		}
		if len(positions) > 1 {
			sortHomographs(sorted[len(sorted)-len(positions):], hits)
		}
	}
	return sorted
}

// sortHomographs orders the words of one lemma. Of its languages, the one that more resources have is first.
func sortHomographs(words []Word, hits []Hit) {
	first, resources := map[string]int{}, map[string]map[string]bool{}
	for i, w := range words {
		if resources[w.Lang] == nil {
			first[w.Lang] = i
			resources[w.Lang] = map[string]bool{}
		}
		for _, hit := range w.Hits {
			resources[w.Lang][hits[hit].Resource] = true
		}
	}
	slices.SortStableFunc(words, func(a, b Word) int {
		return cmp.Or(len(resources[b.Lang])-len(resources[a.Lang]), first[a.Lang]-first[b.Lang],
			min(len(b.POS), 1)-min(len(a.POS), 1), b.definitions()-a.definitions(), len(b.Senses)-len(a.Senses))
	})
}

func (w *Word) definitions() (count int) {
	for _, s := range w.Senses {
		count += len(s.Definitions)
	}
	return count
}
