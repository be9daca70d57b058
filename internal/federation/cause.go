package federation

import (
	"context"
	"errors"
	"io"
	"math"
	"net"
	"net/url"
	"syscall"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

// describe returns the message for a failed request. It omits the URL, which contains a user's query.
func describe(err error) *message.Message {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	if suspended, ok := errors.AsType[*upstream.SuspendedError](err); ok {
		return msgSuspended.With(publicCause(suspended.Cause), wholeSeconds(time.Until(suspended.Until)))
	}
	if paused, ok := errors.AsType[*upstream.PausedError](err); ok {
		return msgPaused.With(wholeSeconds(paused.Left))
	}
	if timeout, ok := errors.AsType[*upstream.TimeoutError](err); ok {
		return msgTimeout.With(timeout.After)
	}
	if m, ok := errors.AsType[*message.Message](err); ok {
		return m
	}
	diagnostic, isDiagnostic := errors.AsType[*sru.Diagnostic](err)
	_, isStatus := errors.AsType[*sru.StatusError](err)
	_, isUnknownHost := errors.AsType[*net.DNSError](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return msgDeadline
	case errors.Is(err, syscall.ECONNREFUSED):
		return msgRefused
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, io.EOF):
		return msgClosed
	case netguard.IsPlainHTTP(err):
		return netguard.ErrPlainHTTP
	case isUnknownHost:
		return msgUnknownHost
	case isStatus:
		return msgHTTPStatus.With(err)
	case isDiagnostic && diagnostic.Details == errLoop.Details:
		return msgLoop
	case errors.Is(err, sru.Unavailable):
		return msgUnavailable.With(err)
	case isDiagnostic:
		return msgDiagnostic.With(err)
	}
	return msgOtherError.With(err)
}

func wholeSeconds(d time.Duration) int { return max(int(math.Ceil(d.Seconds())), 1) }

func outcomeOf(err error) string {
	switch {
	case err == nil:
		return "ok"
	case errors.Is(err, context.DeadlineExceeded):
		return "timeout"
	case upstream.IsFailure(err):
		return "error"
	}
	return "refused"
}

// publicCause is like [describe], but omits whatever the endpoint wrote, which may quote a user's query.
func publicCause(err error) *message.Message {
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		return msgDiagnostic.With(string(d.Code))
	}
	_, isStatus := errors.AsType[*sru.StatusError](err)
	_, isNetwork := errors.AsType[net.Error](err) // includes timeouts
	if isStatus || isNetwork {
		return describe(err)
	}
	return msgUnreadable
}
