package federation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/lexfed/lexfed/internal/xmltext"
	"github.com/lexfed/lexfed/sru"
)

const recentRequests = 60

// Traffic is what has become of the search requests to an endpoint. It holds nothing of their queries.
type Traffic struct {
	Requests int            `json:"requests"`
	Faults   map[string]int `json:"faults" doc:"How often requests failed, by cause or by the URI of a diagnostic."`
	Recent   []Timing       `json:"recent" doc:"The last requests, oldest first."`
}

// A Timing is how long one request took.
type Timing struct {
	Queued  float64 `json:"queuedSeconds"`
	Seconds float64 `json:"seconds"`
	Failed  bool    `json:"failed,omitempty"`
}

type health struct {
	mu        sync.Mutex
	traffic   Traffic
	flaws     xmltext.Flaws // of search replies
	durations *prometheus.HistogramVec
}

func newHealth(address string) *health { return &health{durations: newDurations(address)} }

func outcomeOf(err error) string {
	switch {
	case err == nil:
		return "ok"
	case errors.Is(err, context.DeadlineExceeded):
		return "timeout"
	case isBreakdown(err):
		return "error"
	}
	return "refused"
}

func (h *health) count(queued, took time.Duration, err error) {
	if errors.Is(err, context.Canceled) || errors.Is(err, errSuspended) {
		return
	}
	h.durations.WithLabelValues(outcomeOf(err)).Observe(took.Seconds())
	if errors.Is(err, sru.NotAuthenticated) || errors.Is(err, sru.NotAuthorised) {
		err = nil // the endpoint has done right
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	t := &h.traffic
	t.Requests++
	t.Recent = append(t.Recent[max(len(t.Recent)-recentRequests+1, 0):], Timing{queued.Seconds(), took.Seconds(), err != nil})
	if err == nil {
		return
	}
	if t.Faults == nil {
		t.Faults = map[string]int{}
	}
	if cause := causeOf(err); len(t.Faults) < 30 || t.Faults[cause] > 0 {
		t.Faults[cause]++
	}
}

// causeOf leaves out whatever an endpoint has written, since that may repeat someone's query.
func causeOf(err error) string {
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		return fmt.Sprintf("%.60s", string(d.Code))
	}
	_, status := errors.AsType[*sru.StatusError](err)
	if _, network := errors.AsType[net.Error](err); status || network {
		return plainly(err)
	}
	return "its reply cannot be read"
}

func (h *health) note(flaws ...string) {
	if len(flaws) > 0 {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.flaws.Add(flaws...)
	}
}

func (h *health) snapshot() (Traffic, []string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	t := Traffic{h.traffic.Requests, map[string]int{}, append([]Timing{}, h.traffic.Recent...)}
	maps.Copy(t.Faults, h.traffic.Faults)
	return t, slices.Clone(h.flaws)
}

// An Endpoint is the state of a member.
type Endpoint struct {
	Listing
	State       string       `json:"state" enum:"pending,ok,stale,error"`
	Message     string       `json:"message,omitempty" doc:"Why the last scan failed."`
	Scanned     time.Time    `json:"scanned,omitzero" doc:"When it last described itself."`
	Protocol    sru.Protocol `json:"protocol,omitzero"`
	Resources   int          `json:"resources"`
	Flaws       []string     `json:"flaws" doc:"How its replies depart from the specifications."`
	Concurrency int          `json:"concurrency"`
	Active      int          `json:"active" doc:"Requests under way."`
	Queued      int          `json:"queued" doc:"Requests that wait for their turn."`
	Suspended   bool         `json:"suspended,omitempty" doc:"It has failed several searches in a row, and is only tried now and then."`
	Traffic
}

// Endpoints returns the state of every member.
func (f *Federation) Endpoints() []Endpoint {
	endpoints, owners := []Endpoint{}, map[string]string{}
	for _, m := range f.snapshot() {
		s := m.scan.Load()
		e := Endpoint{Listing: m.Listing, State: s.state(), Message: s.Failure, Scanned: s.At, Flaws: []string{},
			Concurrency: m.concurrency, Active: int(m.active.Load()), Queued: m.queue.length(), Suspended: !m.breaker.closed()}
		if s.Description != nil {
			e.Protocol, e.Flaws = s.Description.Protocol, append(e.Flaws, s.Description.Flaws...)
		}
		for r := range All(s.resources) {
			e.Resources++
			if owners[r.PID] = cmp.Or(owners[r.PID], m.URL); owners[r.PID] != m.URL && r.PID != "" && len(e.Flaws) < 50 {
				e.Flaws = append(e.Flaws, fmt.Sprintf("the PID %.80q is also used by %s", r.PID, owners[r.PID]))
			}
		}
		var flaws []string
		e.Traffic, flaws = m.health.snapshot()
		for _, flaw := range flaws {
			if !slices.Contains(e.Flaws, flaw) {
				e.Flaws = append(e.Flaws, flaw)
			}
		}
		endpoints = append(endpoints, e)
	}
	return endpoints
}

func (s *scan) state() string {
	switch {
	case s.Description == nil && s.Failure == "":
		return "pending"
	case s.Description == nil:
		return "error"
	case s.Failure != "":
		return "stale"
	}
	return "ok"
}
