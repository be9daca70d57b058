package sru

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

const maxGetSize = 2000 // longer parameters go by POST

// maxSearchNodes bounds the XML nodes around the records of a response, which take far more memory
// than their markup. It allows for an endpoint that sends 5,000 records whatever it is asked for.
const maxSearchNodes = 1 << 17

const minResponseLimit = 8 << 20

// responseLimit is the size, once unpacked, past which a response counts as truncated. It grows with the
// records asked for, and with those before them, which some endpoints send too.
func responseLimit(params url.Values) int {
	const perRecord, most = 96 << 10, 32 << 20
	if params.Has("maximumTerms") {
		return minResponseLimit
	}
	start, _ := strconv.ParseInt(params.Get("startRecord"), 10, 32)
	count, err := strconv.ParseInt(params.Get("maximumRecords"), 10, 32)
	if err != nil {
		return most
	}
	return int(min(minResponseLimit+perRecord*(start+count), most))
}

func (c *Client) call(ctx context.Context, version Version, operation string, params url.Values) (*rawResponse, error) {
	resp, err := c.open(ctx, version, operation, params, "")
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	return read(ctx, resp, version, operation, params)
}

// open sends a request. SRU 2.0 has no version parameter, and CLARIN's servers reject one.
func (c *Client) open(ctx context.Context, version Version, operation string, params url.Values, token string) (*http.Response, error) {
	params.Set("operation", operation)
	if version != Version20 {
		params.Set("version", string(version))
	}
	resp, err := c.send(ctx, c.URL, params, token)
	if err == nil && lostParameters(resp.Request) {
		resp.Body.Close()
		return c.send(ctx, resp.Request.URL.String(), params, "")
	}
	return resp, err
}

func read(ctx context.Context, resp *http.Response, version Version, operation string, params url.Values) (*rawResponse, error) {
	limit := responseLimit(params)
	body, err := readBody(resp, limit)
	// What came before a broken connection is still worth reading.
	if err != nil && (len(body) == 0 || ctx.Err() != nil) {
		return nil, fmt.Errorf("reading the response: %w", err)
	}
	maxNodes := limit / 32
	if operation == opSearch {
		maxNodes = maxSearchNodes
	}
	_, media, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))
	return readResponse(body, maxNodes, media["charset"], resp.StatusCode, operation, version)
}

// readBody reads a small body of known length into a buffer of that size. It trusts no larger
// length, and [io.ReadAll] leaves less garbage than a buffer that doubles.
func readBody(resp *http.Response, limit int) ([]byte, error) {
	limited := io.LimitReader(resp.Body, int64(limit))
	if resp.ContentLength < 0 || resp.ContentLength > 64<<10 {
		return io.ReadAll(limited)
	}
	body := bytes.NewBuffer(make([]byte, 0, resp.ContentLength+bytes.MinRead))
	_, err := body.ReadFrom(limited)
	return body.Bytes(), err
}

// lostParameters is true after a redirect that dropped the query string, or made a GET of a POST.
func lostParameters(last *http.Request) bool {
	return last != nil && last.Response != nil && last.Method == http.MethodGet && !last.URL.Query().Has("operation")
}

func (c *Client) send(ctx context.Context, address string, params url.Values, token string) (*http.Response, error) {
	// Not every server reads "+" as a space.
	form := strings.ReplaceAll(params.Encode(), "+", "%20")
	method := http.MethodGet
	body := io.Reader(nil)
	if len(form) > maxGetSize {
		method = http.MethodPost
		body = strings.NewReader(form)
	}
	req, err := http.NewRequestWithContext(ctx, method, address, body)
	if err != nil {
		return nil, err
	}
	req.Header.Set("User-Agent", "Lexfed")
	req.Header.Set("Accept", "application/xml, text/xml, application/sru+xml, */*;q=0.1")
	req.URL.RawQuery = ownParameters(req.URL)
	if body != nil {
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded; charset=utf-8")
	} else {
		req.URL.RawQuery = strings.TrimPrefix(req.URL.RawQuery+"&"+form, "&")
	}
	client := cmp.Or(c.HTTP, http.DefaultClient)
	if token != "" {
		return sendToken(*client, req, token)
	}
	return client.Do(req)
}

// ownParameters returns those that are part of an endpoint's address. Registries also hold
// addresses that were copied from a browser, with an explain request on them.
func ownParameters(address *url.URL) string {
	if address.RawQuery == "" {
		return ""
	}
	params := address.Query()
	for _, name := range []string{"operation", "version", paramDescription} {
		params.Del(name)
	}
	return params.Encode()
}

// tokenHeader is where CLARIN's software puts a token, in place of Authorization.
const tokenHeader = "Authentication"

// ErrRedirected is the cause when a search with a token meets a redirect.
var ErrRedirected = errors.New("an access token is never forwarded after a redirect")

// sendToken follows no redirect. The token would reach a server that it is not meant for, and
// without it the response would silently lack the restricted hits.
func sendToken(client http.Client, req *http.Request, token string) (*http.Response, error) {
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	req.Header.Set(tokenHeader, "Bearer "+token)
	resp, err := client.Do(req)
	if err != nil {
		return nil, err
	}
	if to, err := resp.Location(); err == nil && resp.StatusCode/100 == 3 {
		resp.Body.Close()
		to.RawQuery = ""
		return nil, fmt.Errorf("the endpoint redirects to %.200q, but %w; register it under its final URL", to.Redacted(), ErrRedirected)
	}
	return resp, nil
}

func bearerToken(r *http.Request) string {
	for _, name := range []string{tokenHeader, "Authorization"} {
		if scheme, token, _ := strings.Cut(r.Header.Get(name), " "); strings.EqualFold(scheme, "Bearer") {
			return strings.TrimSpace(token)
		}
	}
	return ""
}
