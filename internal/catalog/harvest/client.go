package harvest

import (
	"cmp"
	"context"
	"crypto/sha256"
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

// Retry-After is obeyed up to this long, and this many times in a row.
const (
	maxWait  = time.Hour
	maxWaits = 20
)

type client struct {
	http    *http.Client
	log     *slog.Logger
	timeout time.Duration
	backoff retry.Backoff
	retries int
}

// A response holds the body, which is set even with a [statusError].
type response struct {
	body    []byte
	charset string
}

type statusError struct {
	code int
	wait time.Duration
}

func (e *statusError) Error() string {
	return fmt.Sprintf("the server responded with %d %s", e.code, http.StatusText(e.code))
}

func isTransient(err error) bool {
	if status, ok := errors.AsType[*statusError](err); ok {
		return status.code >= 500 && status.code != http.StatusNotImplemented || status.code == http.StatusTooManyRequests || status.code == http.StatusRequestTimeout
	}
	return err != nil && !errors.Is(err, errTooLarge) && !errors.Is(err, netguard.ErrPrivate)
}

func withParams(u *url.URL, params url.Values) *url.URL {
	all := u.Query()
	longer := *u
	maps.Copy(all, params)
	longer.RawQuery = strings.ReplaceAll(all.Encode(), "+", "%20") // not every server reads "+" as a space
	return &longer
}

func withoutParams(u *url.URL, names ...string) *url.URL {
	params := u.Query()
	shorter := *u
	for _, name := range names {
		params.Del(name)
	}
	shorter.RawQuery = params.Encode()
	return &shorter
}

// get retries until accept returns nil or an error that is not transient.
func (c client) get(ctx context.Context, u *url.URL, accept func(response, error) error) error {
	for failures, waits := 0, 0; ; {
		err := accept(c.getOnce(ctx, u))
		if !isTransient(err) || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		wait := c.backoff.Pause(failures + 1)
		switch status, _ := errors.AsType[*statusError](err); {
		case status != nil && status.wait > maxWait:
			return fmt.Errorf("%w, and a Retry-After of %s", err, status.wait)
		case status != nil && status.wait > 0 && waits < maxWaits:
			wait = status.wait
			waits++
		case failures >= c.retries:
			return err
		default:
			failures++
		}
		c.log.Info("request failed; waiting to retry", "url", withoutCredentials(u), "cause", err, "wait", wait)
		if err := retry.Sleep(ctx, wait); err != nil {
			return err
		}
	}
}

func (c client) getOnce(ctx context.Context, u *url.URL) (p response, err error) {
	ctx, cancel := context.WithTimeoutCause(netguard.Named(ctx), c.timeout, fmt.Errorf("the response took longer than %s; raise --timeout", c.timeout))
	defer cancel()
	// The transport requests and decompresses gzip.
	req := &http.Request{Method: http.MethodGet, URL: u, Header: http.Header{"User-Agent": {netguard.CatalogUserAgent}}}
	resp, err := c.http.Do(req.WithContext(ctx))
	if err != nil {
		return p, cmp.Or(context.Cause(ctx), errors.Unwrap(err), err)
	}
	defer resp.Body.Close()
	_, media, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))
	p.charset = media["charset"]
	p.body, err = readAll(resp.Body, resp.ContentLength)
	if resp.StatusCode != http.StatusOK {
		return p, &statusError{resp.StatusCode, retry.After(resp)}
	} else if err != nil {
		return p, fmt.Errorf("reading the response: %w", cmp.Or(context.Cause(ctx), err))
	}
	return p, nil
}

// maxIdlePages is generous, since a server that filters its pages may send many empty ones.
const maxIdlePages = 200

var errLoop = errors.New("the server returns the same pages in an endless loop; report this to its operator")

type loopGuard struct {
	tokens map[[sha256.Size]byte]string // by the hash of the page that they came with
	idle   int
}

// check takes the identifiers of a page's records, and the token for the next page. The token alone is
// not enough: some servers send the same one throughout, and others a new one for ever.
func (g *loopGuard) check(records []string, token string) error {
	content := sha256.Sum256([]byte(strings.Join(records, "\n")))
	earlier, repeated := g.tokens[content]
	g.idle++
	if !repeated {
		g.idle = 0
	}
	if repeated && earlier == token && len(records) > 0 || g.idle > maxIdlePages {
		return errLoop
	}
	if g.tokens == nil {
		g.tokens = map[[sha256.Size]byte]string{}
	}
	g.tokens[content] = token
	return nil
}
