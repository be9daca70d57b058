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
	// MaxReply is the most bytes that are read of a reply, after decompression.
	MaxReply = 64 << 20
)

// A Remote is a server that the operator has named. Its errors never hold an address or a header,
// since these may hold secrets.
type Remote struct {
	client  http.Client
	headers http.Header
}

// NewRemote returns a client that sends these headers, in which it expands ${NAME}.
func NewRemote(headers map[string]string) (*Remote, error) {
	r := &Remote{headers: http.Header{"User-Agent": {"Lexfed"}}}
	for name, value := range headers {
		value, err := Expand(value, nil)
		if err != nil {
			return nil, fmt.Errorf("headers.%s: %w", name, err)
		}
		r.headers.Set(name, strings.TrimSpace(value))
	}
	r.client.Timeout = 5 * time.Minute // searches have less; this is for the start, and for a dump
	r.client.Transport = http.DefaultTransport.(*http.Transport).Clone()
	r.client.CheckRedirect = func(req *http.Request, via []*http.Request) error {
		if len(via) > maxRedirects {
			return fmt.Errorf("the server redirects more than %d times; name the final address", maxRedirects)
		}
		return SameServer(via[0].URL, req.URL)
	}
	return r, nil
}

// SameServer returns an error unless a link stays on its server. It may go from HTTP to HTTPS.
func SameServer(from, to *url.URL) error {
	if !strings.EqualFold(from.Host, to.Host) || to.Scheme != from.Scheme && to.Scheme != "https" {
		return errors.New("the server points to another one, which is not followed; name the final address")
	}
	return nil
}

// Escape makes text safe in any part of a URL.
func Escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

// ParseURL parses a web address.
func ParseURL(address string) (*url.URL, error) {
	u := netguard.ParseHTTP(address)
	if u == nil {
		return nil, errors.New("this is not a web address; give one that starts with http:// or https://")
	}
	return u, nil
}

// A Reply is a response with its body read.
type Reply struct {
	Status int
	Header http.Header
	Body   []byte
}

// Do sends a request.
func (r *Remote) Do(req *http.Request) (Reply, error) {
	maps.Copy(req.Header, r.headers)
	resp, err := r.client.Do(req)
	if withURL, ok := errors.AsType[*url.Error](err); ok {
		return Reply{}, withURL.Err
	}
	if err != nil {
		return Reply{}, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, MaxReply+1))
	if len(body) > MaxReply {
		err = fmt.Errorf("the reply is larger than the limit of %d MiB", MaxReply>>20)
	}
	return Reply{resp.StatusCode, resp.Header, body}, err
}

// Close drops the idle connections.
func (r *Remote) Close() error {
	r.client.CloseIdleConnections()
	return nil
}
