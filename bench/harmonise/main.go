// Command harmonise measures how well labels are harmonised and duplicates are found, against
// model-labelled samples of the public test data. docs/harmonising.md has the method.
//
//	go run ./bench/harmonise [-v] $LEXFED_TESTDATA/metadata
package main

import (
	"crypto/sha256"
	"embed"
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
)

// The samples hold only a digest of each item, since the data is not ours to publish. After it come
// the part of the sample and the answer, which is "?" where the labelling model could not tell.
//
//go:embed *.tsv
var samples embed.FS

var verbose = flag.Bool("v", false, "list the wrong and unlabelled items")

func main() {
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: harmonise [-v] METADATA-DIR")
	}
	if err := os.Chdir(flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
	languages()
	licences()
	coverage()
	duplicates()
}

type expectation struct{ part, answer string }

func readSample(name string) map[string]expectation {
	sample := map[string]expectation{}
	for line := range strings.Lines(string(must(samples.ReadFile(name)))) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		sample[cells[0]] = expectation{cells[1], cells[2]}
	}
	return sample
}

func digest(text string) string {
	return fmt.Sprintf("%.6x", sha256.Sum256([]byte(strings.Join(strings.Fields(text), " "))))
}

type share struct{ yes, all int }

func (s *share) count(holds bool) {
	s.all++
	if holds {
		s.yes++
	}
}

func (s share) String() string {
	return fmt.Sprintf("%d of %d (%.1f%%)", s.yes, s.all, 100*float64(s.yes)/float64(s.all))
}

func note(format string, args ...any) {
	if *verbose {
		fmt.Printf("    "+format+"\n", args...)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
