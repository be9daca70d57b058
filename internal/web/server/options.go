package server

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// Options are the flags that all servers have. The zero value limits and logs nothing.
type Options struct {
	RateLimit    float64          `group:"Limits" help:"Requests a second from one client, ten seconds' worth at once; 0 for any number." default:"${rateLimit}" placeholder:"N"`
	RateExempt   []netguard.Range `group:"Limits" help:"Clients to which that does not apply." default:"127.0.0.0/8,::1" placeholder:"RANGE"`
	TrustedProxy []netguard.Range `group:"Limits" help:"Proxies whose X-Forwarded-For names the client." default:"127.0.0.0/8,::1" placeholder:"RANGE"`
	MaxRequests  int              `group:"Limits" help:"Requests under way at once, a quarter of them from one client; 0 for any number." default:"256" placeholder:"N"`

	LogRequests bool `group:"Log" help:"Log each request's route, status and time." default:"${logRequests}" negatable:""`
	LogQueries  bool `group:"Log" help:"Log its query too."`
}

// client names the sender of a request. One in IPv6 has a whole network to choose addresses from.
func (o *Options) client(r *http.Request) string {
	addr := o.clientAddr(r)
	if network, _ := addr.Prefix(64); addr.Is6() && !netguard.Ranges(o.RateExempt).Contains(addr) {
		return network.String()
	}
	return addr.String()
}

// clientAddr goes back through the proxies as far as they are trusted. What lies beyond is the client's own claim.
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

// parseAddr takes an address with a port or without. All that are faulty become the same one.
func parseAddr(text string) netip.Addr {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap()
	}
	addr, _ := netip.ParseAddr(text)
	return addr.Unmap()
}

func (o *Options) exempts(client string) bool {
	addr, err := netip.ParseAddr(client)
	return err == nil && netguard.Ranges(o.RateExempt).Contains(addr)
}
