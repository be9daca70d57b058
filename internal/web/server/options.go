package server

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// Options are the flags that all servers have. The zero value turns limits and request logging off.
type Options struct {
	RateLimit    float64          `group:"Limits" help:"Maximum requests per second from one client. The burst is ten times the rate. 0 turns off all per-client limits." default:"${rateLimit}" placeholder:"N"`
	RateExempt   []netguard.Range `group:"Limits" help:"IP addresses or CIDR ranges of clients that are exempt from the per-client limits." default:"127.0.0.0/8,::1" placeholder:"RANGE"`
	TrustedProxy []netguard.Range `group:"Limits" help:"IP addresses or CIDR ranges of reverse proxies whose X-Forwarded-For header is trusted." default:"127.0.0.0/8,::1" placeholder:"RANGE"`
	MaxRequests  int              `group:"Limits" help:"Maximum number of concurrent requests. One client may use a quarter of them. 0 turns the limit off." default:"256" placeholder:"N"`

	LogRequests bool `group:"Logging" help:"Log the method, route, status, size and duration of each request." default:"${logRequests}" negatable:""`
	LogQueries  bool `group:"Logging" help:"Include the search query in the request log. Needs --log-requests."`
}

// client identifies the sender of a request: by its /64 network in IPv6, where one host has many addresses.
func (o *Options) client(r *http.Request) string {
	addr := o.clientAddr(r)
	if network, _ := addr.Prefix(64); addr.Is6() && !netguard.Ranges(o.RateExempt).Contains(addr) {
		return network.String()
	}
	return addr.String()
}

// clientAddr follows X-Forwarded-For back through the trusted proxies. Earlier entries may be forged.
func (o *Options) clientAddr(r *http.Request) netip.Addr {
	addr := parseAddr(r.RemoteAddr)
	if forwarded := r.Header["X-Forwarded-For"]; forwarded != nil {
		for _, hop := range slices.Backward(strings.Split(strings.Join(forwarded, ","), ",")) {
			if !netguard.Ranges(o.TrustedProxy).Contains(addr) {
				break
			}
			addr = parseAddr(strings.TrimSpace(hop))
		}
	}
	return addr
}

// parseAddr accepts an address with or without a port. It returns the zero address for invalid text.
func parseAddr(text string) netip.Addr {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap()
	}
	addr, _ := netip.ParseAddr(text)
	return addr.Unmap()
}

func (o *Options) isExempt(client string) bool {
	addr, err := netip.ParseAddr(client)
	return err == nil && netguard.Ranges(o.RateExempt).Contains(addr)
}
