package upstream_test

import (
	"math"
	"math/rand/v2"
	"net/http"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/sru"
)

// refusesAbove works on some requests at once, and refuses any further one.
func refusesAbove(capacity int, err error) behaviour {
	return func(_ string, active int) (time.Duration, error) {
		if active > capacity {
			return 0, err
		}
		return 100 * time.Millisecond, nil
	}
}

func TestConcurrencyGrowsOnlyWithAQueueAndUpToItsLimit(t *testing.T) {
	for _, c := range []struct{ hardLimit, users, want int }{{0, 4, 4}, {0, 100, 32}, {2, 100, 2}, {50, 100, 50}} {
		withRig(t, c.hardLimit, takes(time.Second), func(t *testing.T, r *rig) {
			failed := r.crowd(t, c.users, 10, time.Hour)
			if _, peak := r.stats(); failed > 0 || peak != c.want || r.State().Concurrency != c.want {
				t.Errorf("%+v: %d at once, %d failed; %+v", c, peak, failed, r.State())
			}
		})
	}
}

func TestConcurrencyStopsGrowingWhenLatencyRises(t *testing.T) {
	for _, workers := range []int{1, 4, 8} {
		// The server has a queue of its own, in front of some workers.
		freeAt := make([]time.Time, workers)
		sum := 0
		pool := func(_ string, active int) (time.Duration, error) {
			sum += active
			end := time.Now().Add(max(time.Until(freeAt[0]), 0) + 200*time.Millisecond)
			freeAt = append(freeAt[1:], end)
			return time.Until(end), nil
		}
		withRig(t, 0, pool, func(t *testing.T, r *rig) {
			r.crowd(t, 100, 10, time.Hour)
			if mean := sum / 1000; mean < workers || mean > 2*max(workers, upstream.InitialConcurrency) {
				t.Errorf("a server with %d workers had %d requests at once, on average", workers, mean)
			}
		})
	}
}

func TestConcurrencyGrowsAlthoughQueriesDifferInCost(t *testing.T) {
	total := 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		varied := func(string, int) (time.Duration, error) {
			return time.Duration(float64(700*time.Millisecond) * math.Exp(0.7*random.NormFloat64())), nil
		}
		withRig(t, 0, varied, func(t *testing.T, r *rig) { total += r.crowd(t, 50, 5, 10*time.Second) })
	}
	if total > 20*250*2/100 {
		t.Errorf("%d of %d requests have failed", total, 20*250)
	}
}

func TestConcurrencyRecoversWhenAllQueriesBecomeSlower(t *testing.T) {
	withRig(t, 0, takes(10*time.Millisecond), func(t *testing.T, r *rig) {
		r.crowd(t, 50, 10, time.Minute)
		r.become(takes(time.Second))
		if failed := r.crowd(t, 50, 10, 10*time.Second); failed > 0 || r.State().Concurrency != upstream.MaxConcurrency {
			t.Errorf("%d have failed; %+v", failed, r.State())
		}
	})
}

func TestAnOverloadedServerLosesNoRequest(t *testing.T) {
	refusals := []error{status(http.StatusServiceUnavailable), status(http.StatusTooManyRequests), status(http.StatusInternalServerError), &sru.Diagnostic{Code: sru.SystemError}}
	for _, refusal := range refusals {
		for _, capacity := range []int{1, 2, 3, 6, 20} {
			for _, users := range []int{2, 3, 5, 50} {
				withRig(t, 0, refusesAbove(capacity, refusal), func(t *testing.T, r *rig) {
					each := 1000 / users
					failed := r.crowd(t, users, each, time.Hour)
					if sent, _ := r.stats(); failed > 0 || len(sent) > 1100 {
						t.Errorf("%v above %d, %d users: %d failed, %d were sent", refusal, capacity, users, failed, len(sent))
					}
				})
			}
		}
	}
}

func TestConcurrencyFallsQuicklyAndReturns(t *testing.T) {
	withRig(t, 0, takes(100*time.Millisecond), func(t *testing.T, r *rig) {
		r.crowd(t, 50, 10, time.Minute)
		r.become(refusesAbove(2, status(http.StatusServiceUnavailable)))
		time.AfterFunc(500*time.Millisecond, func() {
			if limit := r.State().Concurrency; limit > 2 {
				t.Errorf("half a second after the overload began, the limit is %d", limit)
			}
		})
		if failed := r.crowd(t, 50, 1, time.Minute); failed > 0 {
			t.Errorf("%d have failed", failed)
		}
		r.become(takes(100 * time.Millisecond))
		r.crowd(t, 50, 10, time.Minute)
		if r.State().Concurrency != upstream.MaxConcurrency {
			t.Errorf("after the overload: %+v", r.State())
		}
	})
}

func TestRandomFailuresAreNoOverload(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	flaky := func(string, int) (time.Duration, error) {
		if random.IntN(20) == 0 {
			return 0, status(http.StatusBadGateway)
		}
		return time.Second, nil
	}
	withRig(t, 0, flaky, func(t *testing.T, r *rig) {
		if failed := r.crowd(t, 50, 40, 10*time.Second); failed > 20 {
			t.Errorf("%d of 2,000 have failed; %+v", failed, r.State())
		}
	})
}

func TestASlowServerLosesNoAnswerInItsOwnQueue(t *testing.T) {
	for workers, each := range map[int]time.Duration{4: 16 * time.Second, 1: 9 * time.Second} {
		// The server also works on requests that have timed out.
		freeAt := make([]time.Time, workers)
		pool := func(string, int) (time.Duration, error) {
			took := max(time.Until(freeAt[0]), 0) + each
			freeAt = append(freeAt[1:], time.Now().Add(took))
			return took, nil
		}
		withRig(t, 0, pool, func(t *testing.T, r *rig) {
			failed := r.crowd(t, 60, 1, time.Hour)
			if sent, _ := r.stats(); failed > 0 || len(sent) > 75 {
				t.Errorf("%d workers that take %v: %d failed, %d were sent", workers, each, failed, len(sent))
			}
		})
	}
}
