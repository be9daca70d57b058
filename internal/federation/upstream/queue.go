package upstream

import (
	"container/list"
	"context"
	"slices"
	"time"
)

// A ticket is one caller's wait for one attempt at a request.
type ticket struct {
	ctx     context.Context
	request *Request
	history attempts
	queued  time.Time
	element *list.Element // in its user's queue

	ready chan struct{} // closed when the call has ended, or err is set
	call  *call         // nil while it is queued
	err   error         // why it was not sent
}

func (t *ticket) refuse(err error) {
	t.err = err
	close(t.ready)
}

// A queue holds tickets separately for each user. Users take turns, so that one with a thousand
// requests delays another by one. The zero value is an empty queue.
type queue struct {
	turns list.List // of *userQueue; the first is next
	lines map[string]*userQueue
	byKey map[string][]*ticket
}

type userQueue struct {
	tickets list.List // oldest first
	turn    *list.Element
}

// length counts identical requests once.
func (q *queue) length() int { return len(q.byKey) }

func (q *queue) push(t *ticket) {
	if q.lines == nil {
		q.lines = map[string]*userQueue{}
		q.byKey = map[string][]*ticket{}
	}
	own := q.lines[t.request.User]
	if own == nil {
		own = new(userQueue)
		own.turn = q.turns.PushBack(own)
		q.lines[t.request.User] = own
	}
	t.element = own.tickets.PushBack(t)
	q.byKey[t.request.Key] = append(q.byKey[t.request.Key], t)
}

// pop removes the ticket whose turn it is, and all others for the same request. It returns that one first.
func (q *queue) pop() []*ticket {
	next := q.turns.Front()
	q.turns.MoveToBack(next)
	first := next.Value.(*userQueue).tickets.Front().Value.(*ticket)
	q.remove(first)
	tickets := append([]*ticket{first}, q.byKey[first.request.Key]...)
	for _, t := range tickets[1:] {
		q.remove(t)
	}
	return tickets
}

func (q *queue) remove(t *ticket) {
	user, key := t.request.User, t.request.Key
	own := q.lines[user]
	own.tickets.Remove(t.element)
	if own.tickets.Len() == 0 {
		q.turns.Remove(own.turn)
		delete(q.lines, user)
	}
	q.byKey[key] = slices.DeleteFunc(q.byKey[key], func(other *ticket) bool { return other == t })
	if len(q.byKey[key]) == 0 {
		delete(q.byKey, key)
	}
}

func (q *queue) removeIf(matches func(*Request) bool) (removed []*ticket) {
	for _, tickets := range q.byKey {
		for _, t := range tickets {
			if matches(t.request) {
				removed = append(removed, t)
			}
		}
	}
	for _, t := range removed {
		q.remove(t)
	}
	return removed
}
