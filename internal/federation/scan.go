package federation

import (
	"context"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/retry"
	"github.com/lexfed/lexfed/sru"
)

// A scan is an immutable snapshot of a member's description.
type scan struct {
	Description *sru.Description `json:"description"` // the last good one, or nil
	At          time.Time        `json:"at"`
	Failure     *message.Message `json:"cause,omitempty"` // nil unless the last attempt failed

	resources []*Resource
	layers    map[string]string // the name for each result ID
	leaves    map[string]bool   // the PIDs of the resources that have no parts
	languages []string          // see [dictionaryLanguages]
}

func (f *Federation) scanPeriodically(ctx context.Context, m *member) {
	repeat(ctx, f.config.Rescan, func() bool {
		defer m.scanned.end()
		return f.scanOnce(ctx, m)
	})
}

func (f *Federation) scanOnce(ctx context.Context, m *member) (ok bool) {
	limited, cancel := context.WithTimeout(ctx, f.config.ScanTimeout)
	defer cancel()
	d, err := recovering(m, func() (*sru.Description, error) { return m.client.Explain(limited) })
	if ctx.Err() != nil {
		return false
	}
	last := m.scan.Load()
	next := scan{Description: d, At: time.Now()}
	if err != nil {
		next = scan{Description: last.Description, At: last.At, Failure: describe(err)}
		if next.Failure.Error() == last.Failure.Error() {
			return false
		}
		f.config.Log.Warn("scanning an endpoint failed", "endpoint", m.URL, "cause", next.Failure)
	}
	m.scan.Store(f.withResources(m, next))
	if next.Description != nil {
		m.described.end()
		f.scans.save(m.URL, next)
	}
	return err == nil
}

// repeat calls try until ctx is done: after an interval if it succeeded, and otherwise with a back-off that starts
// short, in case the endpoint is still starting.
func repeat(ctx context.Context, interval time.Duration, try func() (ok bool)) {
	backoff := retry.Backoff{First: 200 * time.Millisecond, Longest: min(interval, 2*time.Minute), Factor: 1.5}
	for failures := 0; ; {
		wait := interval
		if try() {
			failures = 0
		} else {
			failures++
			wait = backoff.Pause(failures)
		}
		if retry.Sleep(ctx, wait) != nil {
			return
		}
	}
}

// A firstAttempt is the initial scan or registry read. Searches wait for it, but only until a deadline.
type firstAttempt struct {
	done     chan struct{}
	end      func()
	deadline time.Time
}

func newFirstAttempt(timeout time.Duration) firstAttempt {
	done := make(chan struct{})
	return firstAttempt{done, sync.OnceFunc(func() { close(done) }), time.Now().Add(timeout)}
}

func (t firstAttempt) isOver() bool {
	select {
	case <-t.done:
		return true
	default:
		return time.Now().After(t.deadline)
	}
}

func (t firstAttempt) wait(ctx context.Context) {
	select {
	case <-t.done:
	case <-ctx.Done():
	case <-time.After(time.Until(t.deadline)):
	}
}
