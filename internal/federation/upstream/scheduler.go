// Package upstream decides when the requests for one endpoint are sent.
//
// A [Scheduler] distinguishes two time limits. The caller's context says how long it waits for an answer,
// and [Options.Timeout] says how long a request may take once it is sent. A caller who stops waiting
// takes its request out of the queue, but does not cancel one that was sent. Only requests that were
// sent change the endpoint's concurrency limit and its circuit breaker.
//
// A [Transport] carries the requests. It follows Retry-After, and reads responses within a [Budget]
// that all endpoints share.
package upstream

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
	"github.com/lexfed/lexfed/sru"
)

// Options configure a [Scheduler]. The functions are called with its lock held.
type Options struct {
	Concurrency int           // a hard limit; if it is 0, the limit adapts up to [MaxConcurrency]
	Timeout     time.Duration // for one request, from when it is sent
	Transport   *Transport    // the one that the requests use

	OnAttempt func(queued, took time.Duration, err error) // a request that was sent has ended
	OnSuspend func(cause error)
	OnResume  func()
}

// A Request is one search request to the endpoint.
type Request struct {
	Key      string // requests with the same key are sent once for all who wait for them
	User     string // users take turns in the queue
	Search   any    // a comparable value; the failures of one search count once
	Resource string // the one that is searched, or ""; the failures of each are also tracked separately
	Persist  bool   // keep retrying during a short outage

	// An optional request is retried only if it persists and the endpoint is unreachable or busy. Its failure is
	// not held against the endpoint.
	Optional bool
	Timeout  time.Duration // replaces [Options.Timeout] if it is shorter, and not 0

	// Send makes the request. Its context has the values of the caller's, and a deadline of its own.
	Send func(context.Context) (*sru.Response, error)

	// Store and Load connect a cache, and may be nil.
	// Store is given each response before its callers are. Late is true if all have stopped waiting.
	Store func(resp *sru.Response, late bool)
	// Load returns what Store has kept, or nil. It is called with the scheduler's lock held.
	Load func() *sru.Response
}

func (r *Request) load() *sru.Response {
	if r.Load == nil {
		return nil
	}
	return r.Load()
}

// A Scheduler is the queue, concurrency limit, retry policy and circuit breaker of one endpoint.
// It is safe for concurrent use.
type Scheduler struct {
	options  Options
	lifetime context.Context

	mu      sync.Mutex
	queue   queue
	running map[string]*call // by key
	sent    int              // how many calls there have been
	limiter limiter
	outages outages

	breaker          breaker
	resourceBreakers map[string]*breaker // for the resources whose last request has timed out
}

// New returns a scheduler whose requests are cancelled when ctx is done.
func New(ctx context.Context, options Options) *Scheduler {
	return &Scheduler{options: options, lifetime: ctx, running: map[string]*call{},
		limiter: newLimiter(options.Concurrency, options.Timeout), outages: newOutages(), resourceBreakers: map[string]*breaker{}}
}

// A State is what a scheduler is doing at one moment.
type State struct {
	Concurrency    int // the current limit
	Active, Queued int
	Suspended      bool
}

// State returns the current state.
func (s *Scheduler) State() State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return State{Concurrency: s.limiter.limit, Active: len(s.running), Queued: s.queue.length(), Suspended: s.breaker.isOpen()}
}

// Do queues a request, and waits for its response until ctx is done. If the deadline of ctx passes
// first, the error is [ErrQueued] or [ErrRunning]. A deadline that has passed already still lets the
// request start, if the endpoint has room for it.
func (s *Scheduler) Do(ctx context.Context, req Request) (*sru.Response, error) {
	if req.Persist {
		return s.persist(ctx, &req)
	}
	return s.try(ctx, &req)
}

// try is Do with only the quick retries.
func (s *Scheduler) try(ctx context.Context, req *Request) (*sru.Response, error) {
	var history attempts
	for {
		if err := s.options.Transport.awaitPause(ctx); err != nil {
			return nil, err
		}
		c, err := s.await(ctx, &ticket{ctx: ctx, request: req, history: history, queued: time.Now(), ready: make(chan struct{})})
		switch {
		case errors.Is(err, errRequeue):
			continue
		case err != nil:
			return nil, err
		case c.stopped && c.err != nil: // by another caller, just before this one joined
			continue
		case c.retryAt.IsZero() || retry.Sleep(ctx, time.Until(c.retryAt)) != nil:
			return c.resp, c.err
		}
		history = c.history
	}
}

// await returns the call that has answered a ticket.
func (s *Scheduler) await(ctx context.Context, t *ticket) (*call, error) {
	if errors.Is(ctx.Err(), context.Canceled) {
		return nil, ctx.Err()
	}
	s.submit(t)
	select {
	case <-t.ready:
		return t.call, t.err
	case <-ctx.Done():
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	select {
	case <-t.ready:
		return t.call, t.err
	default:
	}
	reason := ErrQueued
	if t.call == nil {
		s.queue.remove(t)
	} else {
		reason = ErrRunning
		t.call.leave(t)
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return nil, ctx.Err()
	}
	return nil, reason
}

func (s *Scheduler) submit(t *ticket) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if c := s.running[t.request.Key]; c != nil {
		c.join(t)
		return
	}
	// An identical request may have ended since the caller looked in its cache.
	if resp := t.request.load(); resp != nil {
		t.call = &call{resp: resp}
		close(t.ready)
		return
	}
	if err := s.admit(t.request); err != nil {
		t.refuse(err)
		return
	}
	s.queue.push(t)
	s.dispatch()
}

// dispatch sends queued requests while the endpoint has room for them.
func (s *Scheduler) dispatch() {
	if s.options.Transport.pauseLeft() > 0 {
		s.refuseQueued(errRequeue, func(*Request) bool { return true })
	}
	for s.queue.length() > 0 && s.limiter.hasRoom(s.running) {
		s.start(s.queue.pop())
	}
}

func (s *Scheduler) refuseQueued(err error, matches func(*Request) bool) {
	for _, t := range s.queue.removeIf(matches) {
		t.refuse(err)
	}
}
