package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/bench/process"
)

const rounds, wordsPerList = 4, 150

// A workload is a request for each word, to one server.
type workload struct {
	server *process.Server
	path   string // the word is appended
	words  []string
}

// compare sends the requests of two workloads in turn, so that both meet the same conditions. It reports the CPU
// time of their servers, after a round that fills the caches.
func compare(measure string, workloads ...workload) error {
	cpu := make([]float64, len(workloads))
	for round := range 1 + rounds {
		if round == 1 {
			for i, w := range workloads {
				cpu[i] = w.server.CPU()
			}
		}
		for n := range workloads[0].words {
			for _, w := range workloads {
				if err := process.Download(w.server.URL+w.path+url.QueryEscape(w.words[n]), io.Discard); err != nil {
					return err
				}
			}
		}
	}
	for i, w := range workloads {
		cpu[i] = 1000 * (w.server.CPU() - cpu[i]) / float64(rounds*len(w.words))
	}
	fmt.Printf("| %s | %.0f µs | %.0f µs | %.2f |\n", measure, cpu[0], cpu[1], cpu[0]/cpu[1])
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
	const exact, stem = "/?queryType=lex&query=lemma%3D", "/?queryType=lex&query=lemma%3D/stem+"
	other, err := b.startAdapter(cmp.Or(b.before, "bin"), wordNet, german, french)
	if err != nil {
		return err
	}
	defer other.Stop()
	baseline := workload{other, exact, words}
	return errors.Join(
		compare("adapter: exact", workload{adapter, exact, words}, baseline),
		compare("adapter: stem against exact", workload{adapter, stem, words}, baseline))
}

func (b *bench) compareAggregators(s setup, adapter, cacheTTL string, forms, lemmas []string) error {
	const expanded, asTyped = "/api/v1/search?query=", "/api/v1/search?expand=false&query="
	ours, err := b.startAggregator("bin", s, adapter, "--cache-ttl", cacheTTL)
	if err != nil {
		return err
	}
	defer ours.stop()
	other, err := b.startAggregator(cmp.Or(b.before, "bin"), withHunspell, adapter, "--cache-ttl", cacheTTL)
	if err != nil {
		return err
	}
	defer other.stop()
	name := fmt.Sprintf("aggregator: %s, --cache-ttl %s, ", s.name, cacheTTL)
	return errors.Join(
		compare(name+"lemmas", workload{ours.Server, expanded, lemmas}, workload{other.Server, asTyped, lemmas}),
		compare(name+"forms against their lemmas", workload{ours.Server, expanded, forms}, workload{other.Server, asTyped, lemmas}),
		compare(name+"forms", workload{ours.Server, expanded, forms}, workload{other.Server, asTyped, forms}),
		compare(name+"misspellings", workload{ours.Server, expanded, misspelt(lemmas)}, workload{other.Server, asTyped, misspelt(lemmas)}))
}

// misspelt replaces the letter in the middle of each word.
func misspelt(words []string) (misspellings []string) {
	for _, word := range words {
		letters := []rune(word)
		letters[len(letters)/2] = 'x'
		misspellings = append(misspellings, string(letters))
	}
	return misspellings
}
