// Command merging measures how well a federation finds an entry by three words of its definition.
// It deals WordNet's entries out to 20 adapters whose sizes go as 1/n, and compares ways to merge
// their replies with BM25 over all entries in one place.
//
//	go run ./bench/merging [WORDNET-FOLDER]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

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
	seed := flag.Uint64("seed", 1, "the seed for dealing and drawing")
	flag.Parse()
	if err := run(append(flag.Args(), "/usr/share/wordnet")[0], rand.New(rand.NewPCG(*seed, 0))); err != nil {
		log.Fatal(err)
	}
}

func run(path string, random *rand.Rand) error {
	entries, err := readEntries(path)
	if err != nil {
		return err
	}
	f, stop, err := startFederation(entries, random)
	if err != nil {
		return err
	}
	defer stop()

	central := newCentral(entries)
	var inOrder, roundRobin, ours, bm25 measures
	for range queries {
		target, words := draw(entries, random)
		result, err := f.Search(context.Background(), federation.Query{Text: "definition = \"" + strings.Join(words, "\" OR definition = \"") + "\""})
		if err != nil {
			return err
		}
		isTarget := func(r dataview.Record) bool { return r.Entry.Fields[dataview.EntryID][0].Text == fmt.Sprint(target) }
		var merged, concatenated, dealt []dataview.Record
		for _, hit := range result.Hits {
			merged = append(merged, hit.Record)
		}
		for _, a := range result.Resources {
			if concatenated = append(concatenated, a.Records...); a.Status != federation.OK {
				return fmt.Errorf("%s: %s", a.Title, a.Message)
			}
		}
		for i := range federation.DefaultLimit * providers {
			if records := result.Resources[i%providers].Records; i/providers < len(records) {
				dealt = append(dealt, records[i/providers])
			}
		}
		inOrder.add(slices.IndexFunc(concatenated, isTarget) + 1)
		roundRobin.add(slices.IndexFunc(dealt, isTarget) + 1)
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

// draw picks an entry whose definition has enough different words, and some of them.
func draw(entries []entry, random *rand.Rand) (int, []string) {
	for {
		target := random.IntN(len(entries))
		words := slices.Compact(slices.Sorted(slices.Values(wordsOf(entries[target].definition))))
		if random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] }); len(words) >= queryWords {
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
