// Package netguard protects outgoing requests against server-side request forgery (SSRF).
// It checks the IP address that is dialled, so DNS rebinding cannot bypass the check.
package netguard

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptrace"
	"net/netip"
	"net/url"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
)

// ErrPrivate is the cause when an address is refused.
var ErrPrivate = message.Define("endpoint.private-address", "the URL leads to a private address, which the operator has not allowed with --allow-private")

// reserved are the ranges that are not on the internet, beyond those that netip knows.
var reserved = mustRanges("0.0.0.0/8", "100.64.0.0/10", "192.0.0.0/24", "198.18.0.0/15", "240.0.0.0/4", "::/96", "64:ff9b:1::/48", "fec0::/10")

var nat64, sixToFour = netip.MustParsePrefix("64:ff9b::/96"), netip.MustParsePrefix("2002::/16")

// IsPrivate reports whether an address is loopback, private, link-local, reserved or not unicast.
func IsPrivate(addr netip.Addr) bool {
	addr = canonical(addr)
	switch bytes := addr.As16(); {
	case nat64.Contains(addr):
		return IsPrivate(netip.AddrFrom4([4]byte(bytes[12:])))
	case sixToFour.Contains(addr):
		return IsPrivate(netip.AddrFrom4([4]byte(bytes[2:6])))
	}
	return !addr.IsGlobalUnicast() || addr.IsPrivate() || reserved.Contains(addr)
}

// A Guard is an [http.RoundTripper] that reaches public addresses, and of the private ones only
// those that the operator has allowed or [Named].
type Guard struct {
	unrestricted, restricted *http.Transport
	isPrivate                func(netip.Addr) bool
	allowed                  Ranges
}

// New returns a guard that keeps its connections alive.
func New(allowed Ranges) *Guard {
	g := &Guard{unrestricted: newTransport(nil), isPrivate: IsPrivate, allowed: allowed}
	g.restricted = newTransport(func(_, address string, _ syscall.RawConn) error {
		dialled, _ := netip.ParseAddrPort(address) // an invalid address counts as private
		return g.check(dialled.Addr())
	})
	g.restricted.Proxy = nil
	return g
}

func newTransport(control func(network, address string, c syscall.RawConn) error) *http.Transport {
	t := http.DefaultTransport.(*http.Transport).Clone()
	t.DialContext = (&net.Dialer{Timeout: 30 * time.Second, Control: control}).DialContext
	t.MaxIdleConns, t.MaxIdleConnsPerHost, t.MaxResponseHeaderBytes = 0, 256, 256<<10
	return t
}

func (g *Guard) check(addr netip.Addr) error {
	if g.isPrivate(addr) && !g.allowed.Contains(addr) {
		return ErrPrivate
	}
	return nil
}

type (
	namedKey   struct{}
	privateKey struct{}
)

// Named marks requests to a URL that the operator has configured. That URL may be private,
// in which case it may also redirect to private addresses.
func Named(ctx context.Context) context.Context { return context.WithValue(ctx, namedKey{}, true) }

// FromPrivate reports whether the response to a [Named] request has come from a private address.
func FromPrivate(resp *http.Response) bool {
	private, _ := resp.Request.Context().Value(privateKey{}).(*atomic.Bool)
	return private != nil && private.Load()
}

// RoundTrip implements [http.RoundTripper].
func (g *Guard) RoundTrip(req *http.Request) (*http.Response, error) {
	ctx := req.Context()
	unrestricted := ctx.Value(namedKey{}) != nil && (req.Response == nil || FromPrivate(req.Response))
	if proxy, _ := g.unrestricted.Proxy(req); proxy != nil {
		return g.throughProxy(req, unrestricted)
	}
	if !unrestricted {
		return g.restricted.RoundTrip(req)
	}
	private := new(atomic.Bool)
	ctx = httptrace.WithClientTrace(context.WithValue(ctx, privateKey{}, private), &httptrace.ClientTrace{GotConn: func(got httptrace.GotConnInfo) {
		private.Store(g.isPrivate(got.Conn.RemoteAddr().(*net.TCPAddr).AddrPort().Addr()))
	}})
	return g.unrestricted.RoundTrip(req.WithContext(ctx))
}

// throughProxy checks the local DNS result. A name that does not resolve locally is left to the proxy.
func (g *Guard) throughProxy(req *http.Request, unrestricted bool) (*http.Response, error) {
	addrs, _ := net.DefaultResolver.LookupNetIP(req.Context(), "ip", req.URL.Hostname())
	if !unrestricted && slices.ContainsFunc(addrs, func(addr netip.Addr) bool { return g.check(addr) != nil }) {
		return nil, fmt.Errorf("%s: %w", req.URL.Host, ErrPrivate)
	}
	private := new(atomic.Bool)
	private.Store(unrestricted && slices.ContainsFunc(addrs, g.isPrivate))
	return g.unrestricted.RoundTrip(req.WithContext(context.WithValue(req.Context(), privateKey{}, private)))
}

// CloseIdleConnections is called by [http.Client.CloseIdleConnections].
func (g *Guard) CloseIdleConnections() {
	g.unrestricted.CloseIdleConnections()
	g.restricted.CloseIdleConnections()
}

// ParseHTTP returns nil unless address is an http or https URL with a host.
func ParseHTTP(address string) *url.URL {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return nil
	}
	return u
}

// ErrPlainHTTP is what to tell the user in place of an error for which [IsPlainHTTP] is true.
var ErrPlainHTTP = message.Define("endpoint.plain-http", "the server responds in plain HTTP, not HTTPS; change https:// to http:// in its URL, or enable TLS on the server")

// IsPlainHTTP reports whether a request to an https address has reached a server without TLS.
// Some servers respond to the handshake with a status line, and others with a bare error page.
func IsPlainHTTP(err error) bool {
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	return notTLS || errors.Is(err, http.ErrSchemeMismatch)
}
