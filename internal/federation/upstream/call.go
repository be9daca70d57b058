package upstream

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// A call is a request that was sent. It does not change once its tickets are ready.
type call struct {
	request *Request
	waiting map[*ticket]bool
	history attempts // of this request, including this call once it has ended
	cancel  context.CancelFunc
	wanted  bool // by a caller who has stopped waiting, and may ask again
	stopped bool

	number      int // counts the scheduler's calls
	generation  int // of the concurrency limit
	concurrency int // the requests running when it was sent or when it ended, including itself
	sent        time.Time
	queued      time.Duration
	took        time.Duration

	resp    *sru.Response
	err     error
	retryAt time.Time // zero if the outcome is final
}

func (c *call) join(t *ticket) {
	t.call = c
	c.waiting[t] = true
}

func (c *call) leave(t *ticket) {
	delete(c.waiting, t)
	c.wanted = c.wanted || !errors.Is(context.Cause(t.ctx), ErrStopped)
	if !c.wanted && len(c.waiting) == 0 {
		c.stopped = true
		c.cancel()
	}
}

// start sends the request that some tickets share. The first is the one whose turn it is.
func (s *Scheduler) start(tickets []*ticket) {
	first := tickets[0]
	ctx, cancel := context.WithTimeout(context.WithoutCancel(first.ctx), s.timeoutOf(first.request))
	s.sent++
	c := &call{request: first.request, waiting: map[*ticket]bool{}, history: first.history, cancel: cancel, number: s.sent,
		generation: s.limiter.generation, concurrency: len(s.running) + 1, sent: time.Now(), queued: time.Since(first.queued)}
	for _, t := range tickets {
		c.join(t)
	}
	s.running[c.request.Key] = c
	go func() {
		s.send(ctx, c)
		if c.err == nil && c.request.Store != nil {
			c.request.Store(c.resp, s.isAbandoned(c))
		}
		s.finish(c)
	}()
}

func (s *Scheduler) timeoutOf(req *Request) time.Duration {
	return min(cmp.Or(req.Timeout, s.options.Timeout), s.options.Timeout)
}

func (s *Scheduler) send(ctx context.Context, c *call) {
	defer c.cancel()
	stop := context.AfterFunc(s.lifetime, c.cancel)
	defer stop()
	c.resp, c.err = c.request.Send(ctx)
	c.took = time.Since(c.sent)
	if c.err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) && !isLocal(c.err) {
		c.err = &TimeoutError{After: s.timeoutOf(c.request)}
	}
}

func (s *Scheduler) isAbandoned(c *call) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(c.waiting) == 0
}

func (s *Scheduler) finish(c *call) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.sent > c.number { // another was sent meanwhile, even if it has ended
		c.concurrency = max(c.concurrency, len(s.running), 2)
	}
	delete(s.running, c.request.Key)
	if c.err == nil || !isLocal(c.err) && !c.request.Optional {
		s.options.OnAttempt(c.queued, c.took, c.err)
		s.learnFrom(c)
	}
	for t := range c.waiting {
		close(t.ready)
	}
	s.dispatch()
}
