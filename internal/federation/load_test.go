package federation_test

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/sru"
)

func TestFiftyUsersGetAllAnswersOfAnEndpointThatTakesASecond(t *testing.T) {
	for _, resources := range []int{1, 3} {
		endpoint := &simulated.Endpoint{Delay: time.Second, Resources: resources}
		simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
			var hits atomic.Int64
			var users sync.WaitGroup
			for user := range 50 {
				users.Go(func() {
					for i := range 5 {
						result, _ := f.Search(asUser(t, user), federation.Query{Text: fmt.Sprint("w", user, "x", i)})
						hits.Add(int64(len(result.Hits)))
					}
				})
			}
			users.Wait()
			if state := f.Endpoints()[0]; int(hits.Load()) != 250*resources || state.Suspended || state.Concurrency != 32 || endpoint.Peak() != 32 {
				t.Errorf("%d resources: %d hits, with %d requests at once; %+v", resources, hits.Load(), endpoint.Peak(), state)
			}
		})
	}
}

func TestTimeInTheQueueIsNoFailure(t *testing.T) {
	endpoint := &simulated.Endpoint{Delay: 3 * time.Second}
	config := federation.Config{Concurrency: 1}
	simulateWith(t, config, map[string]http.Handler{"one": endpoint.Handler()}, func(t *testing.T, f *federation.Federation) {
		var queued, running atomic.Int64
		var users sync.WaitGroup
		for user := range 20 {
			users.Go(func() {
				result, _ := f.Search(asUser(t, user), federation.Query{Text: fmt.Sprint("w", user)})
				switch message := result.Resources[0].Message; {
				case strings.Contains(message, "still queued after 10s"):
					queued.Add(1)
				case strings.Contains(message, "no response within 10s, but the request is still running"):
					running.Add(1)
				}
			})
		}
		users.Wait()
		time.Sleep(time.Minute)
		if queued.Load() != 16 || running.Load() != 1 || endpoint.Searches() != 4 || endpoint.Peak() != 1 {
			t.Errorf("%d were queued and %d running; %d were sent, %d at once", queued.Load(), running.Load(), endpoint.Searches(), endpoint.Peak())
		}
		if state := f.Endpoints()[0]; state.Suspended || len(state.FailureCounts) > 0 {
			t.Errorf("%+v", state)
		}
	})
}

func TestASlowEndpointDeliversWhenAskedAgain(t *testing.T) {
	endpoint := &simulated.Endpoint{Delay: 15 * time.Second}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		for i := range 8 {
			text := fmt.Sprint("w", i)
			began := time.Now()
			if a := word(t, f, text).Resources[0]; a.Status != federation.Timeout || time.Since(began) != 10*time.Second {
				t.Fatalf("after %v: %s, %s", time.Since(began), a.Status, a.Message)
			}
			time.Sleep(time.Duration(i) * time.Second) // the request is still running, or has ended
			if result := word(t, f, text); len(result.Hits) != 1 || endpoint.Searches() != i+1 {
				t.Fatalf("%s, after %d requests", statuses(result), endpoint.Searches())
			}
		}
		for _, q := range []federation.Query{{Text: "a", Wait: new(20 * time.Second)}, {Text: "b", Late: true}, {Text: "c", Retry: true}} {
			if result := search(t, f, q); len(result.Hits) != 1 {
				t.Errorf("%+v: %s", q, statuses(result))
			}
		}
	})
}

func TestASearchThatDoesNotWaitStillStartsItsRequests(t *testing.T) {
	simulate(t, (&simulated.Endpoint{Delay: time.Second}).Handler(), func(t *testing.T, f *federation.Federation) {
		q := federation.Query{Text: "dog", Wait: new(time.Duration(0))}
		first := statuses(search(t, f, q))
		time.Sleep(2 * time.Second)
		if second := statuses(search(t, f, q)); first != "r0 timeout 0" || second != "r0 ok 1" {
			t.Errorf("%s, and then %s", first, second)
		}
	})
}

// partial answers with a diagnostic that keeps a response out of the cache.
type partial struct{ *simulated.Endpoint }

func (p partial) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	resp, err := p.Endpoint.Search(ctx, req)
	if err == nil {
		resp.Diagnostics = []sru.Diagnostic{{Code: sru.PartialResults, Message: "one shard is down"}}
	}
	return resp, err
}

func TestAPartialReplyIsCachedOnlyIfItIsLate(t *testing.T) {
	for delay, requests := range map[time.Duration]int{time.Second: 2, 15 * time.Second: 1} {
		endpoint := &simulated.Endpoint{Delay: delay}
		simulate(t, &sru.Handler{Endpoint: partial{endpoint}}, func(t *testing.T, f *federation.Federation) {
			word(t, f, "dog")
			time.Sleep(20 * time.Second)
			if a := word(t, f, "dog").Resources[0]; a.Total != 1 || a.Message != "one shard is down" || endpoint.Searches() != requests {
				t.Errorf("%v: %+v after %d requests", delay, a, endpoint.Searches())
			}
		})
	}
}

