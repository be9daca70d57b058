package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/internal/federation"
)

const delay, rounds = 100 * time.Millisecond, 15

// An endpointGroup is a set of endpoints, each on its own port, that return ten real entries after a delay.
type endpointGroup struct {
	servers  []*httptest.Server
	searches atomic.Int64
}

func (b *bench) newEndpointGroup(adapter string, n int) (*endpointGroup, error) {
	description, err := process.Fetch(adapter + "/?x-fcs-endpoint-description=true")
	if err != nil {
		return nil, err
	}
	c := new(endpointGroup)
	for i := range n {
		page, err := process.Fetch(fmt.Sprintf("%s/?query=c*&maximumRecords=10&startRecord=%d", adapter, 1+10*i))
		if err != nil {
			return nil, err
		}
		for k := range 10 { // so that it looks like a first page
			page = bytes.Replace(page, fmt.Append(nil, "recordPosition>", 1+10*i+k, "<"), fmt.Append(nil, "recordPosition>", 1+k, "<"), 1)
		}
		c.servers = append(c.servers, httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			response := description
			if strings.Contains(r.URL.RawQuery, "query=") {
				c.searches.Add(1)
				time.Sleep(delay)
				response = page
			}
			w.Header().Set("Content-Length", strconv.Itoa(len(response)))
			_, _ = w.Write(response)
		})))
	}
	return c, nil
}

func (c *endpointGroup) close() {
	for _, s := range c.servers {
		s.Close()
	}
}

// download is the baseline: a client that fetches all responses at once, and does nothing with them.
func (c *endpointGroup) download(int) error {
	var all errgroup.Group
	for _, s := range c.servers {
		all.Go(func() error { return process.Download(s.URL+"?query=c*", io.Discard) })
	}
	return all.Wait()
}

type aggregator struct{ *process.Server }

// startChecked starts an aggregator, and checks that a search returns the expected number of hits.
func (b *bench) startChecked(endpoints []*httptest.Server, cacheTTL string, hits int) (s aggregator, err error) {
	s.Server, err = process.StartAggregator(b.ctx, b.path("state"), endpoints, "--cache-ttl", cacheTTL)
	if err != nil {
		return s, err
	}
	var result federation.Result
	if err := process.FetchJSON(s.URL+"/api/v1/search?query=c*", &result); err != nil || len(result.Hits) != hits {
		s.Stop()
		return s, fmt.Errorf("a search has %d hits, not %d: %w", len(result.Hits), hits, err)
	}
	return s, nil
}

// search sends a query that all hits match, and that differs with n.
func (s aggregator) search(n int) error {
	return process.Download(fmt.Sprintf("%s/api/v1/search?query=c*+OR+w%d", s.URL, n), io.Discard)
}

// median returns the milliseconds that some work takes. The pause lets background work finish.
func median(work func(n int) error) (float64, error) { return process.Time(rounds, delay, work) }

// cost returns the median duration of a search and the server's mean CPU time for it, in milliseconds.
func (s aggregator) cost(search func(n int) error) (took, cpu float64, err error) {
	before := s.CPU()
	took, err = median(search)
	return took, (s.CPU() - before) / rounds, err
}

// firstHits closes a streamed search as soon as it has a hit.
func (s aggregator) firstHits(n int) error {
	resp, err := process.Client.Get(fmt.Sprintf("%s/api/v1/search/stream?query=c*+OR+w%d", s.URL, n))
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	for lines := bufio.NewReader(resp.Body); ; {
		if line, err := lines.ReadBytes('\n'); err != nil || bytes.Contains(line, []byte(`"entry"`)) {
			return err
		}
	}
}

func (b *bench) aggregator() error {
	adapter, err := b.startAdapter(b.path("wordnet.tsv"))
	if err != nil {
		return err
	}
	defer adapter.Stop()
	c, err := b.newEndpointGroup(adapter.URL, 1000)
	if err != nil {
		return err
	}
	defer c.close()
	for _, measure := range []func(*endpointGroup) error{b.latency, b.caching, b.growth, b.manyResources} {
		if err := measure(c); err != nil {
			return err
		}
	}
	b.merging()
	return nil
}

func (b *bench) latency(c *endpointGroup) error {
	some := &endpointGroup{servers: c.servers[:200]}
	s, err := b.startChecked(some.servers, "0", 2000)
	if err != nil {
		return err
	}
	defer s.Stop()
	baseline, err1 := median(some.download)
	whole, cpu, err2 := s.cost(s.search)
	first, err3 := median(s.firstHits)
	report("200 endpoints: ranked response", "ms", whole, "bare client", baseline, target{max: 1.5})
	report("first streamed hits", "ms", first, "the delay", float64(delay.Milliseconds()), target{max: 1.2})
	if err := errors.Join(err1, err2, err3); err != nil || os.Getenv("PAZPAR2") == "" {
		return err
	}
	theirs, theirCPU, err := b.pazpar2(os.Getenv("PAZPAR2"), some)
	if err == nil {
		report("200 endpoints: ranked response", "ms", whole, "Pazpar2", theirs, target{max: 1})
		report("its CPU time", "ms", cpu, "Pazpar2", theirCPU, target{max: 1})
	}
	return err
}

func (b *bench) caching(c *endpointGroup) error {
	s, err := b.startChecked(c.servers[:200], "5m", 2000)
	if err != nil {
		return err
	}
	defer s.Stop()
	_, cold, err1 := s.cost(s.search)
	_, cached, err2 := s.cost(func(int) error { return s.search(rounds - 1) })
	report("CPU of a cached search", "ms", cached, "a cold one", cold, target{max: 0.2})

	before := c.searches.Load()
	var all errgroup.Group
	for range 50 {
		all.Go(func() error { return s.search(-1) })
	}
	err3 := all.Wait()
	report("50 identical searches at once", "requests", float64(c.searches.Load()-before), "one fan-out", 200, target{max: 1})
	return errors.Join(err1, err2, err3)
}

func (b *bench) growth(c *endpointGroup) error {
	var cpu, peak [2]float64
	for i, n := range []int{100, 1000} {
		s, err := b.startChecked(c.servers[:n], "0", 10*n)
		if err != nil {
			return err
		}
		_, cpu[i], err = s.cost(s.search)
		peak[i] = s.Peak()
		if err != nil {
			return err
		}
		s.Stop()
	}
	report("CPU of a search of 1,000 endpoints", "ms", cpu[1], "of 100", cpu[0], linear)
	report("peak memory with 1,000 endpoints", "MB", peak[1], "with 100", peak[0], linear)
	return nil
}

// linear is what ten times the work may cost: a little over ten times, for sorting and for caches that overflow.
var linear = target{max: 13}

func (b *bench) manyResources(*endpointGroup) error {
	paths := make([]string, 100)
	for i := range paths {
		paths[i] = b.path(fmt.Sprint("part", i, ".csv"))
		if err := os.WriteFile(paths[i], []byte("lemma\ncat\n"), 0o600); err != nil {
			return err
		}
	}
	adapter, err := b.startAdapter(paths...)
	if err != nil {
		return err
	}
	defer adapter.Stop()
	s, err := b.startChecked([]*httptest.Server{{URL: adapter.URL}}, "0", len(paths))
	if err != nil {
		return err
	}
	defer s.Stop()
	const requests = `lexfed_http_request_duration_seconds_count\{route="/",status="200"\}`
	before := adapter.Metric(requests)
	err = process.Download(s.URL+"/api/v1/search?query=nothing", io.Discard)
	report("100 resources and no hit, after a word with hits", "requests", adapter.Metric(requests)-before, "one each", 100, target{max: 0.05})
	return err
}
