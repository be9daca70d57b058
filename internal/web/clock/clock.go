// Package clock waits in ways that a context can interrupt.
package clock

import (
	"context"
	"time"
)

// Sleep waits for some time, or until ctx ends.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err()
}
