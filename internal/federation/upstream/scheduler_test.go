package upstream_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/sru"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestUsersTakeTurnsAndShareIdenticalRequests(t *testing.T) {
	withRig(t, 1, takes(time.Second), func(t *testing.T, r *rig) {
		var all sync.WaitGroup
		ask := func(user, key string) {
			req := r.request(key)
			req.User = user
			all.Go(func() {
				if err := r.do(t, req, time.Minute); err != nil {
					t.Error(user, key, err)
				}
			})
			synctest.Wait()
		}
		for _, key := range []string{"a", "b", "c", "d", "e"} {
			ask("script", key)
		}
		ask("scholar", "a")
		ask("scholar", "e")
		ask("scholar", "x")
		all.Wait()
		if sent, _ := r.stats(); !slices.Equal(sent, []string{"a", "b", "e", "c", "x", "d"}) {
			t.Error(sent)
		}
	})
}

func TestASentRequestOutlivesItsCallerAndAQueuedOneDoesNot(t *testing.T) {
	withRig(t, 1, takes(15*time.Second), func(t *testing.T, r *rig) {
		stored := make(chan bool, 1)
		first := r.request("first")
		first.Store = func(_ *sru.Response, late bool) { stored <- late }
		if err := r.do(t, first, time.Second); !errors.Is(err, upstream.ErrRunning) {
			t.Error(err)
		}
		if err := r.do(t, r.request("second"), time.Second); !errors.Is(err, upstream.ErrQueued) {
			t.Error(err)
		}
		time.Sleep(time.Minute)
		if sent, _ := r.stats(); !<-stored || len(sent) != 1 || r.State() != (upstream.State{Concurrency: 1}) {
			t.Errorf("%v were sent; %+v", sent, r.State())
		}
	})
}

func TestStoppingCancelsOnlyWhatNobodyElseWants(t *testing.T) {
	for wantedBefore, active := range map[bool]int{false: 0, true: 1} {
		withRig(t, 0, takes(15*time.Second), func(t *testing.T, r *rig) {
			if wantedBefore {
				_ = r.do(t, r.request("a"), time.Second)
			}
			ctx, stop := context.WithCancelCause(t.Context())
			time.AfterFunc(time.Second, func() { stop(upstream.ErrStopped) })
			_, err := r.Do(ctx, r.request("a"))
			synctest.Wait()
			if !errors.Is(err, context.Canceled) || r.State().Active != active {
				t.Errorf("%v; %+v", err, r.State())
			}
		})
	}
}

func TestQuickRetries(t *testing.T) {
	for err, want := range map[error]int{
		status(http.StatusBadGateway): 2, status(http.StatusTooManyRequests): 2, io.EOF: 2,
		status(http.StatusInternalServerError): 1, status(http.StatusNotFound): 1, &sru.Diagnostic{Code: sru.SyntaxError}: 1,
	} {
		withRig(t, 0, func(string, int) (time.Duration, error) { return 0, err }, func(t *testing.T, r *rig) {
			got := r.do(t, r.request("a"), time.Minute)
			if sent, _ := r.stats(); !errors.Is(got, err) || len(sent) != want {
				t.Errorf("%v is sent %d times, and gives %v", err, len(sent), got)
			}
		})
	}
}

func TestOneSearchCountsOnce(t *testing.T) {
	failing := func(string, int) (time.Duration, error) { return 0, status(http.StatusInternalServerError) }
	withRig(t, 0, failing, func(t *testing.T, r *rig) {
		for search := range 5 {
			if r.State().Suspended {
				t.Fatalf("it is suspended after %d searches", search)
			}
			var all sync.WaitGroup
			for i := range 40 {
				req := r.request(fmt.Sprint(search, "/", i))
				req.Search = search
				all.Go(func() { _ = r.do(t, req, time.Minute) })
			}
			all.Wait()
		}
		if err := r.do(t, r.request("next"), time.Minute); !errors.As(err, new(*upstream.SuspendedError)) {
			t.Errorf("after five searches: %v", err)
		}
	})
}

func TestThePauseGrowsUntilAnEndpointRecovers(t *testing.T) {
	failing := func(string, int) (time.Duration, error) { return 0, status(http.StatusInternalServerError) }
	withRig(t, 0, failing, func(t *testing.T, r *rig) {
		// nextTrial returns the whole seconds until a request is sent.
		nextTrial := func() int {
			began := time.Now()
			for errors.As(r.do(t, r.request("a"), time.Second), new(*upstream.SuspendedError)) {
				time.Sleep(10 * time.Millisecond)
			}
			return int(time.Since(began).Seconds())
		}
		var pauses []int
		for range 20 {
			pauses = append(pauses, nextTrial())
		}
		if want := []int{0, 0, 0, 0, 0, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 20, 40, 80, 160, 160}; !slices.Equal(pauses, want) {
			t.Errorf("the pauses are %v, want %v", pauses, want)
		}
		r.become(takes(time.Millisecond))
		nextTrial()
		if r.State().Suspended {
			t.Error("an answer has not ended the suspension")
		}
	})
}

func TestATrialIsAWholeSearch(t *testing.T) {
	failing := func(string, int) (time.Duration, error) { return 0, status(http.StatusInternalServerError) }
	withRig(t, 0, failing, func(t *testing.T, r *rig) {
		r.crowd(t, 1, 5, time.Minute)
		time.Sleep(2 * time.Second)
		// The first resource stays broken, and must not keep the others from being asked.
		r.become(func(key string, _ int) (time.Duration, error) {
			if key == "0" {
				return failing(key, 0)
			}
			return time.Second, nil
		})
		for i := range 3 {
			req := r.request(fmt.Sprint(i))
			req.Search = "trial"
			if err := r.do(t, req, time.Minute); (err == nil) != (i > 0) {
				t.Errorf("request %d: %v", i, err)
			}
		}
	})
}
