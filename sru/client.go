package sru

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/lexfed/lexfed/dataview"
)

// A Client is the endpoint at a URL. It detects the endpoint's protocol, and is safe for
// concurrent use. It sets no time limit: the context of each call should have one.
type Client struct {
	URL  string
	HTTP *http.Client // [http.DefaultClient] if nil

	protocol atomic.Pointer[Protocol]
}

// Assume sets the protocol from an earlier [Description], so that the client need not detect it.
func (c *Client) Assume(p Protocol) { c.protocol.Store(&p) }

// Search returns one page of hits. If the protocol is not known yet, it calls Explain first.
func (c *Client) Search(ctx context.Context, req Request) (*Response, error) {
	return c.negotiate(ctx, func(p Protocol) (*Response, error) { return c.search(ctx, p, req) })
}

// negotiate makes a request in the endpoint's protocol.
func (c *Client) negotiate(ctx context.Context, request func(Protocol) (*Response, error)) (*Response, error) {
	if c.protocol.Load() == nil {
		if _, err := c.Explain(ctx); err != nil {
			return nil, err
		}
	}
	protocol := *c.protocol.Load()
	resp, err := request(protocol)
	// An endpoint may describe itself as FCS 2, and yet search only in SRU 1.2.
	if protocol.SRU == Version20 && refusesVersion(err) {
		protocol.SRU = Version12
		if resp, retryErr := request(protocol); retryErr == nil {
			c.Assume(protocol)
			return resp, nil
		}
	}
	return resp, err
}

func refusesVersion(err error) bool {
	return errors.Is(err, UnsupportedVersion) || errors.Is(err, MissingParameter) || errors.Is(err, UnsupportedParameter)
}

func (c *Client) search(ctx context.Context, p Protocol, req Request) (*Response, error) {
	params := url.Values{
		"query":          {req.Query},
		"startRecord":    {strconv.Itoa(req.Offset + 1)},
		"maximumRecords": {strconv.Itoa(req.Limit)},
	}
	set := func(name string, values ...string) {
		if value := strings.Join(values, ","); value != "" {
			params.Set(name, value)
		}
	}
	if p.SRU == Version20 {
		set("queryType", string(cmp.Or(req.Type, CQL)))
		set("facetLimit", facetLimits(req.Facets)...)
	} else if req.Type == FCSQL {
		return nil, &Diagnostic{Code: UnsupportedValue, Details: "queryType", Message: "FCS-QL needs SRU 2.0, which this endpoint does not support"}
	}
	switch p.FCS {
	case Legacy:
		set("x-cmd-context", req.Context...)
	case FCS1, FCS2:
		set("recordSchema", dataview.Namespace)
		set(paramContext, req.Context...)
		set(paramViews, req.Views...)
	}
	if req.Rewrite && req.Type == FCSQL {
		set(paramRewrite, "true")
	}
	resp, err := c.open(ctx, p.SRU, opSearch, params, req.Token)
	if err != nil {
		return nil, err
	}
	// The body stays open while the records are decoded, for a transport that limits their memory.
	defer resp.Body.Close()
	r, err := read(ctx, resp, p.SRU, opSearch, params)
	if err != nil {
		return nil, err
	}
	return r.page(req)
}
