package upstream

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"syscall"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// The reasons why a caller has no answer, other than what the endpoint did with its request.
var (
	// ErrQueued means that the caller's deadline passed before the request was sent. It has been dropped.
	ErrQueued = errors.New("the request was still queued")
	// ErrRunning means that the deadline passed after the request was sent. It goes on.
	ErrRunning = errors.New("the request is still running")
	// ErrUnresponsive means that the request was dropped, because the search's earlier ones timed out.
	ErrUnresponsive = message.Define("endpoint.unresponsive", "the request was not sent, because the endpoint did not answer the earlier ones")
	// ErrNoMemory means that a request timed out while its response waited for room in the [Budget].
	ErrNoMemory = message.Define("endpoint.no-memory", "the request timed out while other large responses used all memory for reading")
	// ErrNotSent is for [Request.Send] to wrap, if it fails before it has contacted the endpoint.
	ErrNotSent = errors.New("the request was not sent")
)

// ErrStopped is a cause with which a caller can cancel its context, to say that it will not ask
// again. Its request is then cancelled even if it was sent, unless another caller wants it.
var ErrStopped = errors.New("the search was stopped")

// errRequeue returns a ticket to its caller, who then waits for the end of a pause.
var errRequeue = errors.New("the endpoint has asked for a pause")

// A TimeoutError means that the endpoint did not answer within [Options.Timeout].
type TimeoutError struct{ After time.Duration }

func (e *TimeoutError) Error() string { return fmt.Sprintf("no response within %v", e.After) }

// Unwrap returns [context.DeadlineExceeded].
func (e *TimeoutError) Unwrap() error { return context.DeadlineExceeded }

// A SuspendedError means that the request was not sent, because the circuit breaker is open.
type SuspendedError struct {
	Cause        error // of the last failure; it may quote another user's query
	Since, Until time.Time
}

func (e *SuspendedError) Error() string { return "suspended after repeated failures" }

// isShort reports whether the endpoint is tried again before its outage counts as long.
func (e *SuspendedError) isShort() bool {
	end := e.Since.Add(ShortOutage)
	return e.Until.Before(end) && time.Now().Before(end)
}

// A PausedError means that the request was not sent, because of the endpoint's Retry-After.
type PausedError struct{ Left time.Duration }

func (e *PausedError) Error() string { return fmt.Sprintf("paused for another %v", e.Left) }

// Unwrap returns [ErrNotSent].
func (e *PausedError) Unwrap() error { return ErrNotSent }

// isLocal is true of errors that say nothing about the endpoint.
func isLocal(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, ErrNotSent) || errors.Is(err, ErrNoMemory)
}

// IsFailure is false if an endpoint has answered, if only to refuse the request.
func IsFailure(err error) bool {
	if status := statusOf(err); status != 0 {
		return status >= http.StatusInternalServerError || status == http.StatusTooManyRequests
	}
	_, refused := errors.AsType[*sru.Diagnostic](err)
	return err != nil && !refused && !errors.Is(err, sru.ErrRedirected)
}

func isTransient(err error) bool {
	switch statusOf(err) {
	case http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable:
		return true
	}
	return errors.Is(err, syscall.ECONNRESET) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

func isNetworkError(err error) bool {
	_, ok := errors.AsType[*net.OpError](err)
	return ok
}

// mayBeOverload is true of the ways in which servers fail when they get too many requests at once.
func mayBeOverload(err error) bool {
	return isNetworkError(err) || isTransient(err) || statusOf(err) >= http.StatusInternalServerError ||
		errors.Is(err, context.DeadlineExceeded) || isSystemDiagnostic(err)
}

// mayBeOutage is true of the quick failures of a server that is restarting. These include a response
// that breaks off, a maintenance page, and the 404 of a server that has not deployed the endpoint yet.
func mayBeOutage(resp *sru.Response, err error) bool {
	if err == nil {
		const small = 1 << 20 // a larger response may have been truncated by a limit of ours
		return resp.CutOff && resp.Next > 0 && resp.Size < small
	}
	for _, slow := range []error{context.DeadlineExceeded, ErrQueued, ErrRunning, ErrUnresponsive} {
		if errors.Is(err, slow) {
			return false
		}
	}
	return IsFailure(err) && !isLocal(err) || statusOf(err) == http.StatusNotFound || isSystemDiagnostic(err)
}

func isSystemDiagnostic(err error) bool {
	return errors.Is(err, sru.SystemError) || errors.Is(err, sru.Unavailable)
}

// statusOf returns the HTTP status in an error, or 0.
func statusOf(err error) int {
	if status, ok := errors.AsType[*sru.StatusError](err); ok {
		return status.Code
	}
	return 0
}
