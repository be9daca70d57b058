package federation

import (
	"context"
	"sync/atomic"
	"time"
)

// A hitWatch tells the members of a search whether any of them has hits.
type hitWatch struct {
	pending atomic.Int64 // the members that are not planned, and the tasks that have not reported
	found   atomic.Bool
	known   firstAttempt
}

// newHitWatch returns a watch that waits for slow endpoints only briefly, to leave time for a follow-up request. For
// a word list or an export, a result that does not depend on timing matters more.
func (s *Search) newHitWatch() *hitWatch {
	patience := s.wait / 4
	if !s.query.Retry {
		patience = min(patience, time.Second)
	}
	w := &hitWatch{known: newFirstAttempt(patience)}
	w.pending.Store(int64(len(s.members)))
	return w
}

// expect is called once for each member, with the number of its tasks that will report.
func (w *hitWatch) expect(tasks int) {
	if w.pending.Add(int64(tasks-1)) == 0 {
		w.known.end()
	}
}

func (w *hitWatch) report(found bool) {
	if found {
		w.found.Store(true)
	}
	if w.pending.Add(-1) == 0 || found {
		w.known.end()
	}
}

// areAbsent waits for the other tasks, and reports whether none has hits so far.
func (w *hitWatch) areAbsent(ctx context.Context) bool {
	if !w.known.isOver() {
		w.known.wait(ctx)
	}
	return !w.found.Load() && ctx.Err() == nil
}
