// Command speed runs Lexfed and its peers on the same work, and prints the ratios. It needs Linux,
// wrk, Zebra and WordNet, and is run from the root of the repository by "make bench".
// If PAZPAR2 names the program of that metasearch engine, it runs beside the aggregator.
//
//	go run ./bench/speed [adapter] [large] [aggregator] [load]
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"

	"github.com/lexfed/lexfed/bench/process"
)

// A bench has a scratch directory, in which Zebra's script leaves wordnet.tsv.
type bench struct {
	ctx  context.Context
	dir  string
	rows [][]string // lemma, part of speech, definition
}

func main() { process.InTempDir(run) }

func run(dir string) error {
	parts := os.Args[1:]
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b := &bench{ctx: ctx, dir: dir}
	if err := b.readWordNet(); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores\n\n| Measure | Lexfed | Baseline | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |\n", runtime.Version(), runtime.NumCPU())
	for _, part := range []struct {
		name string
		run  func() error
	}{{"adapter", b.adapter}, {"large", b.large}, {"aggregator", b.aggregator}, {"load", b.load}} {
		if len(parts) == 0 || slices.Contains(parts, part.name) {
			if err := part.run(); err != nil {
				return fmt.Errorf("%s: %w", part.name, err)
			}
		}
	}
	return nil
}

// A target is a bound on a ratio. The zero value sets no bound.
type target struct{ min, max float64 }

func report(measure, unit string, ours float64, peer string, theirs float64, t target) {
	ratio := ours / theirs
	var bound, outcome string
	switch {
	case t.min > 0:
		bound = fmt.Sprintf("≥ %.2g", t.min)
	case t.max > 0:
		bound = fmt.Sprintf("≤ %.2g", t.max)
	}
	if t.min > 0 && ratio >= t.min || t.max > 0 && ratio <= t.max {
		outcome = "met"
	} else if bound != "" {
		outcome = "missed"
	}
	fmt.Printf("| %s | %.0f %s | %s: %.0f | %.2f | %s | %s |\n", measure, ours, unit, peer, theirs, ratio, bound, outcome)
}
