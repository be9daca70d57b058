// Package javaclient tells whether CLARIN's Java client, on which the official aggregator and the
// endpoint validator are built, can read an endpoint.
//
// That client reads a response as a stream, in a fixed order and with fixed namespaces, and discards
// all of it at the first unexpected construct. This package sends the official aggregator's requests,
// and lists every such construct. It models fcs-sru-client 2.5 and fcs-simple-client 2.6.
package javaclient

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// The official aggregator's limits.
const (
	maxRedirects  = 4
	searchTimeout = 30 * time.Second
)

// maxResponseSize is a limit of this package, not of the Java client.
const maxResponseSize = 32 << 20

// An Error is why the Java client fails on one request.
type Error struct {
	URL      string
	Problems []string // each includes its remedy
	Received bool     // a response with HTTP 200 arrived, and the problems are in its body
}

func (e *Error) Error() string { return strings.Join(e.Problems, "; ") }

// A Client makes the official aggregator's requests. Its methods fail with an [*Error].
// It does not send the Java client's User-Agent, since the validator sends a different one.
type Client struct {
	URL  string
	HTTP *http.Client
}

// Explain requests the description in SRU 1.2, and again in 2.0 if the endpoint responds in 2.0.
func (c *Client) Explain(ctx context.Context) (*Description, error) {
	params := url.Values{"x-fcs-endpoint-description": {"true"}}
	version := sru.Version12
	requestURL, body, err := c.get(ctx, version, "explain", params)
	if err == nil && isSRU2(body) {
		version = sru.Version20
		requestURL, body, err = c.get(ctx, version, "explain", params)
	}
	if err != nil {
		return nil, &Error{URL: requestURL, Problems: []string{err.Error()}}
	}
	d, problems := ReadExplain(body, version)
	if problems != nil {
		return nil, &Error{URL: requestURL, Problems: problems, Received: true}
	}
	return d, nil
}

// Search uses the SRU version that belongs to the description's FCS version.
func (c *Client) Search(ctx context.Context, d *Description, req sru.Request) (*Page, error) {
	ctx, cancel := context.WithTimeout(ctx, searchTimeout)
	defer cancel()
	params := url.Values{
		"query": {req.Query}, "startRecord": {strconv.Itoa(req.Offset + 1)}, "maximumRecords": {strconv.Itoa(req.Limit)},
		"recordSchema": {dataview.Namespace}, "x-fcs-context": {strings.Join(req.Context, ",")},
	}
	version := sru.Version12
	if d.Generation == sru.FCS2 {
		version = sru.Version20
	}
	if req.Type == sru.LexCQL || req.Type == sru.FCSQL {
		params.Set("queryType", string(req.Type))
	}
	requestURL, body, err := c.get(ctx, version, "searchRetrieve", params)
	if err != nil {
		return nil, &Error{URL: requestURL, Problems: []string{err.Error()}}
	}
	page, problems := ReadSearch(body, version)
	if problems != nil {
		return nil, &Error{URL: requestURL, Problems: problems, Received: true}
	}
	return page, nil
}

// get sends neither operation nor version in SRU 2.0, and keeps any parameters of the endpoint's URL.
func (c *Client) get(ctx context.Context, version sru.Version, operation string, params url.Values) (requestURL string, body []byte, err error) {
	u, err := url.Parse(c.URL)
	if err != nil {
		return c.URL, nil, err
	}
	query := params.Encode()
	if version != sru.Version20 {
		query = "operation=" + operation + "&version=" + string(version) + "&" + query
	}
	u.RawQuery = strings.TrimPrefix(u.RawQuery+"&"+query, "&")
	body, err = c.download(ctx, u.String())
	return u.Redacted(), body, withoutURL(err)
}

// withoutURL makes the message of a failure the same for every request, so that it is reported once.
func withoutURL(err error) error {
	wrapper, wrapped := errors.AsType[*url.Error](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the request timed out; the official aggregator waits %v for a search", searchTimeout)
	case wrapped:
		return wrapper.Err
	}
	return err
}

func (c *Client) download(ctx context.Context, requestURL string) ([]byte, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, requestURL, nil)
	if err != nil {
		return nil, err
	}
	client := *c.HTTP
	client.CheckRedirect = func(_ *http.Request, via []*http.Request) error {
		if len(via) > maxRedirects {
			return fmt.Errorf("the request was redirected more than %d times; register the final URL", maxRedirects)
		}
		return nil
	}
	resp, err := client.Do(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the response has the HTTP status %d; send 200, also with a diagnostic", resp.StatusCode)
	}
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxResponseSize+1))
	if len(body) > maxResponseSize {
		return nil, fmt.Errorf("the response is larger than %d MiB, and was not checked", maxResponseSize>>20)
	}
	return body, err
}
