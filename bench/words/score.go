package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/wordlist"
)

var verbose = flag.Bool("v", false, "list the words that are missed")

// A pair is what somebody types, and the headword that they want.
type pair struct{ typed, wanted string }

// A score counts pairs.
type score struct {
	pairs, first, firstThree int
	headwords                int // that were found or suggested, in all
	withHits                 int
}

func (s score) percent(n int) string { return fmt.Sprintf("%.1f%%", 100*float64(n)/float64(s.pairs)) }

// lookUp returns the result for one word of each pair.
func (b *bench) lookUp(a aggregator, pairs []pair, wordOf func(pair) string, asTyped bool) (map[string]*federation.Result, error) {
	var words []string
	for _, p := range pairs {
		words = append(words, wordOf(p))
	}
	client := &api.Client{URL: a.URL}
	results := map[string]*federation.Result{}
	search := func(ctx context.Context, word string) (*federation.Result, error) {
		return client.Search(ctx, federation.Query{Text: wordlist.Query("", word), AsTyped: asTyped})
	}
	for found := range wordlist.LookUp(b.ctx, slices.Compact(slices.Sorted(slices.Values(words))), search) {
		if found.Err != nil {
			return nil, fmt.Errorf("%s: %w", found.Word, found.Err)
		}
		found.Result.Hits = nil // they are large, and the words have their lemmas
		for i := range found.Result.Words {
			found.Result.Words[i].Senses, found.Result.Words[i].Fields = nil, nil
		}
		results[found.Word] = found.Result
	}
	return results, b.ctx.Err()
}

func headwordsOf(r *federation.Result) (headwords []string) {
	for _, w := range r.Words {
		if !slices.Contains(headwords, w.Lemma) {
			headwords = append(headwords, w.Lemma)
		}
	}
	return headwords
}

func place(headwords []string, wanted string) int {
	return slices.IndexFunc(headwords, func(word string) bool { return strings.EqualFold(word, wanted) })
}

// keepAnswerable removes the pairs whose headword the dictionary lacks.
func (b *bench) keepAnswerable(a aggregator, pairs []pair) ([]pair, error) {
	results, err := b.lookUp(a, pairs, func(p pair) string { return p.wanted }, true)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(pairs, func(p pair) bool { return place(headwordsOf(results[p.wanted]), p.wanted) < 0 }), nil
}

// score looks for the wanted headwords among those that are offered for the typed words.
func (b *bench) score(a aggregator, pairs []pair, offered func(*federation.Result) []string) (s score, err error) {
	results, err := b.lookUp(a, pairs, func(p pair) string { return p.typed }, false)
	if err != nil {
		return s, err
	}
	for _, p := range pairs {
		headwords := offered(results[p.typed])
		s.pairs++
		s.headwords += len(headwords)
		s.withHits += min(len(results[p.typed].Words), 1)
		switch place(headwords, p.wanted) {
		case 0:
			s.first++
			s.firstThree++
		case 1, 2:
			s.firstThree++
		default:
			if *verbose {
				fmt.Fprintln(os.Stderr, p.typed, "→", p.wanted, headwords, headwordsOf(results[p.typed]))
			}
		}
	}
	return s, nil
}

// scoreSetups reports the score of some pairs in one dictionary, for each setup.
func (b *bench) scoreSetups(dictionary string, pairs []pair, offered func(*federation.Result) []string, report func(setup, score)) error {
	adapter, err := b.startAdapter("bin", dictionary)
	if err != nil {
		return err
	}
	defer adapter.Stop()
	// This has an aggregator of its own, which would otherwise remember the right headwords as suggestions.
	err = b.withAggregator(withoutHunspell, adapter.URL, func(a aggregator) (err error) {
		pairs, err = b.keepAnswerable(a, pairs)
		return err
	})
	if err != nil {
		return err
	}
	for _, setup := range setups {
		err := b.withAggregator(setup, adapter.URL, func(a aggregator) error {
			s, err := b.score(a, pairs, offered)
			if err == nil {
				report(setup, s)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) withAggregator(s setup, adapter string, use func(aggregator) error) error {
	a, err := b.startAggregator("bin", s, adapter, "--cache-ttl", "0")
	if err != nil {
		return err
	}
	defer a.stop()
	return use(a)
}

func (b *bench) scoreForms() error {
	if b.forms == nil {
		lists := filepath.Join(os.Getenv("LEXFED_TESTDATA"), "forms")
		b.forms = []string{lists + "/eng.tsv=" + wordNet, lists + "/deu.tsv=" + german, lists + "/fra.tsv=" + french}
	}
	fmt.Println("| Forms | Setup | Scored | Lemma among the first three | Headwords on average |\n| --- | --- | --- | --- | --- |")
	for _, names := range b.forms {
		list, dictionary, _ := strings.Cut(names, "=")
		rows, err := readRows(list)
		if err != nil {
			return err
		}
		var pairs []pair
		for _, row := range rows {
			pairs = append(pairs, pair{row[0], row[1]})
		}
		err = b.scoreSetups(dictionary, pairs, headwordsOf, func(setup setup, s score) {
			fmt.Printf("| %s | %s | %d | %s | %.2f |\n", filepath.Base(list), setup.name, s.pairs, s.percent(s.firstThree), float64(s.headwords)/float64(s.pairs))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// scoreMisspellings takes the misspellings of codespell that have one correction. One that has hits gets no
// suggestions, and so counts as missed.
func (b *bench) scoreMisspellings() error {
	data, err := os.ReadFile("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt")
	if err != nil {
		return err
	}
	var pairs []pair
	for line := range strings.Lines(string(data)) {
		if typed, wanted, _ := strings.Cut(strings.TrimSpace(line), "->"); !strings.Contains(wanted, ",") {
			pairs = append(pairs, pair{typed, wanted})
		}
	}
	fmt.Println("| Misspellings | Setup | Correction first | Among the first three | With hits |\n| --- | --- | --- | --- | --- |")
	return b.scoreSetups(wordNet, pairs, func(r *federation.Result) []string { return r.DidYouMean }, func(setup setup, s score) {
		fmt.Printf("| %d | %s | %s | %s | %s |\n", s.pairs, setup.name, s.percent(s.first), s.percent(s.firstThree), s.percent(s.withHits))
	})
}

// scoreTyped serves the headwords of typed.tsv as a dictionary.
func (b *bench) scoreTyped() error {
	rows, err := readRows("internal/federation/testdata/typed.tsv")
	if err != nil {
		return err
	}
	table := []byte("lang\tlemma\n")
	var pairs []pair
	for _, row := range rows {
		table = fmt.Appendf(table, "%s\t%s\n", row[0], row[1])
		pairs = append(pairs, pair{row[2], row[1]})
	}
	dictionary := filepath.Join(b.dir, "typed.tsv")
	if err := os.WriteFile(dictionary, table, 0o600); err != nil {
		return err
	}
	fmt.Println("| Typed and pasted words | Setup | Found first |\n| --- | --- | --- |")
	return b.scoreSetups(dictionary, pairs, headwordsOf, func(setup setup, s score) {
		fmt.Printf("| %d | %s | %d |\n", len(rows), setup.name, s.first)
	})
}
