package netguard

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// CatalogUserAgent identifies the catalogue's requests to the operator of a server.
const CatalogUserAgent = "Lexfed-catalog (+https://github.com/lexfed/lexfed)"

// Confidential reports whether traffic to a URL is safe from interception: it uses TLS or loopback.
func Confidential(address string) bool {
	u, err := url.Parse(address)
	return err == nil && (u.Scheme == "https" || u.Scheme == "http" && IsLoopbackHost(u.Hostname()))
}

// IsLoopbackHost reports whether host is "localhost" or a loopback address.
func IsLoopbackHost(host string) bool {
	ip, _ := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || ip.IsLoopback()
}

// IsURL reports whether source is an HTTP URL, as opposed to a file name.
func IsURL(source string) bool {
	return strings.HasPrefix(source, "https://") || strings.HasPrefix(source, "http://")
}

var fetcher = &http.Client{CheckRedirect: func(req *http.Request, via []*http.Request) error {
	if Confidential(via[0].URL.String()) && !Confidential(req.URL.String()) {
		return errors.New("redirected to a URL without TLS")
	}
	if len(via) >= 10 {
		return errors.New("too many redirects")
	}
	return nil
}}

// Fetch downloads at most limit bytes from a URL that the operator has configured. It refuses a
// redirect from a [Confidential] URL to one that is not.
func Fetch(ctx context.Context, address string, limit int) ([]byte, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	req.Header.Set("User-Agent", "Lexfed")
	resp, err := fetcher.Do(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server responded with HTTP %d", resp.StatusCode)
	}
	data, err := io.ReadAll(io.LimitReader(resp.Body, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the response is larger than %d MiB", limit>>20)
	}
	return data, err
}
