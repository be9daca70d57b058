package federation

import (
	"context"
	"io"
	"log/slog"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestThePauseGrowsUntilAnEndpointRecovers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newBreaker("", slog.New(slog.DiscardHandler))
		// try returns the seconds until a request is admitted, which then has this outcome.
		try := func(outcome error) int {
			for waited := 0; ; waited++ {
				time.Sleep(time.Second + 1)
				ctx, cancel := context.WithTimeout(t.Context(), time.Second)
				done, err := b.admit(ctx)
				if cancel(); err == nil {
					done(outcome)
					return waited + 1
				}
			}
		}
		var waits []int
		for _, outcome := range slices.Concat(slices.Repeat([]error{io.EOF}, 10), []error{nil}, slices.Repeat([]error{io.EOF}, 6)) {
			waits = append(waits, try(outcome))
		}
		if want := []int{1, 1, 1, 1, 1, 10, 20, 40, 80, 160, 160, 1, 1, 1, 1, 1, 10}; !slices.Equal(waits, want) {
			t.Errorf("waited %v, want %v", waits, want)
		}
	})
}
