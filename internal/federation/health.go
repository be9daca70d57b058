package federation

import (
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

const (
	recentRequests = 60
	maxCauses      = 30
)

// Traffic is what has become of the search requests to an endpoint. It holds nothing of their queries.
type Traffic struct {
	Requests int            `json:"requests"`
	Faults   map[string]int `json:"faults" doc:"How often requests failed, by cause or by the URI of a diagnostic."`
	Failures []Failure      `json:"failures" doc:"The same counts with the code of each cause, in order of first occurrence."`
	Recent   []Timing       `json:"recent" doc:"The last requests, oldest first."`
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
	cause := publicCause(err)
	if i := slices.IndexFunc(t.Failures, func(f Failure) bool { return f.Message == cause.Text }); i >= 0 {
		t.Failures[i].Count++
	} else if len(t.Failures) < maxCauses {
		t.Failures = append(t.Failures, Failure{cause.Code, cause.Text, 1, cause})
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
	t := Traffic{h.traffic.Requests, map[string]int{}, append([]Failure{}, h.traffic.Failures...), append([]Timing{}, h.traffic.Recent...)}
	for _, f := range t.Failures {
		t.Faults[f.Message] = f.Count
	}
	return t, slices.Clone(h.flaws)
}
