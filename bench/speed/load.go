package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/bench/process"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

// load measures the aggregator, with its default settings, on demanding endpoints.
func (b *bench) load() error {
	return errors.Join(b.congestedEndpoint(), b.largeEndpoint(), b.endlessResponses(federation.MaxLimit), b.endlessResponses(federation.DefaultLimit))
}

func (b *bench) withAggregator(handlers []http.Handler, measure func(s *process.Server, endpoints []*httptest.Server) error) error {
	var endpoints []*httptest.Server
	for _, handler := range handlers {
		server := httptest.NewServer(handler)
		defer server.Close()
		endpoints = append(endpoints, server)
	}
	s, err := process.StartAggregator(b.ctx, b.path("state"), endpoints)
	if err != nil {
		return err
	}
	defer s.Stop()
	return measure(s, endpoints)
}

func (b *bench) congestedEndpoint() error {
	const users, each = 50, 5
	endpoint := &simulated.Endpoint{Delay: time.Second}
	return b.withAggregator([]http.Handler{endpoint.Handler()}, func(s *process.Server, _ []*httptest.Server) error {
		var answered atomic.Int64
		var all errgroup.Group
		for user := range users {
			all.Go(func() error {
				for i := range each {
					var result federation.Result
					if err := process.FetchJSON(fmt.Sprintf("%s/api/v1/search?query=w%dx%d", s.URL, user, i), &result); err != nil {
						return err
					}
					answered.Add(int64(len(result.Hits)))
				}
				return nil
			})
		}
		err := all.Wait()
		report("50 users of an endpoint that takes 1 s", "answered", float64(answered.Load()), "searches", users*each, target{min: 0.98})
		return err
	})
}

func (b *bench) largeEndpoint() error {
	endpoint := &simulated.Endpoint{Resources: 120, Delay: time.Second / 2}
	return b.withAggregator([]http.Handler{endpoint.Handler()}, func(s *process.Server, endpoints []*httptest.Server) error {
		form := url.Values{"query": {"dog"}}
		for n := range endpoint.Resources {
			form.Add("resourceIds[]", endpoints[0].URL+"#"+endpoint.PID(n))
		}
		answered, err := searchREST(s, form)
		report("120 resources that take 0.5 s, through /rest", "answered", float64(answered), "resources", float64(endpoint.Resources), target{min: 1})
		return err
	})
}

// searchREST returns how many resources have hits when a search is over.
func searchREST(s *process.Server, form url.Values) (answered int, err error) {
	resp, err := process.Client.PostForm(s.URL+"/rest/search", form)
	if err != nil {
		return 0, err
	}
	defer resp.Body.Close()
	id, err := io.ReadAll(resp.Body)
	var state struct {
		InProgress int
		Results    []struct{ NumberOfRecordsLoaded int }
	}
	for state.InProgress = 1; state.InProgress > 0 && err == nil; time.Sleep(delay) {
		err = process.FetchJSON(s.URL+"/rest/search/"+strings.Trim(string(id), `"`)+"/metaonly", &state)
	}
	for _, result := range state.Results {
		answered += min(result.NumberOfRecordsLoaded, 1)
	}
	return answered, err
}

// endlessResponses has four users search 14 endpoints whose responses never end, and a healthy one.
func (b *bench) endlessResponses(limit int) error {
	handlers := []http.Handler{new(simulated.Endpoint).Handler()}
	kinds := []string{"never ends", "inflates", "multiplies", "nests"}
	for i := range 14 {
		handlers = append(handlers, faulty.Searching(handlers[0], faulty.Failures[kinds[i%len(kinds)]]))
	}
	return b.withAggregator(handlers, func(s *process.Server, _ []*httptest.Server) error {
		var all errgroup.Group
		for user := range 4 {
			all.Go(func() error {
				var result federation.Result
				err := process.FetchJSON(fmt.Sprintf("%s/api/v1/search?query=w%d&limit=%d&wait=60", s.URL, user, limit), &result)
				if err == nil && len(result.Hits) != 1 {
					return errors.New("the healthy endpoint's hit is missing when other endpoints send endless responses")
				}
				return err
			})
		}
		err := all.Wait()
		report(fmt.Sprint("memory with 14 endless endpoints, limit=", limit), "MB", s.Peak(), "the bound", 600, target{max: 1})
		return err
	})
}
