package federation

import (
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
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
	flaws     xmltree.Violations // of search replies
	durations *prometheus.HistogramVec
}

func newHealth(address string) *health { return &health{durations: newDurations(address)} }

func (h *health) count(queued, took time.Duration, err error) {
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
