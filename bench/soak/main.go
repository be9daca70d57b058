// Command soak runs 50 users against an aggregator with 100 endpoints on loopback, of which a third misbehave,
// and three healthy but demanding ones: slow, congested, and with many resources. It fails if a response is
// not a 200 or lacks a healthy endpoint's hits, or if the aggregator's memory or goroutines keep growing.
// Run it from the root of the repository with "make soak".
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/bench/process"
)

const (
	users, words      = 50, 500
	slowEndpointUsers = 8 // they also search the slow endpoint
	maxThinkTime      = 6 * time.Second
	maxGrowth         = 1.25
)

func main() {
	length := flag.Duration("for", 4*time.Minute, "how long users keep searching")
	flag.Parse()
	process.InTempDir(func(dir string) error { return run(dir, *length) })
}

type soak struct {
	aggregator *process.Server
	endpoints  *endpoints
	late       atomic.Int64 // the responses of the slow endpoint

	mu      sync.Mutex
	seconds []float64 // that searches took
}

func run(stateDir string, length time.Duration) (err error) {
	s := &soak{endpoints: startEndpoints()}
	for _, server := range s.endpoints.servers {
		defer server.Close()
	}
	// The cache is small, so that it fills up early.
	s.aggregator, err = process.StartAggregator(context.Background(), stateDir, s.endpoints.servers, "--cache-size", "16")
	if err != nil {
		return err
	}
	defer s.aggregator.Stop()

	ctx, cancel := context.WithTimeout(context.Background(), length)
	defer cancel()
	all, ctx := errgroup.WithContext(ctx)
	for user := range users {
		all.Go(func() error { return s.keepSearching(ctx, user) })
	}
	samples := s.watch(ctx)
	if err := all.Wait(); err != nil {
		return err
	}
	slices.Sort(s.seconds)
	fmt.Printf("%d searches, all with status 200 and the hits of all %d healthy endpoints\nmedian %.2f s, slowest %.1f s, peak memory %.0f MB\n",
		len(s.seconds), len(s.endpoints.healthy), process.Median(s.seconds), slices.Max(s.seconds), s.aggregator.Peak())
	fmt.Printf("%d late responses of the slow endpoint, each delivered on the second request\n", s.late.Load())
	return errors.Join(checkNoGrowth("memory in bytes", samples[0]), checkNoGrowth("goroutines", samples[1]))
}

func (s *soak) keepSearching(ctx context.Context, user int) error {
	for random := rand.New(rand.NewPCG(1, uint64(user))); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(time.Duration(random.Int64N(int64(maxThinkTime)))):
		}
		if err := s.lookUp(user, fmt.Sprint("w", random.IntN(words))); err != nil {
			return err
		}
	}
}

// lookUp searches all endpoints. Some users include the slow one, and then request its late response.
func (s *soak) lookUp(user int, word string) error {
	healthy, slow := hitsFor(word, s.endpoints.healthy...), hitsFor(word, s.endpoints.slow)
	params := "&exclude=" + s.endpoints.slow.PID(0)
	if user < slowEndpointUsers {
		params = ""
		word += fmt.Sprint("x", rand.Int(), word[len(word)-1:]) // not cached, and with as many hits
	}
	began := time.Now()
	if err := s.search(user, word, params, healthy); err != nil {
		return err
	}
	s.mu.Lock()
	s.seconds = append(s.seconds, time.Since(began).Seconds())
	s.mu.Unlock()
	if user >= slowEndpointUsers {
		return nil
	}
	s.late.Add(1)
	return s.search(user, word, "&wait=60&resource="+s.endpoints.slow.PID(0), slow)
}

func (s *soak) search(user int, word, params string, want int) error {
	req, err := http.NewRequest(http.MethodGet, s.aggregator.URL+"/api/v1/search?query="+word+params, nil)
	if err != nil {
		return err
	}
	req.Header.Set("X-Forwarded-For", fmt.Sprint("192.0.2.", user)) // identifies the user for rate limits; never contacted
	resp, err := process.Client.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	var result struct {
		Hits []struct{ Text []struct{ Text string } }
	}
	if err := json.NewDecoder(resp.Body).Decode(&result); err != nil || resp.StatusCode != http.StatusOK {
		return errors.Join(fmt.Errorf("a search returned the status %s", resp.Status), err)
	}
	right := 0
	for _, hit := range result.Hits {
		if strings.HasPrefix(hit.Text[0].Text, word+" ") {
			right++
		}
	}
	if right != want || len(result.Hits) != want {
		return fmt.Errorf("a search has %d hits, %d of them correct; expected %d", len(result.Hits), right, want)
	}
	return nil
}

func (s *soak) watch(ctx context.Context) (samples [2][]float64) {
	for tick := time.Tick(time.Second / 2); ctx.Err() == nil; <-tick {
		for i, name := range []string{"process_resident_memory_bytes", "go_goroutines"} {
			samples[i] = append(samples[i], s.aggregator.Metric(name))
		}
	}
	return samples
}

// checkNoGrowth compares the last third of the samples with the earlier thirds, since the values fluctuate.
func checkNoGrowth(what string, samples []float64) error {
	third := len(samples) / 3
	first, middle, last := process.Median(samples[:third]), process.Median(samples[third:2*third]), process.Median(samples[2*third:])
	fmt.Printf("%s, median of each third: %.0f, %.0f, %.0f\n", what, first, middle, last)
	if last <= 0 || last > maxGrowth*max(first, middle) {
		return fmt.Errorf("%s: grew during the run, or could not be measured", what)
	}
	return nil
}
