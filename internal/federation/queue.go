package federation

import (
	"context"
	"slices"
	"sync"
)

// A queue hands out an endpoint's slots. Users take turns, so that one with a thousand requests
// delays another by one.
type queue struct {
	mu    sync.Mutex
	free  int
	turns []*line // of those who wait; the first is next
}

// A line is the waiting requests of one user, oldest first.
type line struct {
	user    string
	waiting []*waiter
}

type waiter struct {
	slots   int
	granted chan struct{}
}

func (q *queue) acquire(ctx context.Context, user string, slots int) error {
	w := &waiter{slots, make(chan struct{})}
	q.mu.Lock()
	i := slices.IndexFunc(q.turns, func(l *line) bool { return l.user == user })
	if i < 0 {
		i, q.turns = len(q.turns), append(q.turns, &line{user: user})
	}
	own := q.turns[i]
	own.waiting = append(own.waiting, w)
	q.grant()
	q.mu.Unlock()

	select {
	case <-w.granted:
		return nil
	case <-ctx.Done():
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	if i := slices.Index(own.waiting, w); i >= 0 {
		own.waiting = slices.Delete(own.waiting, i, i+1)
	} else {
		q.free += slots // they came too late
	}
	q.turns = slices.DeleteFunc(q.turns, func(l *line) bool { return len(l.waiting) == 0 })
	q.grant()
	return ctx.Err()
}

func (q *queue) release(slots int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.free += slots
	q.grant()
}

func (q *queue) grant() {
	for len(q.turns) > 0 && q.turns[0].waiting[0].slots <= q.free {
		next := q.turns[0]
		w := next.waiting[0]
		q.free, q.turns, next.waiting = q.free-w.slots, q.turns[1:], next.waiting[1:]
		if close(w.granted); len(next.waiting) > 0 {
			q.turns = append(q.turns, next)
		}
	}
}

func (q *queue) length() (n int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, l := range q.turns {
		n += len(l.waiting)
	}
	return n
}