func TestRequestTimeouts(t *testing.T) {
	hosts := map[string]http.Handler{"one": (&simulated.Endpoint{Delay: 45 * time.Second}).Handler()}
	for name, c := range map[string]struct {
		config federation.Config
		want   string
	}{
		"by default":          {federation.Config{}, "no response within 30s"},
		"the flag":            {federation.Config{RequestTimeout: time.Minute}, ""},
		"a longer wait":       {federation.Config{Timeout: time.Minute}, ""},
		"an override":         {federation.Config{Overrides: []federation.Override{{URL: "http://one", Timeout: time.Minute}}}, ""},
		"a shorter override":  {federation.Config{RequestTimeout: time.Minute, Overrides: []federation.Override{{URL: "http://one", Timeout: time.Second}}}, "no response within 1s"},
		"shorter than a wait": {federation.Config{Timeout: time.Minute, RequestTimeout: 5 * time.Second}, "no response within 5s"},
	} {
		simulateWith(t, c.config, hosts, func(t *testing.T, f *federation.Federation) {
			if a := search(t, f, federation.Query{Text: "dog", Late: true}).Resources[0]; a.Message != c.want || a.Answered() != (c.want == "") {
				t.Errorf("%s: %s, %s", name, a.Status, a.Message)
			}
		})
	}
}

func TestOnePassing502LeavesTheConcurrencyAlone(t *testing.T) {
	endpoint := &simulated.Endpoint{Resources: 7, Delay: time.Second}
	var requests atomic.Int64
	handler := failingIf(endpoint, http.StatusBadGateway, func(*http.Request) bool { return requests.Add(1) == 3 })
	simulate(t, handler, func(t *testing.T, f *federation.Federation) {
		first := word(t, f, "dog")
		began := time.Now()
		second := word(t, f, "cat")
		if len(first.Hits) != 7 || len(second.Hits) != 7 || time.Since(began) > 2*time.Second || f.Endpoints()[0].Concurrency < 4 {
			t.Errorf("%s; then %s in %v", statuses(first), statuses(second), time.Since(began))
		}
	})
}

func TestAHangingEndpointCostsBoundedTime(t *testing.T) {
	var requests atomic.Int64
	handler := faulty.Searching((&simulated.Endpoint{Resources: 120}).Handler(), http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		hang(w, r)
	}))
	simulate(t, handler, func(t *testing.T, f *federation.Federation) {
		began := time.Now()
		result := search(t, f, federation.Query{Text: "dog", Late: true})
		if count(result, federation.Timeout) != 120 || time.Since(began) > time.Minute || requests.Load() > 8 || f.Endpoints()[0].Suspended {
			t.Errorf("one search took %v and %d requests; %+v", time.Since(began), requests.Load(), f.Endpoints()[0])
		}
		// A user searches every ten seconds for an hour.
		var waited time.Duration
		for i := range 360 {
			began := time.Now()
			word(t, f, fmt.Sprint("w", i))
			waited += time.Since(began)
			time.Sleep(10*time.Second - time.Since(began))
		}
		if state := f.Endpoints()[0]; waited > 8*time.Minute || !state.Suspended || state.Queued > 0 {
			t.Errorf("the user waited %v; %+v", waited, state)
		}
	})
}

func TestEndlessRepliesShareOneMemoryBudget(t *testing.T) {
	const mebibyte = 1 << 20
	var mu sync.Mutex
	var held, peak int
	add := func(n int) {
		mu.Lock()
		defer mu.Unlock()
		held += n
		peak = max(peak, held)
	}
	// The network has no buffers, so what a handler has written is in the aggregator's memory.
	spaces := bytes.Repeat([]byte(" "), mebibyte/4)
	endless := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		for written := 0; ; written += len(spaces) {
			time.Sleep(time.Millisecond)
			if _, err := w.Write(spaces); err != nil {
				add(-written)
				return
			}
			add(len(spaces))
		}
	})
	hosts := map[string]http.Handler{"healthy": (&simulated.Endpoint{Delay: time.Second / 2}).Handler()}
	for i := range 14 {
		hosts[fmt.Sprint("endless", i)] = faulty.Searching(hosts["healthy"], endless)
	}
	simulateWith(t, federation.Config{}, hosts, func(t *testing.T, f *federation.Federation) {
		result := search(t, f, federation.Query{Text: "dog", Limit: federation.MaxLimit})
		mu.Lock()
		defer mu.Unlock()
		// Without a budget, it would be 14 times 31 MiB.
		if len(result.Hits) != 1 || count(result, federation.Failed) != 14 || peak < 31*mebibyte || peak > 80*mebibyte {
			t.Errorf("%d MiB were held at once: %s", peak/mebibyte, statuses(result))
		}
	})
}

func TestAHangingResourceDoesNotUseUpItsEndpoint(t *testing.T) {
	healthy := (&simulated.Endpoint{Resources: 3, Delay: 100 * time.Millisecond}).Handler()
	handler := faulty.Searching(healthy, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("x-fcs-context") == "r0" {
			hang(w, r)
		}
		healthy.ServeHTTP(w, r)
	}))
	simulate(t, handler, func(t *testing.T, f *federation.Federation) {
		// A search starts every two seconds, for ten minutes.
		var complete atomic.Int64
		var users sync.WaitGroup
		for user := range 300 {
			users.Go(func() {
				if result, _ := f.Search(asUser(t, user), federation.Query{Text: fmt.Sprint("u", user)}); len(result.Hits) == 2 {
					complete.Add(1)
				}
			})
			time.Sleep(2 * time.Second)
		}
		users.Wait()
		began := time.Now()
		lookUpList(t, f, 300)
		if complete.Load() != 300 || time.Since(began) > 2*time.Minute || f.Endpoints()[0].Suspended {
			t.Errorf("%d searches have the other resources' hits, and a word list takes %v", complete.Load(), time.Since(began))
		}
	})
}
