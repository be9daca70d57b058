// Command curate compares full curation, offline, with one xmllint process that only validates.
//
//	go run ./bench/curate -data $LEXFED_TESTDATA
//
// The records are copies of those in cmdi/records.tsv that xmllint can validate, each with a unique
// self link. As xmllint takes one XSD at a time, its processes run one after another.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/bench/process"
)

var (
	data   = flag.String("data", os.Getenv("LEXFED_TESTDATA"), "the directory of the public test data")
	sizes  = flag.String("records", "10000,100000", "the numbers of records, separated by commas")
	rounds = flag.Int("rounds", 1, "the number of runs; the fastest is reported")
)

func main() {
	flag.Parse()
	process.InTempDir(run)
}

func run(dir string) error {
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
				err = fmt.Errorf("%d records are valid, but xmllint finds %d", c.valid, costs[0][0].valid)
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

const filesPerDir = 1000

type bench struct {
	dir, cmdi string
	samples   []sample
	count     int
	bySchema  map[string][]string // the copies, relative to the directory of records
}

type sample struct {
	schema string
	text   []byte
}

func (b *bench) records() string { return filepath.Join(b.dir, "records") }

func (b *bench) readSamples() error {
	table, err := os.ReadFile(filepath.Join(b.cmdi, "records.tsv"))
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(table)) {
		if column := strings.Split(line, "\t"); column[5] == "valid" || column[5] == "invalid" {
			text, err := os.ReadFile(filepath.Join(b.cmdi, column[0]))
			if err != nil {
				return err
			}
			b.samples = append(b.samples, sample{filepath.Join(b.cmdi, "profiles", column[1], column[2]+".xsd"), text})
		}
	}
	return nil
}

func (b *bench) grow(count int) error {
	for ; b.count < count; b.count++ {
		s := b.samples[b.count%len(b.samples)]
		name := fmt.Sprintf("%d/%d.xml", b.count/filesPerDir, b.count)
		path := filepath.Join(b.records(), name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, selfLinkEnd.ReplaceAll(s.text, fmt.Appendf(nil, "${1}-%d${2}", b.count)), 0o644); err != nil {
			return err
		}
		b.bySchema[s.schema] = append(b.bySchema[s.schema], name)
	}
	return nil
}

var selfLinkEnd = regexp.MustCompile(`(MdSelfLink>[^<\s]+)(</)`)
