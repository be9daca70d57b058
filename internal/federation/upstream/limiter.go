package upstream

import (
	"math"
	"time"
)

// The concurrency of an endpoint for which the operator has set none.
const (
	InitialConcurrency = 4
	MaxConcurrency     = 32
)

const (
	// Latency counts as stable up to this factor of the baseline, plus network jitter.
	levelFactor = 1.3
	jitter      = 20 * time.Millisecond

	// Fewer failures in a row are usual at an endpoint that fails at random, whatever its load.
	failuresForOverload = 3

	shortestHold = time.Second
	longestHold  = time.Minute

	saturationMemory = 10 * time.Minute
)

// A limiter adapts the number of concurrent requests. After each round of responses it doubles the
// limit if requests are queued and latency is stable, and halves it if latency has risen. Latency
// varies too much with the query to take the limit below its initial value; only overload does that.
type limiter struct {
	limit, initial, most int
	timeout              time.Duration // of a request

	generation int // counts the changes of the limit; calls from before one say nothing about it
	round      round
	baseline   time.Duration // the latency at no more than the initial concurrency
	saturated  time.Time     // when latency last rose with the limit
	lastReply  sample
	failures   int // in a row

	untested  bool          // the limit has grown, and no round has reached it without a failure
	hold      time.Duration // how long overload stops growth; it doubles each time that growth causes it
	holdUntil time.Time
}

// A sample is what the limiter remembers of an answered call.
type sample struct {
	sent time.Time
	took time.Duration
}

// A round is the responses from which the next limit is decided.
type round struct {
	replies     int
	logLatency  float64 // the sum; a geometric mean is not dominated by one expensive query
	concurrency int     // the highest
	queued      bool
	failed      bool // a request has, in a way that may be overload
}

func newLimiter(hardLimit int, timeout time.Duration) limiter {
	if hardLimit > 0 {
		return limiter{limit: hardLimit, initial: hardLimit, most: hardLimit, timeout: timeout}
	}
	return limiter{limit: InitialConcurrency, initial: InitialConcurrency, most: MaxConcurrency, timeout: timeout}
}

// hasRoom reports whether another call may start. One that later calls have overtaken by far is
// slow because of its query or resource, not the load. Unless the endpoint has been overloaded, it
// counts only against the highest limit, so that a few such calls cannot block all others.
func (l *limiter) hasRoom(running map[string]*call) bool {
	counted := len(running)
	if counted >= l.limit && counted < l.most && l.limit >= l.initial {
		longAgo := time.Now().Add(-max(l.timeout/10, 10*l.lastReply.took))
		for _, c := range running {
			if c.sent.Before(longAgo) && c.sent.Before(l.lastReply.sent) {
				counted--
			}
		}
	}
	return counted < l.limit
}

func (l *limiter) answered(c *call, queued bool) {
	l.failures = 0
	l.lastReply = sample{c.sent, c.took}
	if c.generation != l.generation {
		return
	}
	r := &l.round
	r.replies++
	r.logLatency += math.Log(float64(max(c.took, time.Millisecond)))
	r.concurrency = max(r.concurrency, c.concurrency)
	r.queued = r.queued || queued
	if r.replies >= l.roundSize() {
		l.endRound()
	}
}

// roundSize is half the limit, so that a burst is served quickly. But the first responses are those that did not
// wait in the server's own queue, so once the server has been saturated, the round waits for all.
func (l *limiter) roundSize() int {
	if l.wasSaturated() || l.limit <= InitialConcurrency {
		return l.limit
	}
	return max(l.limit/2, InitialConcurrency)
}

func (l *limiter) endRound() {
	r := l.round
	l.round = round{}
	if l.untested && !r.failed && r.concurrency >= l.limit {
		l.untested = false
		l.hold = 0
	}
	latency := time.Duration(math.Exp(r.logLatency / float64(r.replies)))
	if r.concurrency <= l.initial {
		// It falls only gradually, so that a round of cheap queries does not prevent growth.
		l.baseline = max(latency, (l.baseline+latency)/2)
	}
	switch {
	case latency > time.Duration(levelFactor*float64(l.baseline))+jitter:
		l.saturated = time.Now()
		l.set(max(l.limit/2, l.initial))
	case r.failed, time.Now().Before(l.holdUntil):
	case l.wasSaturated() && 2*latency >= l.timeout: // twice as many requests would time out in the server's queue
	case l.limit < l.initial:
		l.set(min(2*l.limit, l.initial))
	case r.queued:
		l.set(min(2*l.limit, l.most))
	}
}

// overloaded handles a call that failed while others were running. Many failures in a row halve the limit. An
// endpoint that gets just one request too many answers all the others, so its overload shows only in the failures of
// that one.
func (l *limiter) overloaded(c *call) {
	if c.generation == l.generation {
		l.round.failed = true
		l.failures++
	}
	switch {
	case l.failures >= failuresForOverload:
		l.reduce((min(l.limit, c.concurrency) + 1) / 2)
	case c.history.busy+1 >= failuresForOverload && c.concurrency <= l.limit:
		l.reduce(c.concurrency - 1)
	}
}

// timedOut is for a call that has timed out while others were running. It reports whether the call may have
// spent its time in the server's own queue: the server has kept answering, and either the limit has
// grown, or those answers were close to the timeout too.
func (l *limiter) timedOut(c *call) (congested bool) {
	// A saturated server may be busy with requests that have timed out, and so answer none for a while.
	answering := l.hasAnsweredSince(c.sent) || l.wasSaturated() && l.hasAnsweredSince(c.sent.Add(-l.timeout))
	slowly := l.lastReply.took > l.timeout/2
	if !answering {
		l.overloaded(c)
	}
	if !answering || !slowly && c.concurrency <= l.initial {
		return false
	}
	l.saturated = time.Now()
	if c.generation == l.generation {
		least := l.initial
		if slowly && l.limit <= l.initial {
			least = 1
		}
		l.set(max(l.limit/2, least))
	}
	return true
}

func (l *limiter) hasAnsweredSince(t time.Time) bool {
	return l.lastReply.sent.Add(l.lastReply.took).After(t)
}

func (l *limiter) wasSaturated() bool { return time.Since(l.saturated) < saturationMemory }

// failedAlone handles a call that failed while no other was running, so the recent failures need not have been
// overload.
func (l *limiter) failedAlone() {
	l.hold = 0
	l.holdUntil = time.Time{}
}

func (l *limiter) reduce(limit int) {
	if l.untested {
		l.hold *= 2
	}
	l.hold = min(max(l.hold, shortestHold), longestHold)
	l.holdUntil = time.Now().Add(l.hold)
	l.set(limit)
}

func (l *limiter) set(limit int) {
	if limit == l.limit {
		return
	}
	l.untested = limit > l.limit
	l.limit = limit
	l.generation++
	l.round = round{}
	l.failures = 0
}
