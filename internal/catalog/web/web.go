// Package web holds the manners that the harvest and the link check share.
package web

import (
	"context"
	"net/http"
	"strconv"
	"time"
)

// UserAgent tells a server's operator who is asking.
const UserAgent = "Lexfed-catalog (+https://github.com/lexfed/lexfed)"

// RetryAfter returns how long a busy server asks to be left alone, or 0 if it does not.
func RetryAfter(resp *http.Response) time.Duration {
	if resp.StatusCode != http.StatusServiceUnavailable && resp.StatusCode != http.StatusTooManyRequests {
		return 0
	}
	value := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(resp.Header.Get("Date")) // by the server's own clock
	if err != nil {
		now = time.Now()
	}
	return max(until.Sub(now), 0)
}

// Sleep waits for some time, or until ctx ends.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err()
}
