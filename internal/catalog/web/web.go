// Package web holds the manners that the harvest and the link check share.
package web

import (
	"context"
	"time"
)

// UserAgent tells a server's operator who is asking.
const UserAgent = "Lexfed-catalog (+https://github.com/lexfed/lexfed)"

// Sleep waits for some time, or until ctx ends.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err()
}
