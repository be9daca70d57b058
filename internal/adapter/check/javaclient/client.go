// Package javaclient tells whether CLARIN's Java client, on which the official aggregator and the
// endpoint validator are built, can read an endpoint.
//
// That client reads a reply as a stream, in a fixed order and with fixed namespaces, and drops all
// of it at the first surprise. This package sends the official aggregator's requests, and lists every
// such surprise. It follows the behaviour of fcs-sru-client 2.5 and fcs-simple-client 2.6.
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

// maxReplySize is ours.
const maxReplySize = 32 << 20

// An Error is why the Java client fails on one request.
type Error struct {
	URL      string
	Problems []string // each with what to change
	Received bool     // the problems are in a reply with HTTP 200, and not in getting one
}

func (e *Error) Error() string { return strings.Join(e.Problems, "; ") }

// A Client makes the official aggregator's requests. Its methods fail with an [*Error].
// It does not take the Java client's User-Agent, since the validator has another.
type Client struct {
	URL  string
	HTTP *http.Client
}

// Explain asks for the description in SRU 1.2, and in 2.0 if the endpoint answers in that.
func (c *Client) Explain(ctx context.Context) (*Description, error) {
	params := url.Values{"x-fcs-endpoint-description": {"true"}}
	version := sru.Version12
	address, body, err := c.get(ctx, version, "explain", params)
	if err == nil && isSRU2(body) {
		version = sru.Version20
		address, body, err = c.get(ctx, version, "explain", params)
	}
	if err != nil {
		return nil, &Error{URL: address, Problems: []string{err.Error()}}
	}
	d, problems := ReadExplain(body, version)
	if problems != nil {
		return nil, &Error{URL: address, Problems: problems, Received: true}
	}
	return d, nil
}

// Search asks in the version of SRU that goes with the generation of a description.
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
	address, body, err := c.get(ctx, version, "searchRetrieve", params)
	if err != nil {
		return nil, &Error{URL: address, Problems: []string{err.Error()}}
	}
	page, problems := ReadSearch(body, version)
	if problems != nil {
		return nil, &Error{URL: address, Problems: problems, Received: true}
	}
	return page, nil
}

// get names neither operation nor version in SRU 2.0, and keeps any parameters of the endpoint's address.
func (c *Client) get(ctx context.Context, version sru.Version, operation string, params url.Values) (address string, body []byte, err error) {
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

// withoutURL gives the same failure the same words in every request.
func withoutURL(err error) error {
	wrapper, wrapped := errors.AsType[*url.Error](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("there is no answer in time; the official aggregator waits %v for a search", searchTimeout)
	case wrapped:
		return wrapper.Err
	}
	return err
}

func (c *Client) download(ctx context.Context, address string) ([]byte, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	client := *c.HTTP
	client.CheckRedirect = func(_ *http.Request, via []*http.Request) error {
		if len(via) > maxRedirects {
			return fmt.Errorf("there are more than %d redirects; register the final address", maxRedirects)
		}
		return nil
	}
	resp, err := client.Do(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the reply has the HTTP status %d; send 200, also with a diagnostic", resp.StatusCode)
	}
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxReplySize+1))
	if len(body) > maxReplySize {
		return nil, fmt.Errorf("the reply is larger than %d MiB, and was not checked", maxReplySize>>20)
	}
	return body, err
}
