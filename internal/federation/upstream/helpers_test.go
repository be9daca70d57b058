package upstream_test

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/sru"
)

// A behaviour says how long a server takes over a request, and how that ends. Active counts the
// requests that it is working on, with this one. One that takes no time is refused at the door.
type behaviour func(key string, active int) (time.Duration, error)

func takes(d time.Duration) behaviour {
	return func(string, int) (time.Duration, error) { return d, nil }
}

func status(code int) error { return &sru.StatusError{Code: code} }

// A rig is a scheduler in front of a server that records what it gets.
type rig struct {
	*upstream.Scheduler

	mu           sync.Mutex
	behave       behaviour
	active, peak int
	sent         []string
}

// withRig runs a test on a fake clock.
func withRig(t *testing.T, concurrency int, behave behaviour, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		test(t, &rig{behave: behave, Scheduler: upstream.New(t.Context(), upstream.Options{Concurrency: concurrency, Timeout: 30 * time.Second,
			Transport: new(upstream.Transport), OnAttempt: func(_, _ time.Duration, _ error) {}, OnSuspend: func(error) {}, OnResume: func() {}})})
	})
}

func (r *rig) become(behave behaviour) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.behave = behave
}

// request returns one that is a search of its own.
func (r *rig) request(key string) upstream.Request {
	return upstream.Request{Key: key, Search: new(int), Send: func(ctx context.Context) (*sru.Response, error) { return r.serve(ctx, key) }}
}

func (r *rig) serve(ctx context.Context, key string) (*sru.Response, error) {
	r.mu.Lock()
	r.sent = append(r.sent, key)
	took, err := r.behave(key, r.active+1)
	if took > 0 {
		r.active++
		r.peak = max(r.peak, r.active)
		defer func() {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.active--
		}()
	}
	r.mu.Unlock()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-time.After(max(took, time.Millisecond)):
	}
	if err != nil {
		return nil, err
	}
	return new(sru.Response), nil
}

func (r *rig) stats() (sent []string, peak int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.sent, r.peak
}

func (r *rig) do(t *testing.T, req upstream.Request, wait time.Duration) error {
	ctx, cancel := context.WithTimeout(t.Context(), wait)
	defer cancel()
	_, err := r.Do(ctx, req)
	return err
}

// crowd lets some users make requests one after another, and returns how many fail.
func (r *rig) crowd(t *testing.T, users, each int, wait time.Duration) int {
	var failed atomic.Int64
	var all sync.WaitGroup
	for user := range users {
		all.Go(func() {
			for i := range each {
				req := r.request(fmt.Sprint(user, "/", i))
				req.User = fmt.Sprint(user)
				if r.do(t, req, wait) != nil {
					failed.Add(1)
				}
			}
		})
	}
	all.Wait()
	return int(failed.Load())
}
