package federation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"syscall"

	"github.com/lexfed/lexfed/internal/netguard"
	"github.com/lexfed/lexfed/sru"
)

// plainly says what went wrong with a request. It leaves out the URL, which holds someone's query.
func plainly(err error) string {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	_, unknownHost := errors.AsType[*net.DNSError](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "it did not answer in time"
	case errors.Is(err, syscall.ECONNREFUSED):
		return "it cannot be reached: the connection was refused"
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, io.EOF):
		return "it closed the connection without an answer"
	case errors.Is(err, netguard.ErrPrivate):
		return netguard.ErrPrivate.Error()
	case netguard.IsPlainHTTP(err):
		return netguard.ErrPlainHTTP.Error()
	case strings.HasPrefix(err.Error(), "stopped after"):
		return "it redirects in a circle"
	case unknownHost:
		return "it cannot be reached: its host name is unknown"
	}
	return err.Error()
}

func outcomeOf(err error) string {
	switch {
	case err == nil:
		return "ok"
	case errors.Is(err, context.DeadlineExceeded):
		return "timeout"
	case isBreakdown(err):
		return "error"
	}
	return "refused"
}

// causeOf leaves out whatever an endpoint has written, since that may repeat someone's query.
func causeOf(err error) string {
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		return fmt.Sprintf("%.60s", string(d.Code))
	}
	_, status := errors.AsType[*sru.StatusError](err)
	if _, network := errors.AsType[net.Error](err); status || network {
		return plainly(err)
	}
	return "its reply cannot be read"
}

// passing is true of the faults that are quick, and often gone a moment later.
func passing(err error) bool {
	if status, ok := errors.AsType[*sru.StatusError](err); ok {
		return status.Code == http.StatusTooManyRequests || status.Code == http.StatusBadGateway || status.Code == http.StatusServiceUnavailable
	}
	return errors.Is(err, syscall.ECONNRESET) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

func overloaded(err error) bool {
	_, status := errors.AsType[*sru.StatusError](err)
	_, network := errors.AsType[*net.OpError](err)
	return status && isBreakdown(err) || network || passing(err) || errors.Is(err, sru.SystemError) || errors.Is(err, sru.Unavailable)
}

// isBreakdown is false if an endpoint has answered, if only to refuse the request.
func isBreakdown(err error) bool {
	if status, ok := errors.AsType[*sru.StatusError](err); ok {
		return status.Code >= http.StatusInternalServerError || status.Code == http.StatusTooManyRequests
	}
	_, refused := errors.AsType[*sru.Diagnostic](err)
	return err != nil && !refused && !errors.Is(err, sru.ErrRedirected)
}
