package federation

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/sony/gobreaker/v2"
)

const (
	failuresToOpen = 5
	firstPause     = 10 * time.Second
	longestPause   = 16 * firstPause
)

// A breaker spares users the wait for an endpoint that keeps failing, and the endpoint their requests.
// After a pause it lets one request try again. That may cost a user the whole timeout, and us a flood,
// so the pause doubles with each try that fails.
type breaker struct {
	circuit    *gobreaker.TwoStepCircuitBreaker[struct{}]
	resumes    atomic.Int64 // when the pause ends; that of the circuit cannot grow
	lastFailed atomic.Int64 // the deadline of a search, which tells it from others
	lastCause  atomic.Value
}

// errSuspended is the cause when an endpoint is not asked for a while.
var errSuspended = errors.New("it is left alone for a moment")

// errUntelling is the outcome of a request that says nothing about the endpoint.
var errUntelling = errors.New("no outcome")

func newBreaker(address string, log *slog.Logger) *breaker {
	b, pause := new(breaker), firstPause
	b.circuit = gobreaker.NewTwoStepCircuitBreaker[struct{}](gobreaker.Settings{
		Timeout:     firstPause,
		ReadyToTrip: func(c gobreaker.Counts) bool { return c.ConsecutiveFailures >= failuresToOpen },
		IsExcluded:  func(err error) bool { return errors.Is(err, errUntelling) },
		OnStateChange: func(_ string, from, to gobreaker.State) {
			if to == gobreaker.StateOpen {
				b.resumes.Store(time.Now().Add(pause).UnixNano())
				pause = min(2*pause, longestPause)
			}
			if from == gobreaker.StateClosed {
				log.Warn("an endpoint keeps failing, and is only tried now and then", "endpoint", address, "cause", b.lastCause.Load())
			} else if to == gobreaker.StateClosed {
				pause = firstPause
				log.Info("an endpoint answers again", "endpoint", address)
			}
		},
	})
	return b
}

func (b *breaker) closed() bool { return b.circuit.State() == gobreaker.StateClosed }

func (b *breaker) pausing() bool { return time.Now().UnixNano() < b.resumes.Load() }

func (b *breaker) refusal() error {
	return fmt.Errorf("%w, having failed several searches in a row: %v", errSuspended, b.lastCause.Load())
}

// admit returns a function for the outcome of a request. A search counts as one failure at most,
// or a query that an endpoint chokes on would, with many resources, shut out everybody else.
func (b *breaker) admit(ctx context.Context) (done func(error), err error) {
	if b.pausing() {
		return nil, b.refusal()
	}
	report, err := b.circuit.Allow()
	if err != nil {
		return nil, b.refusal()
	}
	deadline, _ := ctx.Deadline()
	return func(err error) {
		switch {
		case errors.Is(err, context.Canceled), errors.Is(err, errSuspended):
			err = errUntelling
		case !isBreakdown(err):
			err = nil
		case b.lastFailed.Swap(deadline.UnixNano()) == deadline.UnixNano():
			err = errUntelling
		default:
			b.lastCause.Store(causeOf(err))
		}
		report(err)
	}, nil
}
