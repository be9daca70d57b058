// Command catalog harvests many records that it makes by varying real ones, and searches them beside
// SQLite. It is run from the root of the repository, after "make build".
//
//	go run ./bench/catalog [-records 800000] $LEXFED_TESTDATA/metadata/metashare/oai-pages.zip
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/lexcql"
)

type search struct{ word, language string }

// The first finds all records.
var searches = []search{{}, {language: "eng"}, {word: "recorded"}, {word: "speakers", language: "deu"}, {word: "newspaper"}, {word: "bible"}}

func main() {
	records := flag.Int("records", 800_000, "how many to make")
	flag.Parse()
	if err := run(context.Background(), flag.Arg(0), *records); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, dump string, records int) error {
	payloads, err := readPayloads(dump)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "lexfed-catalog-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	var db string
	for _, size := range []int{records / 10, records} {
		db = filepath.Join(dir, fmt.Sprint(size, ".db"))
		if err := harvest(ctx, repository{payloads, size}, db); err != nil {
			return err
		}
	}
	portal, err := process.Start(ctx, "/readyz", "bin/aggregator", "serve", "--catalog", db, "--cache-dir", dir, "--state-dir", dir, "--listen")
	if err != nil {
		return err
	}
	defer portal.Stop()
	fmt.Printf("index: %.0f s, peak memory %.0f MB\n", portal.Startup/1000, portal.Peak())
	sqlite, err := newPeer(ctx, db)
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
	cmd, began := exec.CommandContext(ctx, "bin/catalog", "harvest", server.URL, "--db", db, "--source", "varied", "--offline", "--no-curate"), time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %.2000s", err, out)
	}
	each := func(d time.Duration) int64 { return d.Microseconds() / int64(repo.size) }
	fmt.Printf("harvest of %d records: %d µs each, and %d µs of CPU\n", repo.size, each(time.Since(began)), each(cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()))
	return nil
}

// compare fails unless both give the same counts.
func compare(ctx context.Context, portal *process.Server, sqlite *peer, i int) error {
	var result catalog.Result
	var counts map[int]int
	params := url.Values{"query": {`"` + searches[i].word + `"`}, "language": {searches[i].language}}
	var reply []byte
	ask := func(limit string) (float64, error) {
		return median(func(int) (err error) {
			reply, err = process.Fetch(portal.URL + "/api/v1/catalog?limit=" + limit + "&" + params.Encode())
			return err
		})
	}
	ours, err1 := ask("0")
	paged, err2 := ask("20")
	theirs, err3 := median(func(int) (err error) { counts, err = sqlite.count(ctx, i); return err })
	if err := cmp.Or(err1, err2, err3, json.Unmarshal(reply, &result)); err != nil {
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

func median(work func(round int) error) (float64, error) { return process.Time(5, 0, work) }
