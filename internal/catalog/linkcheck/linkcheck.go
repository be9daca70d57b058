// Package linkcheck finds out where the links of records lead, without burdening any host.
package linkcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"mime"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/internal/web/retry"
)

const (
	maxRedirects = 10
	maxHosts     = 100_000         // then all are forgotten, as strangers name the hosts that a portal checks
	maxBackOff   = 2 * time.Minute // a host that wants a longer rest has its answer recorded
)

// A Checker checks links. It is safe for concurrent use.
type Checker struct {
	// Transport is a [netguard.Guard] that allows no private address, if nil.
	Transport http.RoundTripper
	Pause     time.Duration // between one host's answer and the next request to it
	Timeout   time.Duration // for each answer; 20 seconds if 0

	hosts sync.Map // of host, by name
	met   atomic.Int64
}

var guard = sync.OnceValue(func() http.RoundTripper { return netguard.New(nil) })

// target returns the URL to ask for a link, or nil if HTTP does not reach it.
func target(link string) *url.URL {
	u, err := url.Parse(record.WebURL(link))
	if err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https" {
		return nil
	}
	u.RawQuery = strings.ReplaceAll(u.RawQuery, " ", "%20") // as browsers do
	return u
}

// Check follows a link, which may be a bare handle or DOI, to its end.
func (c *Checker) Check(ctx context.Context, link string) record.LinkState {
	state := record.LinkState{Fault: "it is not a well-formed web address"}
	if u := target(link); u != nil {
		// Many servers refuse HEAD, or hang up on it, and yet answer GET.
		resp, err := c.follow(ctx, http.MethodHead, u)
		if err != nil && !unreachable(err) || err == nil && resp.status >= 400 && resp.status != http.StatusTooManyRequests {
			resp, err = c.follow(ctx, http.MethodGet, u)
		}
		if state = (record.LinkState{Status: resp.status, MediaType: resp.mediaType}); err != nil {
			state.Fault = fmt.Sprintf("%.200v", err)
		}
	}
	state.Checked = time.Now().UTC().Truncate(time.Second)
	return state
}

func unreachable(err error) bool {
	op, _ := errors.AsType[*net.OpError](err)
	return op != nil && op.Op == "dial" || errors.Is(err, netguard.ErrPrivate) || errors.Is(err, errRedirects)
}

var errRedirects = fmt.Errorf("it redirects more than %d times", maxRedirects)

type answer struct {
	status              int
	mediaType, location string
	backOff             time.Duration
}

// follow takes each redirect as a request of its own, which waits its turn at its own host.
func (c *Checker) follow(ctx context.Context, method string, u *url.URL) (answer, error) {
	for range maxRedirects + 1 {
		a, err := c.ask(ctx, method, u)
		if a.backOff > 0 {
			a, err = c.ask(ctx, method, u)
		}
		if err != nil || a.status/100 != 3 || a.location == "" {
			return a, err
		}
		next, err := u.Parse(a.location)
		if err != nil {
			return answer{}, fmt.Errorf("it redirects to %.100q, which is not a well-formed web address", a.location)
		}
		if u = target(next.String()); u == nil {
			return a, nil // to FTP or the like
		}
	}
	return answer{}, errRedirects
}

// A host takes one request at a time. Its channel holds the time from which the next may be made.
type host chan time.Time

func (c *Checker) host(u *url.URL) host {
	fresh := make(host, 1)
	fresh <- time.Time{}
	h, known := c.hosts.LoadOrStore(strings.ToLower(u.Hostname()), fresh)
	if !known && c.met.Add(1)%maxHosts == 0 {
		c.hosts.Clear()
	}
	return h.(host)
}

// ask makes one request when it is the host's turn. It reads no body.
func (c *Checker) ask(ctx context.Context, method string, u *url.URL) (a answer, err error) {
	h, pause := c.host(u), c.Pause
	var turn time.Time
	select {
	case turn = <-h:
	case <-ctx.Done():
		return a, ctx.Err()
	}
	defer func() { h <- time.Now().Add(max(pause, a.backOff)) }()
	if err := retry.Sleep(ctx, time.Until(turn)); err != nil {
		return a, err
	}

	timeout := cmp.Or(c.Timeout, 20*time.Second)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	req := &http.Request{Method: method, URL: u, Header: http.Header{"User-Agent": {netguard.CatalogUserAgent}, "Accept": {"*/*"}}}
	resp, err := cmp.Or(c.Transport, guard()).RoundTrip(req.WithContext(ctx))
	switch {
	case errors.Is(err, netguard.ErrPrivate):
		pause = 0 // nothing was sent
		return a, netguard.ErrPrivate
	case errors.Is(err, context.DeadlineExceeded):
		return a, fmt.Errorf("there was no answer within %s", timeout)
	case err != nil:
		return a, err
	}
	defer resp.Body.Close()
	a = answer{status: resp.StatusCode, location: resp.Header.Get("Location")}
	a.mediaType, _, _ = mime.ParseMediaType(resp.Header.Get("Content-Type"))
	if rest := retry.After(resp); rest <= maxBackOff {
		a.backOff = rest
	} else {
		pause = max(pause, maxBackOff)
	}
	return a, nil
}
