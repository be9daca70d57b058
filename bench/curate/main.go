// Command curate compares whole curation, offline, with one xmllint process that only validates.
//
//	go run ./bench/curate -data $LEXFED_TESTDATA
//
// The records are copies of those in cmdi/records.tsv on which xmllint has a verdict, each with a self
// link of its own. As xmllint takes one XSD at a time, its processes run one after another.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

var (
	data   = flag.String("data", os.Getenv("LEXFED_TESTDATA"), "the folder of the public test data")
	sizes  = flag.String("records", "10000,100000", "how many records to measure on")
	rounds = flag.Int("rounds", 1, "the best of so many counts")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	dir, err := os.MkdirTemp("", "lexfed-curate-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	cmdi, err := filepath.Abs(filepath.Join(*data, "metadata", "cmdi"))
	if err != nil {
		return err
	}
	b := bench{dir: dir, cmdi: cmdi, bySchema: map[string][]string{}}
	if out, err := exec.Command("go", "build", "-o", dir, "./cmd/catalog").CombinedOutput(); err != nil {
		return fmt.Errorf("building the program: %w\n%s", err, out)
	}
	if err := b.readSamples(); err != nil {
		return err
	}
	fmt.Println("| Records | Program | Records a second | Against xmllint | By CPU time | Peak memory |\n| --: | --- | --: | --: | --: | --: |")
	for size := range strings.SplitSeq(*sizes, ",") {
		count, err := strconv.Atoi(size)
		if err == nil {
			err = b.grow(count)
		}
		if err == nil {
			err = b.compare()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) compare() error {
	programs := []struct {
		name string
		run  func() (cost, error)
	}{
		{"xmllint", b.xmllint},
		{"catalog curate", b.curate},
	}
	costs := make([][]cost, len(programs))
	for range *rounds {
		for i, p := range programs {
			c, err := p.run()
			if err == nil && i > 0 && c.valid != costs[0][0].valid {
				err = fmt.Errorf("it finds %d records valid, and xmllint %d", c.valid, costs[0][0].valid)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
			costs[i] = append(costs[i], c)
		}
	}
	best := func(i int) cost { return slices.MinFunc(costs[i], func(a, b cost) int { return int(a.wall - b.wall) }) }
	for i, p := range programs {
		c, peer := best(i), best(0)
		fmt.Printf("| %d | %s | %.0f | %.2f | %.2f | %.0f MB |\n", b.count, p.name, float64(b.count)/c.wall.Seconds(),
			peer.wall.Seconds()/c.wall.Seconds(), peer.cpu.Seconds()/c.cpu.Seconds(), c.peak)
	}
	return nil
}
