package api

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/internal/web/retry"
	"github.com/lexfed/lexfed/lexcql"
)

// A Client searches through the API of the aggregator at a URL. It is safe for concurrent use.
type Client struct {
	URL, Token string

	lastReply atomic.Pointer[time.Time] // nil until the aggregator has answered
}

// Search is like [federation.Federation.Search], and has the same errors.
func (c *Client) Search(ctx context.Context, q federation.Query) (*federation.Result, error) {
	return c.post(ctx, "/search", formOf(q))
}

// Collect is like [federation.Federation.Collect].
func (c *Client) Collect(ctx context.Context, q federation.Query, most int) (*federation.Result, error) {
	form := formOf(q)
	form.Set("format", jsonFormat)
	form.Set("max", strconv.Itoa(most))
	return c.post(ctx, "/export", form)
}

func formOf(q federation.Query) url.Values {
	form := q.Values()
	if q.Wait != nil {
		form.Set("wait", strconv.FormatFloat(q.Wait.Seconds(), 'f', -1, 64))
	}
	if q.Retry {
		form.Set("retry", "true")
	}
	return form
}

// send waits for as long as the aggregator asks, up to a minute in all, so that a long word list
// keeps to its rate limit. It also waits out a short outage of an aggregator that has answered before.
func (c *Client) send(ctx context.Context, route string, form url.Values) (*http.Response, error) {
	for remaining := time.Minute; ; {
		resp, err := c.sendOnce(ctx, route, form)
		pause := c.pauseAfter(resp, err)
		remaining -= pause
		if pause <= 0 || remaining < 0 {
			return resp, err
		}
		if err == nil {
			resp.Body.Close()
		}
		if err := retry.Sleep(ctx, pause); err != nil {
			return nil, err
		}
	}
}

// pauseAfter returns how long to wait before another attempt, or 0 if there is to be none.
func (c *Client) pauseAfter(resp *http.Response, err error) time.Duration {
	if err == nil {
		pause := retry.After(resp)
		if pause > 0 || resp.StatusCode < http.StatusBadGateway {
			c.lastReply.Store(new(time.Now()))
			return pause
		}
	}
	if last := c.lastReply.Load(); last != nil && time.Since(*last) < upstream.ShortOutage {
		return time.Second / 2
	}
	return 0
}

func (c *Client) sendOnce(ctx context.Context, route string, form url.Values) (*http.Response, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, strings.TrimSuffix(c.URL, "/")+root+route, strings.NewReader(form.Encode()))
	if err != nil {
		return nil, err
	}
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	if c.Token != "" {
		req.Header.Set("Authorization", "Bearer "+c.Token)
	}
	resp, err := http.DefaultClient.Do(req)
	if netguard.IsPlainHTTP(err) {
		return nil, fmt.Errorf("%s: %w", c.URL, netguard.ErrPlainHTTP)
	}
	return resp, err
}

func (c *Client) post(ctx context.Context, route string, form url.Values) (*federation.Result, error) {
	resp, err := c.send(ctx, route, form)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, c.readProblem(resp)
	}
	result := new(federation.Result)
	if err := json.NewDecoder(resp.Body).Decode(result); err != nil {
		return nil, fmt.Errorf("%s does not respond like an aggregator; for an endpoint, use --endpoint: %w", c.URL, err)
	}
	return result, nil
}

func (c *Client) readProblem(resp *http.Response) error {
	var p Problem
	err := json.NewDecoder(resp.Body).Decode(&p)
	switch {
	case err != nil || p.Detail == "":
		return fmt.Errorf("%s responds with HTTP %s; if it is an endpoint and not an aggregator, use --endpoint", c.URL, resp.Status)
	case len(p.Errors) == 0:
		return &p
	}
	reason := &message.Message{Code: p.Code, Text: p.Errors[0].Message}
	if p.Position > 0 {
		return &lexcql.Error{Pos: p.Position, Message: reason.Text, Err: reason}
	}
	return message.InvalidParameter(strings.TrimPrefix(p.Errors[0].Location, "query."), reason)
}
