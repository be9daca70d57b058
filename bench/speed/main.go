// Command speed runs Lexfed and its peers on the same work, and prints the ratios. It needs Linux,
// wrk, Zebra and WordNet, and is run from the root of the repository by "make bench".
// If PAZPAR2 names the program of that metasearch engine, it runs beside the aggregator.
//
//	go run ./bench/speed [adapter] [large] [aggregator] [load]
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"slices"
)

// A bench has a scratch folder, in which Zebra's script leaves wordnet.tsv.
type bench struct {
	ctx  context.Context
	dir  string
	rows [][]string // lemma, part of speech, definition
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(parts []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	dir, err := os.MkdirTemp("", "lexfed-speed-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := &bench{ctx: ctx, dir: dir}
	if err := b.readWordNet(); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores\n\n| Measure | Lexfed | Against | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |\n", runtime.Version(), runtime.NumCPU())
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

// A target is a bound on a ratio. The zero value is none.
type target struct{ least, most float64 }

func report(measure, unit string, ours float64, peer string, theirs float64, t target) {
	ratio, bound, verdict := ours/theirs, "", ""
	switch {
	case t.least > 0:
		bound, verdict = fmt.Sprintf("≥ %.2g", t.least), map[bool]string{true: "met", false: "missed"}[ratio >= t.least]
	case t.most > 0:
		bound, verdict = fmt.Sprintf("≤ %.2g", t.most), map[bool]string{true: "met", false: "missed"}[ratio <= t.most]
	}
	fmt.Printf("| %s | %.0f %s | %s: %.0f | %.2f | %s | %s |\n", measure, ours, unit, peer, theirs, ratio, bound, verdict)
}
