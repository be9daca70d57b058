package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
)

func (b *bench) merging() {
	for _, oneWord := range []bool{false, true} {
		var took [2]float64
		for i, n := range []int{1000, 10000} {
			// Both sizes go through the same hits, so that neither finds them in the processor's cache.
			responses := b.responses(10000, oneWord)
			took[i] = float64(testing.Benchmark(func(timed *testing.B) {
				for timed.Loop() {
					for some := range slices.Chunk(responses, n/10) {
						ranking.Group(ranking.Rank(ranking.Query{}, some), nil)
					}
				}
			}).NsPerOp()) / 1e6 * float64(n) / 10000
		}
		report("ranking and merging 10,000 hits"+map[bool]string{true: " of one word"}[oneWord], "ms", took[1], "1,000", took[0], linear)
	}
}

// responses distributes n entries from all over WordNet to resources, ten to each.
func (b *bench) responses(n int, oneWord bool) []ranking.Reply {
	responses := make([]ranking.Reply, n/10)
	for i := range n {
		row := b.rows[i*(len(b.rows)/n)]
		e := new(dataview.Entry)
		if oneWord {
			row = []string{"dog", "NOUN", row[2]}
		}
		for column, f := range []dataview.Field{dataview.Lemma, dataview.POS, dataview.Definition} {
			e.Add(f, dataview.Value{Text: row[column]})
		}
		responses[i/10].Resource = fmt.Sprint(i / 10)
		responses[i/10].Records = append(responses[i/10].Records, dataview.Record{Entry: e})
	}
	return responses
}
