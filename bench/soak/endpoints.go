package main

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

const ordinaryEndpoints = 100

type endpoints struct {
	servers []*httptest.Server
	healthy []*simulated.Endpoint // those that respond within the aggregator's timeout
	slow    *simulated.Endpoint   // takes longer than that
}

func fiveEntries(int, string) int { return 5 }

// inLastResources gives every tenth word a hit in two late resources, so that most searches are combined.
func inLastResources(resource int, word string) int {
	if strings.HasSuffix(word, "7") && resource >= 98 {
		return 1
	}
	return 0
}

// startEndpoints makes every third ordinary endpoint misbehave, cycling through the kinds of failure.
func startEndpoints() *endpoints {
	all := &endpoints{slow: &simulated.Endpoint{Name: "slow", Delay: 15 * time.Second, Hits: fiveEntries}}
	all.serve(all.slow.Handler())
	all.addHealthy(&simulated.Endpoint{Name: "crowded", Delay: time.Second, Hits: fiveEntries})
	all.addHealthy(&simulated.Endpoint{Name: "many", Resources: 100, Delay: 20 * time.Millisecond, Hits: inLastResources})
	failures := slices.Sorted(maps.Keys(faulty.Failures))
	for i := range ordinaryEndpoints {
		e := &simulated.Endpoint{Name: fmt.Sprint("e", i), Delay: 20 * time.Millisecond, Hits: fiveEntries}
		if i%3 == 2 {
			all.serve(faulty.Searching(e.Handler(), faulty.Failures[failures[i/3%len(failures)]]))
		} else {
			all.addHealthy(e)
		}
	}
	return all
}

func (all *endpoints) addHealthy(e *simulated.Endpoint) {
	all.healthy = append(all.healthy, e)
	all.serve(e.Handler())
}

func (all *endpoints) serve(handler http.Handler) {
	all.servers = append(all.servers, httptest.NewServer(handler))
}

func hitsFor(word string, endpoints ...*simulated.Endpoint) (hits int) {
	for _, e := range endpoints {
		for resource := range max(e.Resources, 1) {
			hits += e.Hits(resource, word)
		}
	}
	return hits
}
