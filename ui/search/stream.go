package search

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

// A search that takes longer than streamAfter sends its first hits, and more every flushInterval.
const streamAfter, flushInterval = 500 * time.Millisecond, 300 * time.Millisecond

// progress follows the answers of a running search.
type progress struct {
	arrivals <-chan federation.Answer
	asked    map[string]bool
	pending  map[string]federation.Answer
	fresh    []federation.Answer // those that have arrived since the last flush
	changed  bool
	answered bool // at least one resource has answered, with or without hits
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

// collect receives answers for a period, and reports whether the search is still running.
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
// each interval's hits in a template element, which a script shows. The merged result follows when
// the search ends, or else after the aggregator's timeout. Later answers are appended to it.
func (v *results) stream(portal *section) error {
	due := time.Now().Add(portal.Federation.Timeout())
	if v.query.Wait != nil {
		due = time.Now().Add(*v.query.Wait + time.Second) // the search ends before that
	}
	p, stop := follow(v.Request.Context(), v.search)
	defer stop()
	if !p.collect(streamAfter) {
		v.finish(portal)
		return v.Write(http.StatusOK, "top", "searching", "results", "bottom")
	}

	v.Writer.Header().Set("X-Accel-Buffering", "no") // or nginx would buffer the response
	if err := v.Write(http.StatusOK, "top", "searching", "live"); err != nil {
		return err
	}
	running := true
	for {
		if err := v.sendProgress(p); err != nil {
			return err
		}
		if !running || p.answered && time.Now().After(due) {
			break
		}
		running = p.collect(flushInterval)
	}

	v.finish(portal)
	if err := v.Write(0, "results"); err != nil {
		return err
	}
	if len(v.Sidebar.Late) > 0 {
		if err := v.streamLate(p); err != nil {
			return err
		}
	}
	return v.Write(0, "bottom")
}

func (v *results) sendProgress(p *progress) error {
	defer v.flush()
	if !p.changed {
		return nil
	}
	v.Asked, v.Done = len(p.asked), len(p.asked)-len(p.pending)
	v.Awaited = v.namesOf(p.pending)
	v.layOut(v.search.Merge(p.fresh))
	return v.Write(0, "progress")
}

func (v *results) flush() {
	_ = http.NewResponseController(v.Writer).Flush() // a disconnect cancels the search through its context
}

func (v *results) namesOf(answers map[string]federation.Answer) string {
	var names []string
	for _, a := range answers {
		names = append(names, v.resourceOf(a).Name)
	}
	slices.Sort(names)
	return shortList(names)
}
