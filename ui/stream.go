package ui

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

// A search that takes longer than patience sends what it has, and more at each beat.
const patience, beat = 500 * time.Millisecond, 300 * time.Millisecond

// progress follows the answers of a running search.
type progress struct {
	arrivals <-chan federation.Answer
	asked    map[string]bool
	pending  map[string]federation.Answer
	fresh    []federation.Answer // those that have ended since the last beat
	changed  bool
	answered bool // a resource has, with or without hits
}

// follow runs a search until it ends, or stop is called.
func follow(ctx context.Context, search *federation.Search) (p *progress, stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	arrivals := make(chan federation.Answer)
	go func() {
		defer close(arrivals)
		for a := range search.Run(ctx) {
			arrivals <- a
		}
	}()
	return &progress{arrivals: arrivals, asked: map[string]bool{}, pending: map[string]federation.Answer{}}, func() {
		cancel()
		for range arrivals { // the search ends only when its answers have been taken
		}
	}
}

// collect takes in the answers of some time, and reports whether the search is still running.
func (p *progress) collect(period time.Duration) (running bool) {
	p.fresh, p.changed = nil, false
	for end := time.After(period); ; {
		select {
		case <-end:
			return true
		case a, more := <-p.arrivals:
			if !more {
				return false
			}
			p.add(a)
		}
	}
}

func (p *progress) add(a federation.Answer) {
	p.changed = true
	p.asked[a.ID] = true
	if a.Status == federation.Pending {
		p.pending[a.ID] = a
		return
	}
	delete(p.pending, a.ID)
	p.fresh = append(p.fresh, a)
	p.answered = p.answered || a.Status == federation.OK
}

// stream writes the page of a search. If that takes a while, it sends the top of the page, and then
// the hits of each beat in a template element, which a script shows. The merged result follows when
// the search ends, or else after the aggregator's timeout. Later answers are appended to it.
func (v *results) stream(portal *Portal) error {
	due := time.Now().Add(portal.federation.Timeout())
	if v.query.Wait != nil {
		due = time.Now().Add(*v.query.Wait + time.Second) // the search ends before that
	}
	p, stop := follow(v.r.Context(), v.search)
	defer stop()
	if !p.collect(patience) {
		v.complete(portal)
		return v.write(http.StatusOK, "top", "searching", "results", "bottom")
	}

	v.w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold it back
	if err := v.write(http.StatusOK, "top", "searching", "live"); err != nil {
		return err
	}
	running := true
	for {
		if err := v.sendBeat(p); err != nil {
			return err
		}
		if !running || p.answered && time.Now().After(due) {
			break
		}
		running = p.collect(beat)
	}

	v.complete(portal)
	if err := v.write(0, "results"); err != nil {
		return err
	}
	if len(v.Sidebar.Late) > 0 {
		if err := v.streamLate(p); err != nil {
			return err
		}
	}
	return v.write(0, "bottom")
}

func (v *results) sendBeat(p *progress) error {
	defer v.flush()
	if !p.changed {
		return nil
	}
	v.Asked, v.Done, v.Awaited = len(p.asked), len(p.asked)-len(p.pending), v.namesOf(p.pending)
	v.arrange(v.search.Merge(p.fresh))
	return v.write(0, "beat")
}

func (v *results) flush() {
	_ = http.NewResponseController(v.w).Flush() // a reader who has left ends the search
}

// namesOf returns a short list of some answers' resources.
func (v *results) namesOf(answers map[string]federation.Answer) string {
	var names []string
	for _, a := range answers {
		names = append(names, v.resourceOf(a).Name)
	}
	slices.Sort(names)
	return shortList(names)
}
