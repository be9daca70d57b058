package sru

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
)

// tokenHeader is where CLARIN's software puts a token, in place of Authorization.
const tokenHeader = "Authentication"

// ErrRedirected is the cause when a search with a token meets a redirect.
var ErrRedirected = errors.New("an access token is never sent on after a redirect")

// sendToken follows no redirect. The token would reach a server that it is not meant for, and
// without it the reply would silently lack the restricted hits.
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
		return nil, fmt.Errorf("the endpoint redirects to %.200q, but %w; register it under its final address", to.Redacted(), ErrRedirected)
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
