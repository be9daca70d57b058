package main

import "math"

// central is plain BM25 over all definitions, with k1 = 1.2 and b = 0.75.
type central struct {
	counts  map[string]map[int]float64 // of each word in each entry
	lengths []float64
	average float64
}

func newCentral(entries []entry) *central {
	c := &central{counts: map[string]map[int]float64{}}
	for id, e := range entries {
		words := wordsOf(e.definition)
		for _, word := range words {
			if c.counts[word] == nil {
				c.counts[word] = map[int]float64{}
			}
			c.counts[word][id]++
		}
		c.lengths = append(c.lengths, float64(len(words)))
		c.average += float64(len(words)) / float64(len(entries))
	}
	return c
}

// rank returns the place of an entry from 1. Ties go by the order of entries.
func (c *central) rank(words []string, target int) int {
	scores := make([]float64, len(c.lengths))
	for _, word := range words {
		having := float64(len(c.counts[word]))
		idf := math.Log(1 + (float64(len(c.lengths))-having+0.5)/(having+0.5))
		for id, tf := range c.counts[word] {
			scores[id] += idf * tf * 2.2 / (tf + 1.2*(0.25+0.75*c.lengths[id]/c.average))
		}
	}
	rank := 1
	for id, score := range scores {
		if score > scores[target] || score == scores[target] && id < target {
			rank++
		}
	}
	return rank
}
