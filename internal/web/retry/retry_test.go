package retry_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
)

func ExampleBackoff() {
	backoff := retry.Backoff{First: time.Second, Longest: 5 * time.Second}
	fmt.Println(backoff.Pause(1), backoff.Pause(2), backoff.Pause(3), backoff.Pause(4))
	// Output: 1s 2s 4s 5s
}

func TestBackoff(t *testing.T) {
	for _, c := range []struct {
		backoff  retry.Backoff
		failures int
		want     time.Duration
	}{
		{retry.Backoff{First: 200 * time.Millisecond, Longest: time.Minute, Factor: 1.5}, 3, 450 * time.Millisecond},
		{retry.Backoff{First: time.Second, Longest: time.Minute}, math.MaxInt, time.Minute},
		{retry.Backoff{Longest: time.Minute}, math.MaxInt, 0},
	} {
		if got := c.backoff.Pause(c.failures); got != c.want {
			t.Errorf("%+v after %d failures: got %s, want %s", c.backoff, c.failures, got, c.want)
		}
	}
}

func TestAfter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		date := func(offset time.Duration) string { return time.Now().Add(offset).UTC().Format(http.TimeFormat) }
		for _, c := range []struct {
			status      int
			value, date string
			want        time.Duration
		}{
			{429, "7", "", 7 * time.Second},
			{503, "99999999999999999999", "", math.MaxInt32 * time.Second},
			{503, date(time.Minute), "", time.Minute},
			{503, date(time.Minute), date(-time.Hour), time.Hour + time.Minute},
			{503, date(-time.Minute), "", 0},
			{503, "-1", "", 0},
			{503, "", "", 0},
			{500, "7", "", 0},
		} {
			resp := &http.Response{StatusCode: c.status, Header: http.Header{"Retry-After": {c.value}, "Date": {c.date}}}
			if got := retry.After(resp); got != c.want {
				t.Errorf("%+v: got %s", c, got)
			}
		}
	})
}

func TestSleepEndsWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		if err := retry.Sleep(ctx, time.Second); err != nil || time.Since(start) != time.Second {
			t.Errorf("got %v after %s", err, time.Since(start))
		}
		if err := retry.Sleep(ctx, time.Hour); !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != time.Minute {
			t.Errorf("got %v after %s", err, time.Since(start))
		}
	})
}
