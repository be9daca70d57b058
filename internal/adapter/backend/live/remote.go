package live

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

const (
	maxRedirects = 3
	// MaxResponse is the size limit for a response body in bytes, after decompression.
	MaxResponse = 64 << 20
)

// A Remote is an HTTP client for a configured server. Its errors never contain a URL or a header,
// since these may contain secrets.
type Remote struct {
	client  http.Client
	headers http.Header
}

// NewRemote returns a client that sends these headers, in which it expands ${NAME}.
func NewRemote(headers map[string]string) (*Remote, error) {
	r := &Remote{headers: http.Header{"User-Agent": {"Lexfed"}}}
	for name, value := range headers {
		value, err := ExpandEnv(value, nil)
		if err != nil {
			return nil, fmt.Errorf("headers.%s: %w", name, err)
		}
		r.headers.Set(name, strings.TrimSpace(value))
	}
	r.client.Timeout = 5 * time.Minute // for startup and dumps; searches have a shorter timeout
	r.client.Transport = http.DefaultTransport.(*http.Transport).Clone()
	r.client.CheckRedirect = func(req *http.Request, via []*http.Request) error {
		if len(via) > maxRedirects {
			return fmt.Errorf("the server redirects more than %d times; configure the final URL", maxRedirects)
		}
		return CheckSameServer(via[0].URL, req.URL)
	}
	return r, nil
}

// CheckSameServer returns an error if a link leads to another server. It may upgrade from HTTP to HTTPS.
func CheckSameServer(from, to *url.URL) error {
	if !strings.EqualFold(from.Host, to.Host) || to.Scheme != from.Scheme && to.Scheme != "https" {
		return errors.New("links and redirects to another server are not followed; configure the final URL")
	}
	return nil
}

// Escape makes text safe in any part of a URL.
func Escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

// ParseURL parses an HTTP or HTTPS URL.
func ParseURL(rawURL string) (*url.URL, error) {
	if u := netguard.ParseHTTP(rawURL); u != nil {
		return u, nil
	}
	return nil, errors.New("invalid URL; it must start with http:// or https://")
}

// A Response is an HTTP response whose body has been read.
type Response struct {
	Status int
	Header http.Header
	Body   []byte
}

// Do sends a request.
func (r *Remote) Do(req *http.Request) (Response, error) {
	maps.Copy(req.Header, r.headers)
	resp, err := r.client.Do(req)
	if withURL, ok := errors.AsType[*url.Error](err); ok {
		return Response{}, withURL.Err
	}
	if err != nil {
		return Response{}, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, MaxResponse+1))
	if len(body) > MaxResponse {
		err = fmt.Errorf("the response is larger than the limit of %d MiB", MaxResponse>>20)
	}
	return Response{resp.StatusCode, resp.Header, body}, err
}

// Close drops the idle connections.
func (r *Remote) Close() error {
	r.client.CloseIdleConnections()
	return nil
}
