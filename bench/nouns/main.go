// Command nouns measures the merged entries of the commonest English nouns, in WordNet, GCIDE and FreeDict's English-German
// and English-French. It needs the packages of .ci/install, and is run from the root of the repository after "make build".
// It fails if a target is missed.
//
//	go run ./bench/nouns [-skip N] [-aggregator URL]
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"net/url"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/bench/process"
)

const (
	wordNet   = "/usr/share/wordnet"
	nounCount = 300
)

var dictionaries = []string{wordNet, "/usr/share/dictd/gcide.index", "/usr/share/dictd/freedict-eng-deu.index", "/usr/share/dictd/freedict-eng-fra.index"}

var (
	skip    = flag.Int("skip", 0, "leave out the `N` commonest nouns, to measure others")
	running = flag.String("aggregator", "", "measure the aggregator at this `URL`, which serves the four dictionaries")
)

func main() {
	flag.Parse()
	process.InTempDir(run)
}

func run(dir string) error {
	if *running != "" {
		return measure(*running)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	adapter, err := process.Start(ctx, "/readyz", slices.Concat([]string{"bin/endpoint-adapter", "serve", "--cache-dir", dir}, dictionaries, []string{"--listen"})...)
	if err != nil {
		return err
	}
	defer adapter.Stop()
	aggregator, err := process.StartAggregator(ctx, filepath.Join(dir, "state"), nil, "--endpoint", adapter.URL, "--rate-limit", "0")
	if err != nil {
		return err
	}
	defer aggregator.Stop()
	return measure(aggregator.URL)
}

func measure(aggregator string) error {
	nouns, err := nounsByFrequency()
	if err != nil {
		return err
	}
	if *skip < 0 || *skip > len(nouns)-nounCount {
		return fmt.Errorf("-skip must be between 0 and %d", len(nouns)-nounCount)
	}
	failing := make([][]string, len(defects))
	for _, noun := range nouns[*skip:][:nounCount] {
		p := page{noun: noun}
		if err := process.FetchJSON(aggregator+"/api/v1/search?query="+url.QueryEscape(noun), &p.Result); err != nil {
			return err
		}
		for i, d := range defects {
			if d.shows(p) {
				failing[i] = append(failing[i], noun)
			}
		}
	}
	fmt.Printf("| Of %d nouns | Count | Target | Such as |\n| --- | --- | --- | --- |\n", nounCount)
	var missed []error
	for i, d := range defects {
		fmt.Printf("| %s | %d | %d | %s |\n", d.name, len(failing[i]), d.most, strings.Join(failing[i][:min(len(failing[i]), 8)], ", "))
		if len(failing[i]) > d.most {
			missed = append(missed, errors.New("target missed: "+d.name))
		}
	}
	return errors.Join(missed...)
}

// nounsByFrequency sums WordNet's counts of tagged senses. A line is "lemma%1:… sense count", in which 1 means noun.
func nounsByFrequency() ([]string, error) {
	data, err := os.ReadFile(filepath.Join(wordNet, "cntlist.rev"))
	if err != nil {
		return nil, err
	}
	counts := map[string]int{}
	for line := range strings.Lines(string(data)) {
		lemma, rest, isNoun := strings.Cut(line, "%1:")
		if cells := strings.Fields(rest); isNoun && len(cells) == 3 {
			count, _ := strconv.Atoi(cells[2])
			counts[strings.ReplaceAll(lemma, "_", " ")] += count
		}
	}
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) }), nil
}
