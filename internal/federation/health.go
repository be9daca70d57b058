package federation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// An Endpoint is the state of a member.
type Endpoint struct {
	Listing
	State       string           `json:"state" enum:"pending,ok,stale,error"`
	Message     string           `json:"message,omitempty" doc:"Why the last scan failed."`
	Code        string           `json:"code,omitempty" doc:"Identifies the message."`
	Reason      *message.Message `json:"-"`
	Scanned     time.Time        `json:"scanned,omitzero" doc:"The time of the last successful scan."`
	Protocol    sru.Protocol     `json:"protocol,omitzero"`
	Resources   int              `json:"resources"`
	Violations  []string         `json:"flaws" doc:"Protocol violations in its responses."`
	Concurrency int              `json:"concurrency" doc:"The current limit on concurrent requests to the endpoint."`
	Active      int              `json:"active" doc:"Running requests."`
	Queued      int              `json:"queued" doc:"Queued requests."`
	Suspended   bool             `json:"suspended,omitempty" doc:"The endpoint is suspended after repeated failures, and is retried at intervals."`
	Traffic
}

// Endpoints returns the state of every member.
func (f *Federation) Endpoints() []Endpoint {
	endpoints := []Endpoint{}
	owners := map[string]string{}
	for _, m := range f.snapshot() {
		s := m.scan.Load()
		load := m.scheduler.State()
		e := Endpoint{Listing: m.Listing, State: s.state(), Reason: s.Failure, Scanned: s.At, Violations: []string{},
			Concurrency: load.Concurrency, Active: load.Active, Queued: load.Queued, Suspended: load.Suspended}
		e.Message, e.Code = s.Failure.TextAndCode()
		if s.Description != nil {
			e.Protocol = s.Description.Protocol
			e.Violations = append(e.Violations, s.Description.Flaws...)
		}
		for r := range All(s.resources) {
			e.Resources++
			owners[r.PID] = cmp.Or(owners[r.PID], m.URL)
			if owners[r.PID] != m.URL && r.PID != "" && len(e.Violations) < 50 {
				e.Violations = append(e.Violations, fmt.Sprintf("the PID %.80q is also used by %s", r.PID, owners[r.PID]))
			}
		}
		var violations []string
		e.Traffic, violations = m.health.snapshot()
		for _, violation := range violations {
			if !slices.Contains(e.Violations, violation) {
				e.Violations = append(e.Violations, violation)
			}
		}
		endpoints = append(endpoints, e)
	}
	return endpoints
}

func (s *scan) state() string {
	switch {
	case s.Description == nil && s.Failure == nil:
		return "pending"
	case s.Description == nil:
		return "error"
	case s.Failure != nil:
		return "stale"
	}
	return "ok"
}

const (
	recentRequests = 60
	maxCauses      = 30
)

// Traffic is the statistics of the search requests to an endpoint. It contains no queries.
type Traffic struct {
	Requests      int            `json:"requests"`
	FailureCounts map[string]int `json:"faults" doc:"How often requests failed, by cause or by the URI of a diagnostic."`
	Failures      []Failure      `json:"failures" doc:"The same counts with the code of each cause, in order of first occurrence."`
	Recent        []Timing       `json:"recent" doc:"The last requests, oldest first."`
}

// A Failure counts the requests that failed for one cause.
type Failure struct {
	Code    string           `json:"code"`
	Message string           `json:"message"`
	Count   int              `json:"count"`
	Reason  *message.Message `json:"-"`
}

// A Timing is how long one request took.
type Timing struct {
	Queued  float64 `json:"queuedSeconds"`
	Seconds float64 `json:"seconds"`
	Failed  bool    `json:"failed,omitempty"`
}

type health struct {
	mu         sync.Mutex
	traffic    Traffic
	violations xmltree.Violations // of search responses
	durations  *prometheus.HistogramVec
}

func newHealth(address string) *health { return &health{durations: newDurations(address)} }

func (h *health) count(queued, took time.Duration, err error) {
	h.durations.WithLabelValues(outcomeOf(err)).Observe(took.Seconds())
	if errors.Is(err, sru.NotAuthenticated) || errors.Is(err, sru.NotAuthorised) {
		err = nil // the endpoint is working correctly
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	t := &h.traffic
	t.Requests++
	t.Recent = append(t.Recent[max(len(t.Recent)-recentRequests+1, 0):], Timing{queued.Seconds(), took.Seconds(), err != nil})
	if err == nil {
		return
	}
	cause := publicCause(err)
	if i := slices.IndexFunc(t.Failures, func(f Failure) bool { return f.Message == cause.Text }); i >= 0 {
		t.Failures[i].Count++
	} else if len(t.Failures) < maxCauses {
		t.Failures = append(t.Failures, Failure{cause.Code, cause.Text, 1, cause})
	}
}

func (h *health) addViolations(violations ...string) {
	if len(violations) > 0 {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.violations.Add(violations...)
	}
}

func (h *health) snapshot() (Traffic, []string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	t := Traffic{h.traffic.Requests, map[string]int{}, append([]Failure{}, h.traffic.Failures...), append([]Timing{}, h.traffic.Recent...)}
	for _, f := range t.Failures {
		t.FailureCounts[f.Message] = f.Count
	}
	return t, slices.Clone(h.violations)
}
