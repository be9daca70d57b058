// Package retry decides how long to wait before another attempt: as long as the server asks, or by
// exponential back-off. What is worth retrying, and for how long, is up to the caller.
package retry

import (
	"cmp"
	"context"
	"errors"
	"math"
	"net/http"
	"strconv"
	"time"
)

// After returns the pause that a 429 or 503 asks for in Retry-After, or else 0.
// A date is measured against the server's own clock.
func After(resp *http.Response) time.Duration {
	if resp.StatusCode != http.StatusTooManyRequests && resp.StatusCode != http.StatusServiceUnavailable {
		return 0
	}
	value := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 31); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(resp.Header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(until.Sub(now), 0)
}

// A Backoff is a pause that grows exponentially with consecutive failures.
type Backoff struct {
	First, Longest time.Duration
	Factor         float64 // 2 if zero
}

// Pause returns how long to wait after this many consecutive failures, counted from 1.
func (b Backoff) Pause(failures int) time.Duration {
	const maxExponent = 100 // keeps the product finite
	growth := math.Pow(cmp.Or(b.Factor, 2), float64(min(failures-1, maxExponent)))
	return time.Duration(min(float64(b.First)*growth, float64(b.Longest)))
}

// Sleep waits for d, or until ctx is done. It returns the error of ctx.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err()
}
