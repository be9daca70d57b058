package main

import (
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/bench/process"
)

const rounds = 9

// A workload is a request for each word, to one server.
type workload struct {
	server *process.Server
	path   string // the word is appended
}

// cpu returns the microseconds of CPU that the server takes for one word.
func (w workload) cpu(words []string) (float64, error) {
	began := w.server.CPU()
	for _, word := range words {
		if err := process.Download(w.server.URL+w.path+url.QueryEscape(word), io.Discard); err != nil {
			return 0, err
		}
	}
	return 1000 * (w.server.CPU() - began) / float64(len(words)), nil
}

// compare runs two workloads in turn, and reports the medians of their rounds.
func compare(measure string, words []string, ours, baseline workload) error {
	var times [2][]float64
	for range rounds {
		for i, w := range []workload{ours, baseline} {
			took, err := w.cpu(words)
			if err != nil {
				return err
			}
			times[i] = append(times[i], took)
		}
	}
	a, b := process.Median(times[0]), process.Median(times[1])
	fmt.Printf("| %s | %.0f µs | %.0f µs | %.2f |\n", measure, a, b, a/b)
	return nil
}

// measureCost looks up the lemmas of the English forms in WordNet. These have hits with and without expansion, so
// the ratio is the cost of looking for other forms. The baseline is expand=false, or else the earlier version.
func (b *bench) measureCost() error {
	rows, err := readRows(filepath.Join(os.Getenv("LEXFED_TESTDATA"), "forms/eng.tsv"))
	if err != nil {
		return err
	}
	var words []string
	for _, row := range rows {
		words = append(words, row[1])
	}
	adapter, err := b.startAdapter("bin", wordNet)
	if err != nil {
		return err
	}
	defer adapter.Stop()
	fmt.Println("| CPU for a word | Lexfed | Baseline | Ratio |\n| --- | --- | --- | --- |")
	if err := b.compareAdapters(adapter, words); err != nil {
		return err
	}
	for _, setup := range setups {
		for _, cacheTTL := range []string{"0", "5m"} {
			if err := b.compareAggregators(setup, adapter.URL, cacheTTL, words); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) compareAdapters(adapter *process.Server, words []string) error {
	exact := workload{adapter, "/?queryType=lex&query=lemma%3D"}
	if err := compare("adapter: stem against exact", words, workload{adapter, "/?queryType=lex&query=lemma%3D/stem+"}, exact); err != nil || b.before == "" {
		return err
	}
	earlier, err := b.startAdapter(b.before, wordNet)
	if err != nil {
		return err
	}
	defer earlier.Stop()
	return compare("adapter: exact against the earlier version", words, exact, workload{earlier, exact.path})
}

func (b *bench) compareAggregators(s setup, adapter, cacheTTL string, words []string) error {
	const search = "/api/v1/search?query="
	ours, err := b.startAggregator("bin", s, adapter, "--cache-ttl", cacheTTL)
	if err != nil {
		return err
	}
	defer ours.stop()
	baseline := workload{ours.Server, "/api/v1/search?expand=false&query="}
	if b.before != "" {
		earlier, err := b.startAggregator(b.before, withHunspell, adapter, "--cache-ttl", cacheTTL)
		if err != nil {
			return err
		}
		defer earlier.stop()
		baseline = workload{earlier.Server, search}
	}
	return compare(fmt.Sprintf("aggregator: %s, --cache-ttl %s", s.name, cacheTTL), words, workload{ours.Server, search}, baseline)
}
