package main

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/bench/process"
)

const rounds, wordsPerList = 5, 150

// A workload is a request for each word, to one server.
type workload struct {
	server *process.Server
	path   string // the word is appended
	words  []string
}

// cpu returns the microseconds of CPU that the server takes for one word.
func (w workload) cpu() (float64, error) {
	began := w.server.CPU()
	for _, word := range w.words {
		if err := process.Download(w.server.URL+w.path+url.QueryEscape(word), io.Discard); err != nil {
			return 0, err
		}
	}
	return 1000 * (w.server.CPU() - began) / float64(len(w.words)), nil
}

// compare runs two workloads in turn, and reports the medians of their rounds.
func compare(measure string, ours, baseline workload) error {
	var times [2][]float64
	for range rounds {
		for i, w := range []workload{ours, baseline} {
			took, err := w.cpu()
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

// sampleWords returns some forms of each language, and their lemmas.
func sampleWords() (forms, lemmas []string, err error) {
	for _, list := range []string{"eng.tsv", "deu.tsv", "fra.tsv"} {
		rows, err := readRows(filepath.Join(os.Getenv("LEXFED_TESTDATA"), "forms", list))
		if err != nil {
			return nil, nil, err
		}
		for i := range wordsPerList {
			row := rows[i*len(rows)/wordsPerList]
			forms = append(forms, row[0])
			lemmas = append(lemmas, row[1])
		}
	}
	return forms, lemmas, nil
}

// measureCost looks up words in three dictionaries. The baseline is expand=false, or else the earlier version. There
// an inflected form has few hits to decode and rank, so it is also compared with its lemma, which has the same hits.
func (b *bench) measureCost() error {
	forms, lemmas, err := sampleWords()
	if err != nil {
		return err
	}
	adapter, err := b.startAdapter("bin", wordNet, german, french)
	if err != nil {
		return err
	}
	defer adapter.Stop()
	fmt.Println("| CPU for a word | Lexfed | Baseline | Ratio |\n| --- | --- | --- | --- |")
	if err := b.compareAdapters(adapter, lemmas); err != nil {
		return err
	}
	for _, setup := range setups {
		for _, cacheTTL := range []string{"0", "5m"} {
			if err := b.compareAggregators(setup, adapter.URL, cacheTTL, forms, lemmas); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) compareAdapters(adapter *process.Server, words []string) error {
	exact := workload{adapter, "/?queryType=lex&query=lemma%3D", words}
	if err := compare("adapter: stem against exact", workload{adapter, "/?queryType=lex&query=lemma%3D/stem+", words}, exact); err != nil || b.before == "" {
		return err
	}
	earlier, err := b.startAdapter(b.before, wordNet, german, french)
	if err != nil {
		return err
	}
	defer earlier.Stop()
	return compare("adapter: exact against the earlier version", exact, workload{earlier, exact.path, words})
}

func (b *bench) compareAggregators(s setup, adapter, cacheTTL string, forms, lemmas []string) error {
	const search = "/api/v1/search?query="
	ours, err := b.startAggregator("bin", s, adapter, "--cache-ttl", cacheTTL)
	if err != nil {
		return err
	}
	defer ours.stop()
	baseline := workload{ours.Server, "/api/v1/search?expand=false&query=", lemmas}
	if b.before != "" {
		earlier, err := b.startAggregator(b.before, withHunspell, adapter, "--cache-ttl", cacheTTL)
		if err != nil {
			return err
		}
		defer earlier.stop()
		baseline = workload{earlier.Server, search, lemmas}
	}
	name := fmt.Sprintf("aggregator: %s, --cache-ttl %s, ", s.name, cacheTTL)
	inflected := workload{ours.Server, search, forms}
	return errors.Join(
		compare(name+"lemmas", workload{ours.Server, search, lemmas}, baseline),
		compare(name+"forms against their lemmas", inflected, baseline),
		compare(name+"forms", inflected, workload{baseline.server, baseline.path, forms}))
}
