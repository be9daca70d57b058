// Package linkcheck checks the links of records, with one request at a time to each host.
package linkcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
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
	defaultTimeout = 20 * time.Second
	maxRedirects   = 10
	maxHosts       = 100_000         // then the table is cleared, since anonymous users can add hosts
	maxBackOff     = 2 * time.Minute // with a longer Retry-After, the response is recorded without a retry
)

// A Checker checks links. It is safe for concurrent use.
type Checker struct {
	// Transport is a [netguard.Guard] that allows no private address, if nil.
	Transport http.RoundTripper
	Pause     time.Duration // between a host's response and the next request to it
	Timeout   time.Duration // for each response; 20 seconds if 0

	hosts     sync.Map // of host, by name
	hostCount atomic.Int64
}

var guard = sync.OnceValue(func() http.RoundTripper { return netguard.New(nil) })

// target returns the URL to request for a link, or nil if it is not an HTTP link.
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
	state := record.LinkState{Error: "the link is not a valid URL"}
	if u := target(link); u != nil {
		// Many servers reject HEAD, or close the connection, but respond to GET.
		resp, err := c.follow(ctx, http.MethodHead, u)
		if err != nil && !unreachable(err) || err == nil && resp.status >= 400 && resp.status != http.StatusTooManyRequests {
			resp, err = c.follow(ctx, http.MethodGet, u)
		}
		state = record.LinkState{Status: resp.status, MediaType: resp.mediaType}
		if err != nil {
			state.Error = fmt.Sprintf("%.200v", err)
		}
	}
	state.Checked = time.Now().UTC().Truncate(time.Second)
	return state
}

func unreachable(err error) bool {
	op, _ := errors.AsType[*net.OpError](err)
	return op != nil && op.Op == "dial" || errors.Is(err, netguard.ErrPrivate) || errors.Is(err, errRedirects)
}

var errRedirects = fmt.Errorf("the link redirects more than %d times", maxRedirects)

type response struct {
	status              int
	mediaType, location string
	backOff             time.Duration
}

// follow sends a separate request for each redirect, so that the limits of its host apply.
func (c *Checker) follow(ctx context.Context, method string, u *url.URL) (response, error) {
	for range maxRedirects + 1 {
		a, err := c.request(ctx, method, u)
		if a.backOff > 0 {
			a, err = c.request(ctx, method, u)
		}
		if err != nil || a.status/100 != 3 || a.location == "" {
			return a, err
		}
		next, err := u.Parse(a.location)
		if err != nil {
			return response{}, fmt.Errorf("the link redirects to %.100q, which is not a valid URL", a.location)
		}
		u = target(next.String())
		if u == nil {
			return a, nil // to FTP or the like
		}
	}
	return response{}, errRedirects
}

// A host is a lock for one request at a time. Its channel holds the earliest time for the next request.
type host chan time.Time

func (c *Checker) host(u *url.URL) host {
	fresh := make(host, 1)
	fresh <- time.Time{}
	h, known := c.hosts.LoadOrStore(strings.ToLower(u.Hostname()), fresh)
	if !known && c.hostCount.Add(1)%maxHosts == 0 {
		c.hosts.Clear()
	}
	return h.(host)
}

func (c *Checker) request(ctx context.Context, method string, u *url.URL) (a response, err error) {
	h := c.host(u)
	pause := c.Pause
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

	timeout := cmp.Or(c.Timeout, defaultTimeout)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	req := &http.Request{Method: method, URL: u, Header: http.Header{"User-Agent": {netguard.CatalogUserAgent}, "Accept": {"*/*"}}}
	resp, err := cmp.Or(c.Transport, guard()).RoundTrip(req.WithContext(ctx))
	switch {
	case errors.Is(err, netguard.ErrPrivate):
		pause = 0 // nothing was sent
		return a, netguard.ErrPrivate
	case errors.Is(err, context.DeadlineExceeded):
		return a, fmt.Errorf("no response within %s", timeout)
	case err != nil:
		return a, err
	}
	defer resp.Body.Close()
	a = response{status: resp.StatusCode, location: resp.Header.Get("Location")}
	a.mediaType, _, _ = mime.ParseMediaType(resp.Header.Get("Content-Type"))
	if retryAfter := retry.After(resp); retryAfter <= maxBackOff {
		a.backOff = retryAfter
	} else {
		pause = max(pause, maxBackOff)
	}
	return a, nil
}

// Fetch downloads up to limit bytes from a link. Like a check, it rejects private addresses.
func (c *Checker) Fetch(ctx context.Context, link string, limit int64) ([]byte, error) {
	u := target(link)
	if u == nil {
		return nil, errors.New("the link is not a URL, handle or DOI")
	}
	// A repository's handle resolves to an HTML page unless CMDI is requested.
	req := &http.Request{Method: http.MethodGet, URL: u, Header: http.Header{
		"User-Agent": {netguard.CatalogUserAgent}, "Accept": {"application/x-cmdi+xml, application/xml;q=0.9, text/xml;q=0.9, */*;q=0.1"},
	}}
	client := http.Client{Transport: cmp.Or(c.Transport, guard()), Timeout: cmp.Or(c.Timeout, defaultTimeout)}
	resp, err := client.Do(req.WithContext(ctx))
	if errors.Is(err, netguard.ErrPrivate) {
		return nil, netguard.ErrPrivate // does not reveal the resolved address
	} else if err != nil {
		return nil, cmp.Or(errors.Unwrap(err), err)
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server responded with %d %s", resp.StatusCode, http.StatusText(resp.StatusCode))
	}
	return io.ReadAll(io.LimitReader(resp.Body, limit))
}
