// Command merging measures how well a federation finds an entry by three words of its definition.
// It distributes WordNet's entries over 20 adapters with sizes proportional to 1/n, and compares ways
// to merge their responses with BM25 over a central index of all entries.
//
//	go run ./bench/merging [WORDNET-DIR]
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/lexcql"
)

const providers, queries, queryWords = 20, 500, 3

// measures sums the reciprocal ranks and the discounted gains of queries that each have one right entry.
type measures struct{ reciprocal, gain float64 }

func (m *measures) add(rank int) {
	if rank > 0 {
		m.reciprocal += 1 / float64(rank)
	}
	if rank > 0 && rank <= 10 {
		m.gain += 1 / math.Log2(float64(rank+1))
	}
}

func main() {
	seed := flag.Uint64("seed", 1, "the seed for distributing entries and choosing queries")
	flag.Parse()
	wordNet := cmp.Or(flag.Arg(0), "/usr/share/wordnet")
	process.InTempDir(func(dir string) error { return run(dir, wordNet, rand.New(rand.NewPCG(*seed, 0))) })
}

func run(dir, path string, random *rand.Rand) error {
	entries, err := readEntries(path)
	if err != nil {
		return err
	}
	f, err := startFederation(dir, entries, random)
	if err != nil {
		return err
	}

	central := newCentralIndex(entries)
	var inOrder, roundRobin, ours, bm25 measures
	for range queries {
		target, words := randomQuery(entries, random)
		result, err := f.Search(context.Background(), federation.Query{Text: "definition = \"" + strings.Join(words, "\" OR definition = \"") + "\""})
		if err != nil {
			return err
		}
		isTarget := func(r dataview.Record) bool { return r.Entry.Fields[dataview.EntryID][0].Text == fmt.Sprint(target) }
		var merged, concatenated, interleaved []dataview.Record
		for _, hit := range result.Hits {
			merged = append(merged, hit.Record)
		}
		for _, a := range result.Resources {
			concatenated = append(concatenated, a.Records...)
			if a.Status != federation.OK {
				return fmt.Errorf("%s: %s", a.Title, a.Message)
			}
		}
		for i := range federation.DefaultLimit * providers {
			if records := result.Resources[i%providers].Records; i/providers < len(records) {
				interleaved = append(interleaved, records[i/providers])
			}
		}
		inOrder.add(slices.IndexFunc(concatenated, isTarget) + 1)
		roundRobin.add(slices.IndexFunc(interleaved, isTarget) + 1)
		ours.add(slices.IndexFunc(merged, isTarget) + 1)
		bm25.add(central.rank(words, target))
	}
	fmt.Println("| Order | MRR | nDCG@10 |\n| --- | --- | --- |")
	for i, m := range []measures{inOrder, roundRobin, ours, bm25} {
		fmt.Printf("| %s | %.3f | %.3f |\n", []string{"resource order", "round robin", "Lexfed", "BM25 in one place"}[i], m.reciprocal/queries, m.gain/queries)
	}
	fmt.Printf("\nLexfed's MRR is %.2f times that of round robin, and %.2f of BM25's.\n", ours.reciprocal/roundRobin.reciprocal, ours.reciprocal/bm25.reciprocal)
	return nil
}

// randomQuery picks an entry whose definition has enough distinct words, and some of those words.
func randomQuery(entries []entry, random *rand.Rand) (int, []string) {
	for {
		target := random.IntN(len(entries))
		words := slices.Compact(slices.Sorted(slices.Values(wordsOf(entries[target].definition))))
		random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		if len(words) >= queryWords {
			return target, words[:queryWords]
		}
	}
}

func wordsOf(text string) (words []string) {
	for _, word := range lexcql.Words(lexcql.Fold(text)) {
		words = append(words, word)
	}
	return words
}

// centralIndex is plain BM25 over all definitions, with k1 = 1.2 and b = 0.75.
type centralIndex struct {
	counts  map[string]map[int]float64 // of each word in each entry
	lengths []float64
	average float64
}

func newCentralIndex(entries []entry) *centralIndex {
	c := &centralIndex{counts: map[string]map[int]float64{}}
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

// rank returns the 1-based rank of an entry. Ties are broken by the order of entries.
func (c *centralIndex) rank(words []string, target int) int {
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
