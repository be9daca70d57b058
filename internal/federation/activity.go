package federation

import (
	"slices"
	"sync"
	"time"
)

// MaxActivityWindow is how far back [Federation.Activity] can look.
const MaxActivityWindow = 7 * 24 * time.Hour

// Activity counts the searches that were started in some period. Suggestions do not count.
type Activity struct {
	Searches int
	Running  int // those of them that still wait for a resource
	Pending  int // the answers that they wait for
}

// Activity returns the searches of a recent period, which is rounded up to a whole minute.
func (f *Federation) Activity(window time.Duration) Activity {
	return f.activity.since(time.Now().Add(-window))
}

// SearchCount returns how many searches the federation has started.
func (f *Federation) SearchCount() int {
	f.activity.mu.Lock()
	defer f.activity.mu.Unlock()
	return f.activity.total
}

// activity uses constant memory, and stores no queries.
type activity struct {
	mu      sync.Mutex
	total   int
	minutes []minute           // oldest first
	pending map[*time.Time]int // by the start of each running search
}

type minute struct {
	start    time.Time
	searches int
}

func (a *activity) count(started time.Time) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.total++
	start := started.Truncate(time.Minute)
	if len(a.minutes) == 0 || start.After(a.minutes[len(a.minutes)-1].start) {
		a.minutes = slices.DeleteFunc(a.minutes, func(m minute) bool { return start.Sub(m.start) > MaxActivityWindow })
		a.minutes = append(a.minutes, minute{start: start})
	}
	a.minutes[len(a.minutes)-1].searches++
}

// addPending changes the number of answers that a search waits for. It ignores one that was not counted.
func (a *activity) addPending(started *time.Time, change int) {
	if started == nil || change == 0 {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.pending == nil {
		a.pending = map[*time.Time]int{}
	}
	a.pending[started] += change
	if a.pending[started] == 0 {
		delete(a.pending, started)
	}
}

func (a *activity) since(from time.Time) (sum Activity) {
	from = from.Truncate(time.Minute)
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, m := range a.minutes {
		if !m.start.Before(from) {
			sum.Searches += m.searches
		}
	}
	for started, answers := range a.pending {
		if !started.Before(from) {
			sum.Running++
			sum.Pending += answers
		}
	}
	return sum
}

func countPending(answers []Answer) (n int) {
	for i := range answers {
		if answers[i].Status == Pending {
			n++
		}
	}
	return n
}
