package upstream

import (
	"context"
	"errors"
	"time"
)

// learnFrom updates all that is known about the endpoint, and decides whether the call is retried.
func (s *Scheduler) learnFrom(c *call) {
	busy := s.updateLimiter(c) || s.options.Transport.pauseLeft() > 0
	if c.err != nil && len(c.waiting) > 0 && c.history.allowRetry(c.err, busy, s.limiter.limit) {
		c.retryAt = time.Now().Add(c.history.pause())
		return
	}
	s.outages.record(c, s.sent)
	if s.outages.isSilent(c) {
		s.refuseQueued(ErrUnresponsive, func(r *Request) bool { return r.Search == c.request.Search })
	}
	s.updateBreaker(c)
	s.updateResourceBreaker(c)
}

// updateLimiter reports whether a call has failed in a way that fewer concurrent requests may cure.
func (s *Scheduler) updateLimiter(c *call) (overloaded bool) {
	resource := c.request.Resource
	_, failing := s.outages.failingSince(resource)
	switch {
	case c.err == nil:
		s.limiter.answered(c, s.queue.length() > 0)
	case !mayBeOverload(c.err):
	case c.concurrency == 1:
		s.limiter.failedAlone()
	case failing && !isTransient(c.err), s.resourceBreakers[resource].isOpen():
		// A resource that is broken says nothing about the load on its endpoint.
	case c.timedOut():
		return s.limiter.timedOut(c)
	default:
		s.limiter.overloaded(c)
		return true
	}
	return false
}

func (c *call) timedOut() bool { return errors.Is(c.err, context.DeadlineExceeded) }

// admit returns nil if no circuit breaker refuses a request.
func (s *Scheduler) admit(req *Request) error {
	if b := s.resourceBreakers[req.Resource]; b.isOpen() {
		busy := false
		for _, c := range s.running {
			busy = busy || c.request.Resource == req.Resource
		}
		if err := b.admit(req.Search, busy); err != nil {
			return err
		}
	}
	return s.breaker.admit(req.Search, len(s.running) > 0)
}

func (s *Scheduler) updateBreaker(c *call) {
	if !IsFailure(c.err) {
		if s.breaker.isOpen() {
			s.options.OnResume()
		}
		s.breaker = breaker{}
		return
	}
	if c.timedOut() && s.limiter.hasAnsweredSince(c.sent) {
		return // the endpoint is up, and only this resource or query is slow
	}
	opened := s.breaker.fail(c.request.Search, c.err, c.took)
	if opened {
		s.options.OnSuspend(c.err)
		s.refuseQueued(s.breaker.refusal(), func(*Request) bool { return true })
	}
}

// updateResourceBreaker suspends a resource that keeps timing out while others answer. Its requests
// would otherwise take up the whole concurrency limit.
func (s *Scheduler) updateResourceBreaker(c *call) {
	resource := c.request.Resource
	if !c.timedOut() || resource == "" {
		delete(s.resourceBreakers, resource)
		return
	}
	b := s.resourceBreakers[resource]
	if b == nil {
		b = new(breaker)
		s.resourceBreakers[resource] = b
	}
	opened := b.fail(c.request.Search, c.err, c.took)
	if opened {
		s.refuseQueued(b.refusal(), func(r *Request) bool { return r.Resource == resource })
	}
}
