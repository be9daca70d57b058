package upstream

import (
	"slices"
	"time"
)

const (
	failuresToOpen = 5
	shortestPause  = 2 * time.Second
	longestPause   = 160 * time.Second
)

// A breaker is a circuit breaker that counts searches, not requests. Otherwise one query that an
// endpoint cannot handle would, with many resources, suspend it for everyone. After a pause it lets
// one search through as a trial, with all its requests. The zero value is closed.
type breaker struct {
	failed []any // the searches that have failed since the last answer
	cause  error

	opened       time.Time // zero while it is closed
	resumes      time.Time // the end of the pause
	trial        any       // the last search that was let through
	trialPending bool      // it has not failed yet
}

// isOpen is false of a nil breaker.
func (b *breaker) isOpen() bool { return b != nil && !b.opened.IsZero() }

// admit returns nil if a search may send requests. Busy is true while any are running.
func (b *breaker) admit(search any, busy bool) error {
	switch {
	case !b.isOpen(), search == b.trial:
		return nil
	case time.Now().Before(b.resumes), b.trialPending && busy:
		return b.refusal()
	}
	b.trial = search
	b.trialPending = true
	b.resumes = time.Now().Add(shortestPause)
	return nil
}

func (b *breaker) refusal() error {
	return &SuspendedError{Cause: b.cause, Since: b.opened, Until: b.resumes}
}

// fail counts a failure, and reports whether that has opened the breaker.
func (b *breaker) fail(search any, cause error, took time.Duration) (opened bool) {
	b.cause = cause
	if b.isOpen() {
		if search == b.trial && b.trialPending {
			b.pause(took)
		}
		return false
	}
	if !slices.Contains(b.failed, search) {
		b.failed = append(b.failed, search)
	}
	if len(b.failed) == failuresToOpen {
		b.opened = time.Now()
		b.pause(took)
	}
	return b.isOpen()
}

// pause is brief during a short outage, and later as long as the outage has lasted. It is never
// shorter than the failed request, because a trial makes a user wait that long again.
func (b *breaker) pause(took time.Duration) {
	pause := time.Since(b.opened)
	if pause < ShortOutage {
		pause = shortestPause
	}
	b.resumes = time.Now().Add(min(max(pause, took), longestPause))
	b.trialPending = false
}
