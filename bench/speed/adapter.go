package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/lexcql"
)

const zebraScripts = "internal/testing/testenv/peers/zebra/"

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) readWordNet() error {
	if out, err := exec.CommandContext(b.ctx, "python3", zebraScripts+"wordnet.py", b.dir).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	table, err := os.ReadFile(b.path("wordnet.tsv"))
	for line := range strings.Lines(string(table)) {
		b.rows = append(b.rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	b.rows = b.rows[1:]
	return err
}

// queryKinds build a query from an entry, so that prefixes and words are as frequent as in the dictionary.
var queryKinds = map[string]func(row []string, random *rand.Rand) string{
	"exact":  func(row []string, _ *rand.Rand) string { return `lemma == "` + row[0] + `"` },
	"prefix": func(row []string, _ *rand.Rand) string { return `lemma = "` + row[0][:min(3, len(row[0]))] + `*"` },
	"suffix": func(row []string, _ *rand.Rand) string { return `lemma = "*` + row[0][max(len(row[0])-3, 0):] + `"` },
	"definition": func(row []string, random *rand.Rand) string {
		words := []string{row[0]}
		for _, word := range lexcql.Words(row[2]) {
			words = append(words, word)
		}
		return `definition = "` + words[min(1+random.IntN(max(len(words)-1, 1)), len(words)-1)] + `"`
	},
}

func queries(kind string, rows [][]string) (list []string) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		query := queryKinds[kind](rows[random.IntN(len(rows))], random)
		list = append(list, "version=1.2&operation=searchRetrieve&maximumRecords=10&query="+strings.ReplaceAll(url.QueryEscape(query), "+", "%20"))
	}
	return list
}

const wrkScript = `local requests, n = {}, 0
function init(args) for query in io.lines(args[1]) do requests[#requests + 1] = wrk.format("GET", wrk.path .. "?" .. query) end end
function request() n = n % #requests + 1 return requests[n] end`

// rate returns requests a second, after making sure that the first queries get records.
func (b *bench) rate(serverURL string, list []string) (float64, error) {
	for _, query := range list[:20] {
		if response, err := process.Fetch(serverURL + "?" + query); err != nil || !bytes.Contains(response, []byte("recordData>")) {
			return 0, fmt.Errorf("%s returned no record: %.300s: %w", query, response, err)
		}
	}
	if err := errors.Join(os.WriteFile(b.path("wrk.lua"), []byte(wrkScript), 0o600), os.WriteFile(b.path("queries"), []byte(strings.Join(list, "\n")), 0o600)); err != nil {
		return 0, err
	}
	out, err := exec.CommandContext(b.ctx, "wrk", "-t1", "-c16", "-d4s", "-s", b.path("wrk.lua"), serverURL, "--", b.path("queries")).CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("Non-2xx")) {
		return 0, fmt.Errorf("wrk: %s: %w", out, err)
	}
	return process.NumberAfter("Requests/sec:", out), nil
}

func (b *bench) startAdapter(paths ...string) (*process.Server, error) {
	return process.Start(b.ctx, "/readyz", append(append([]string{"bin/endpoint-adapter", "serve", "--cache-dir", b.path("cache")}, paths...), "--listen")...)
}

// buildAndRestart starts the adapter twice. The first run builds the index, and is stopped.
func (b *bench) buildAndRestart(path string) (first *process.Server, peak float64, second *process.Server, err error) {
	first, err = b.startAdapter(path)
	if err != nil {
		return nil, 0, nil, err
	}
	peak = first.Peak()
	first.Stop()
	second, err = b.startAdapter(path)
	return first, peak, second, err
}

func (b *bench) adapter() error {
	built, _, ours, err := b.buildAndRestart(b.path("wordnet.tsv"))
	if err != nil {
		return err
	}
	defer ours.Stop()
	zebra, err := process.Start(b.ctx, "/Default", "sh", zebraScripts+"serve", b.path("zebra"))
	if err != nil {
		return err
	}
	defer zebra.Stop()

	rates := map[string]float64{}
	for _, row := range []struct {
		kind, label string
		minRatio    float64
	}{{"exact", "exact lemma", 3}, {"definition", "word in a definition", 4}, {"prefix", "prefix of three letters", 10}} {
		list := queries(row.kind, b.rows)
		theirs, err1 := b.rate(zebra.URL+"/Default", list)
		own, err2 := b.rate(ours.URL+"/", list)
		limit, err3 := b.bareRate(ours.URL, list)
		if err := errors.Join(err1, err2, err3); err != nil {
			return err
		}
		rates[row.kind] = own
		report(row.label, "/s", own, "Zebra", theirs, target{min: row.minRatio})
		report("the same", "/s", own, "bare Go server", limit, target{})
	}
	suffix, err := b.rate(ours.URL+"/", queries("suffix", b.rows))
	report("suffix of three letters", "/s", suffix, "prefix search", rates["prefix"], target{min: 0.5})
	zebra.Stop()
	report("index build", "ms", built.Startup, "Zebra", process.NumberAfter("indexed in", zebra.Output.Bytes()), target{max: 1.0 / 3})
	report("restart", "ms", ours.Startup, "index build", built.Startup, target{max: 0.05})
	return err
}

// bareRate measures a server that only replays the adapter's responses from a map.
func (b *bench) bareRate(adapter string, list []string) (float64, error) {
	responses := map[string][]byte{}
	for _, query := range list {
		var err error
		responses[query], err = process.Fetch(adapter + "/?" + query)
		if err != nil {
			return 0, err
		}
	}
	bare := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/xml; charset=utf-8")
		w.Header().Set("Content-Length", strconv.Itoa(len(responses[r.URL.RawQuery])))
		_, _ = w.Write(responses[r.URL.RawQuery])
	}))
	defer bare.Close()
	return b.rate(bare.URL+"/", list)
}

// largeTable writes a table of n entries: WordNet repeated, with different endings on its lemmas.
func (b *bench) largeTable(n int) (path string, rows [][]string, err error) {
	var table bytes.Buffer
	table.WriteString("lemma\tpos\tdefinition\n")
	for i := range n {
		row := b.rows[i%len(b.rows)]
		row = []string{row[0] + strings.Fields(" a e i o u al en ik on um")[i/len(b.rows)%10], row[1], row[2]}
		table.WriteString(strings.Join(row, "\t") + "\n")
		if i%10 == 0 {
			rows = append(rows, row)
		}
	}
	path = b.path(fmt.Sprint(n, ".tsv"))
	return path, rows, os.WriteFile(path, table.Bytes(), 0o600)
}

func (b *bench) large() error {
	var build, rate, peak, heap [2]float64
	for i, n := range []int{150_000, 1_500_000} {
		path, rows, err := b.largeTable(n)
		if err != nil {
			return err
		}
		built, buildPeak, s, err := b.buildAndRestart(path)
		if err != nil {
			return err
		}
		rate[i], err = b.rate(s.URL+"/", queries("exact", rows))
		build[i] = built.Startup
		peak[i], heap[i] = buildPeak, s.Metric("go_memstats_heap_sys_bytes")/1e6
		s.Stop()
		if err != nil {
			return err
		}
	}
	report("1.5 million entries: build", "ms", build[1], "a tenth of the entries", build[0], target{max: 12})
	report("their build memory", "MB", peak[1], "limit", 1500, target{max: 1})
	report("their serving heap", "MB", heap[1], "limit", 150, target{max: 1})
	report("their exact look-ups", "/s", rate[1], "a tenth of the entries", rate[0], target{min: 0.7})
	return nil
}
