package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/internal/web/retry"
)

// A server that says when to come back is obeyed up to this long, and this often in a row.
const (
	maxWait  = time.Hour
	maxWaits = 20
)

// A client asks one server.
type client struct {
	http    *http.Client
	log     *slog.Logger
	timeout time.Duration
	backoff retry.Backoff
	retries int
}

// A page is the body of a reply. It is good even with a [statusError].
type page struct {
	body    []byte
	charset string
}

type statusError struct {
	code int
	wait time.Duration
}

func (e *statusError) Error() string {
	return fmt.Sprintf("the server answers %d %s", e.code, http.StatusText(e.code))
}

// passing reports whether asking again may help.
func passing(err error) bool {
	if status, ok := errors.AsType[*statusError](err); ok {
		return status.code >= 500 && status.code != http.StatusNotImplemented || status.code == http.StatusTooManyRequests || status.code == http.StatusRequestTimeout
	}
	return err != nil && !errors.Is(err, errTooLarge) && !errors.Is(err, netguard.ErrPrivate)
}

// with returns u with more parameters.
func with(u *url.URL, params url.Values) *url.URL {
	all, longer := u.Query(), *u
	maps.Copy(all, params)
	longer.RawQuery = strings.ReplaceAll(all.Encode(), "+", "%20") // not every server reads "+" as a space
	return &longer
}

// without returns u without some parameters.
func without(u *url.URL, names ...string) *url.URL {
	params, shorter := u.Query(), *u
	for _, name := range names {
		params.Del(name)
	}
	shorter.RawQuery = params.Encode()
	return &shorter
}

// get asks until accept takes the outcome, or has a reason that will not pass.
func (c client) get(ctx context.Context, u *url.URL, accept func(page, error) error) error {
	for failures, waits := 0, 0; ; {
		err := accept(c.getOnce(ctx, u))
		if !passing(err) || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		wait := c.backoff.Pause(failures + 1)
		switch status, _ := errors.AsType[*statusError](err); {
		case status != nil && status.wait > maxWait:
			return fmt.Errorf("%w, and asks to wait for %s", err, status.wait)
		case status != nil && status.wait > 0 && waits < maxWaits:
			wait = status.wait
			waits++
		case failures >= c.retries:
			return err
		default:
			failures++
		}
		c.log.Info("waiting to ask again", "url", public(u), "cause", err, "wait", wait)
		if err := retry.Sleep(ctx, wait); err != nil {
			return err
		}
	}
}

func (c client) getOnce(ctx context.Context, u *url.URL) (p page, err error) {
	ctx, cancel := context.WithTimeoutCause(netguard.Named(ctx), c.timeout, fmt.Errorf("the reply takes longer than %s; raise --timeout", c.timeout))
	defer cancel()
	// The transport asks for gzip, and unpacks it.
	req := &http.Request{Method: http.MethodGet, URL: u, Header: http.Header{"User-Agent": {netguard.CatalogUserAgent}}}
	resp, err := c.http.Do(req.WithContext(ctx))
	if err != nil {
		return p, cmp.Or(context.Cause(ctx), errors.Unwrap(err), err)
	}
	defer resp.Body.Close()
	_, media, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))
	p.charset = media["charset"]
	if p.body, err = readAll(resp.Body, resp.ContentLength); resp.StatusCode != http.StatusOK {
		return p, &statusError{resp.StatusCode, retry.After(resp)}
	} else if err != nil {
		return p, fmt.Errorf("reading the reply: %w", cmp.Or(context.Cause(ctx), err))
	}
	return p, nil
}
