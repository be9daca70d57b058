// Package simulated has healthy endpoints of any size and speed, and a network without sockets,
// for tests and benchmarks.
package simulated

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// An Endpoint holds dictionaries with the PIDs r0, r1 and so on. A query stands for its last word.
type Endpoint struct {
	Name      string // is part of each PID and lemma
	Resources int    // 1 if zero
	Delay     time.Duration

	// Hits returns how many entries a resource has for a word. If it is nil, that is always one.
	Hits func(resource int, word string) int
	// Context returns the PIDs that are searched for those of a request. Empty means all.
	Context func(pids []string) []string
	// Edit changes each record before it is sent.
	Edit func(*dataview.Record)

	mu                     sync.Mutex
	searches, active, peak int
}

// PID returns that of the nth resource.
func (e *Endpoint) PID(n int) string { return strings.TrimPrefix(fmt.Sprint(e.Name, "-r", n), "-") }

// Handler serves the endpoint over SRU.
func (e *Endpoint) Handler() http.Handler {
	return &sru.Handler{Endpoint: e, Log: slog.New(slog.DiscardHandler)}
}

// Searches returns how many search requests there have been.
func (e *Endpoint) Searches() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.searches
}

// Peak returns the most search requests that have been running at once.
func (e *Endpoint) Peak() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.peak
}

// Explain implements [sru.Endpoint].
func (e *Endpoint) Explain(context.Context) (*sru.Description, error) {
	d := new(sru.Description)
	for n := range max(e.Resources, 1) {
		d.Resources = append(d.Resources, sru.Resource{PID: e.PID(n), Title: sru.Names{"en": e.PID(n)}, Languages: []string{"eng"},
			QueryTypes: []sru.QueryType{sru.LexCQL}, Fields: []dataview.Field{dataview.Lemma, dataview.Definition}})
	}
	return d, nil
}

// Search implements [sru.Endpoint].
func (e *Endpoint) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	defer e.enter()()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-time.After(e.Delay):
	}
	pids := req.Context
	if e.Context != nil {
		pids = e.Context(pids)
	}
	word := strings.Trim(req.Query[strings.LastIndexByte(req.Query, ' ')+1:], `"`)
	resp := new(sru.Response)
	for n := range max(e.Resources, 1) {
		hits := e.hits(n, word)
		if hits == 0 || len(pids) > 0 && !slices.Contains(pids, e.PID(n)) {
			continue
		}
		for i := range hits {
			if resp.Total >= req.Offset && len(resp.Records) < req.Limit {
				resp.Records = append(resp.Records, e.record(n, word, i))
			}
			resp.Total++
		}
	}
	if end := req.Offset + len(resp.Records); end < resp.Total {
		resp.Next = end
	}
	return resp, nil
}

func (e *Endpoint) enter() (leave func()) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.searches++
	e.active++
	e.peak = max(e.peak, e.active)
	return func() {
		e.mu.Lock()
		defer e.mu.Unlock()
		e.active--
	}
}

func (e *Endpoint) hits(resource int, word string) int {
	if e.Hits == nil {
		return 1
	}
	return e.Hits(resource, word)
}

func (e *Endpoint) record(resource int, word string, i int) dataview.Record {
	entry := new(dataview.Entry)
	entry.Add(dataview.Lemma, dataview.Value{Text: strings.TrimSpace(word + " " + e.Name)})
	entry.Add(dataview.Definition, dataview.Value{Text: fmt.Sprintf("meaning number %d of %s in %s", i, word, e.PID(resource))})
	record := dataview.Record{PID: e.PID(resource), Entry: entry}
	if e.Edit != nil {
		e.Edit(&record)
	}
	return record
}
