package federation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/url"
	"strings"
	"syscall"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

// plainly says what went wrong with a request. It leaves out the URL, which holds someone's query.
func plainly(err error) string {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	if suspended, ok := errors.AsType[*upstream.SuspendedError](err); ok {
		pause := max(math.Ceil(time.Until(suspended.Until).Seconds()), 1)
		return fmt.Sprintf("%v: %s; next attempt in %.0f s", suspended, causeOf(suspended.Cause), pause)
	}
	if timeout, ok := errors.AsType[*upstream.TimeoutError](err); ok {
		return timeout.Error()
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
	case upstream.IsFailure(err):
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
	if _, network := errors.AsType[net.Error](err); status || network { // a timeout is one too
		return plainly(err)
	}
	return "its reply cannot be read"
}
