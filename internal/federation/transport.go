package federation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/lexfed/lexfed/internal/caller"
	"github.com/lexfed/lexfed/internal/netguard"
)

// viaHeader lists the aggregators that a request has passed, so that none passes it on twice.
const viaHeader = "Lexfed-Via"

type viaKey struct{}

const maxRetryAfter = 10 * time.Minute

// A transport carries the requests to one endpoint or registry, and honours its Retry-After.
type transport struct {
	guard     *netguard.Guard
	id        string // of the aggregator
	named     bool   // by the operator, so that it may have a private address
	notBefore atomic.Int64
}

func (t *transport) RoundTrip(req *http.Request) (*http.Response, error) {
	ctx := req.Context()
	if err := t.wait(ctx); err != nil {
		return nil, err
	}
	if t.named {
		ctx = netguard.Named(ctx)
	}
	via, _ := ctx.Value(viaKey{}).(string)
	req = req.Clone(ctx)
	req.Header.Set(viaHeader, strings.TrimSpace(via+" "+t.id))
	if id := caller.From(ctx).RequestID; id != "" {
		req.Header.Set(caller.Header, id)
	}
	req.Header.Del("Referer") // after a redirect; it holds the query
	resp, err := t.guard.RoundTrip(req)
	if err == nil && (resp.StatusCode == http.StatusTooManyRequests || resp.StatusCode == http.StatusServiceUnavailable) {
		t.notBefore.Store(max(t.notBefore.Load(), time.Now().Add(min(RetryAfter(resp.Header), maxRetryAfter)).UnixNano()))
	}
	return resp, err
}

// wait fails at once if the pause would take up most of the time that is left.
func (t *transport) wait(ctx context.Context) error {
	pause := time.Until(time.Unix(0, t.notBefore.Load()))
	if pause <= 0 {
		return nil
	}
	if deadline, ok := ctx.Deadline(); ok && pause > time.Until(deadline)/2 {
		return fmt.Errorf("%w, having asked for a pause that ends in %.0f s", errSuspended, math.Ceil(pause.Seconds()))
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}

// RetryAfter returns the pause that a reply asks for, or 0. A date is taken by the server's own clock.
func RetryAfter(header http.Header) time.Duration {
	if seconds, err := strconv.ParseUint(header.Get("Retry-After"), 10, 31); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(header.Get("Retry-After"))
	if err != nil {
		return 0
	}
	if now, err := http.ParseTime(header.Get("Date")); err == nil {
		return until.Sub(now)
	}
	return time.Until(until)
}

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
	case strings.HasPrefix(err.Error(), "stopped after"):
		return "it redirects in a circle"
	case unknownHost:
		return "it cannot be reached: its host name is unknown"
	}
	return err.Error()
}
