// Command catalog harvests many records that it generates from real ones, and compares its facet counts
// with SQLite's. Run it from the root of the repository, after "make build".
//
//	go run ./bench/catalog [-records 800000] $LEXFED_TESTDATA/metadata/metashare/oai-pages.zip
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/http/httptest"
	"net/url"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/lexcql"
)

const rounds = 5

type search struct{ word, language string }

// The first finds all records.
var searches = []search{{}, {language: "eng"}, {word: "recorded"}, {word: "speakers", language: "deu"}, {word: "newspaper"}, {word: "bible"}}

func main() {
	records := flag.Int("records", 800_000, "the number of records to generate")
	flag.Parse()
	process.InTempDir(func(dir string) error { return run(context.Background(), dir, flag.Arg(0), *records) })
}

func run(ctx context.Context, dir, dump string, records int) error {
	payloads, err := readPayloads(dump)
	if err != nil {
		return err
	}
	var db string
	for _, size := range []int{records / 10, records} {
		db = filepath.Join(dir, fmt.Sprint(size, ".db"))
		if err := harvest(ctx, repository{payloads, size}, db); err != nil {
			return err
		}
	}
	portal, err := process.StartAggregator(ctx, dir, nil, "--catalog", db, "--cache-dir", dir)
	if err != nil {
		return err
	}
	defer portal.Stop()
	fmt.Printf("index: %.0f s, peak memory %.0f MB\n", portal.Startup/1000, portal.Peak())
	sqlite, err := newBaseline(ctx, db)
	if err != nil {
		return err
	}
	fmt.Println("\n| Search | Hits | SQLite | Lexfed | Ratio | With a page of 20 | Ratio |\n| --- | --- | --- | --- | --- | --- | --- |")
	for i := range searches {
		if err := compare(ctx, portal, sqlite, i); err != nil {
			return err
		}
	}
	fmt.Printf("\nafter searching: heap %.0f MB, peak memory %.0f MB\n", portal.Metric("go_memstats_heap_inuse_bytes")/1e6, portal.Peak())
	return nil
}

func harvest(ctx context.Context, repo repository, db string) error {
	server := httptest.NewServer(repo)
	defer server.Close()
	cmd := exec.CommandContext(ctx, "bin/catalog", "harvest", server.URL, "--db", db, "--source", "varied", "--offline", "--no-curate")
	began := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %.2000s", err, out)
	}
	each := func(d time.Duration) int64 { return d.Microseconds() / int64(repo.size) }
	fmt.Printf("harvest of %d records: %d µs each, and %d µs of CPU\n", repo.size, each(time.Since(began)), each(cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()))
	return nil
}

// compare fails unless both give the same counts.
func compare(ctx context.Context, portal *process.Server, sqlite *baseline, i int) error {
	var result catalog.Result
	var counts map[int]int
	params := url.Values{"query": {`"` + searches[i].word + `"`}, "language": {searches[i].language}}
	var body []byte
	request := func(limit string) (float64, error) {
		return process.Time(rounds, 0, func(int) (err error) {
			body, err = process.Fetch(portal.URL + "/api/v1/catalog?limit=" + limit + "&" + params.Encode())
			return err
		})
	}
	ours, err1 := request("0")
	paged, err2 := request("20")
	theirs, err3 := process.Time(rounds, 0, func(int) (err error) {
		counts, err = sqlite.count(ctx, i)
		return err
	})
	if err := cmp.Or(err1, err2, err3, json.Unmarshal(body, &result)); err != nil {
		return err
	}
	for facet, values := range result.Facets {
		for _, c := range values {
			if want := counts[sqlite.values[[2]string{string(facet), lexcql.Key(c.Value)}]]; c.Count != want {
				return fmt.Errorf("%+v: %s %s has %d hits, and %d in SQLite", searches[i], facet, c.Value, c.Count, want)
			}
		}
	}
	fmt.Printf("| %s %s | %d | %.0f ms | %.1f ms | %.3f | %.1f ms | %.3f |\n", searches[i].word, searches[i].language, result.Total, theirs, ours, ours/theirs, paged, paged/theirs)
	return nil
}
