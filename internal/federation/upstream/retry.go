package upstream

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
	"github.com/lexfed/lexfed/sru"
)

// ShortOutage is how long a request with [Request.Persist] waits for a failing endpoint.
const ShortOutage = 20 * time.Second

const (
	retryPause      = 100 * time.Millisecond
	maxBusyAttempts = failuresForOverload + 1 // so that the last is made at a lower limit

	// A persistent request is given up after this many tries if its resource answers others.
	maxPersistentTries = 4
)

var outageBackoff = retry.Backoff{First: 250 * time.Millisecond, Longest: 2 * time.Second}

// attempts are the failed calls of one request.
type attempts struct {
	alone int // failures while the endpoint was not busy
	busy  int // the other failures, since the concurrency limit was last halved
	limit int // at the last of those
}

// allowRetry counts a failure. A search changes nothing at an endpoint, so it is safe to repeat.
func (a *attempts) allowRetry(err error, busy bool, limit int) bool {
	switch {
	case !busy:
		a.alone++
		return a.alone == 1 && isTransient(err)
	case limit <= (a.limit+1)/2 && limit < a.limit:
		a.busy = 0
	}
	a.busy++
	a.limit = limit
	return a.busy < maxBusyAttempts
}

func (a *attempts) pause() time.Duration {
	longest := retryPause * time.Duration(max(a.busy, 1))
	return longest/2 + rand.N(longest/2)
}

// persist repeats a request for as long as it may be failing because of a short outage.
func (s *Scheduler) persist(ctx context.Context, req *Request) (*sru.Response, error) {
	var firstFailure time.Time
	tries := 0
	for attempt := 1; ; attempt++ {
		resp, err := s.try(ctx, req)
		if firstFailure.IsZero() {
			firstFailure = time.Now()
		}
		var again bool
		if suspended, ok := errors.AsType[*SuspendedError](err); ok {
			again = suspended.isShort()
		} else {
			tries++
			again = mayBeOutage(resp, err) && (!req.Optional || isTransient(err) || isNetworkError(err)) &&
				s.isWorthRetrying(req.Resource, firstFailure, tries)
		}
		if !again || retry.Sleep(ctx, outageBackoff.Pause(attempt)) != nil {
			return resp, err
		}
		if tries == maxPersistentTries-1 {
			s.repeatLastAnswered(ctx, req)
		}
	}
}

// repeatLastAnswered tells a query that a resource cannot handle from an outage, even if no other
// request is running: if one that it has answered before succeeds again, that ends its outage.
func (s *Scheduler) repeatLastAnswered(ctx context.Context, failed *Request) {
	s.mu.Lock()
	last := s.outages.lastAnswered[failed.Resource]
	s.mu.Unlock()
	if last != nil && last.User == failed.User { // it may carry that user's token
		_, _ = s.try(ctx, &Request{Key: last.Key, User: last.User, Search: failed.Search, Resource: last.Resource, Send: last.Send})
	}
}

// isWorthRetrying goes by the resource, not the request, so that one that stays down delays a word
// list once, and not for each word.
func (s *Scheduler) isWorthRetrying(resource string, firstFailure time.Time, tries int) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	since, failing := s.outages.failingSince(resource)
	if failing && time.Since(since) >= ShortOutage {
		return false
	}
	answersOthers := !failing || since.After(firstFailure)
	return !answersOthers || tries < maxPersistentTries
}
