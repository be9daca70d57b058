package federation

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// viaHeader lists the aggregators that a request has passed, so that none passes it on twice.
const viaHeader = "Lexfed-Via"

type viaKey struct{}

// responseBudget is the bytes of all responses that are being read. Decoding takes a few times as much.
const responseBudget = 48 << 20

// newTransport returns the transport for one endpoint or registry. One that the operator has named
// may have a private address.
func (f *Federation) newTransport(named bool) *upstream.Transport {
	network := cmp.Or[http.RoundTripper](f.config.Transport, f.guard)
	return &upstream.Transport{Base: headerTransport{network, f.id, named}, Budget: f.budget}
}

func newClient(transport http.RoundTripper) *http.Client {
	const maxRedirects = 10
	return &http.Client{Transport: transport, CheckRedirect: func(_ *http.Request, via []*http.Request) error {
		if len(via) >= maxRedirects {
			return msgRedirectLoop
		}
		return nil
	}}
}

// A headerTransport says in each request where it comes from.
type headerTransport struct {
	network http.RoundTripper
	id      string // of the aggregator
	named   bool
}

func (t headerTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	ctx := req.Context()
	if t.named {
		ctx = netguard.Named(ctx)
	}
	via, _ := ctx.Value(viaKey{}).(string)
	req = req.Clone(ctx)
	req.Header.Set(viaHeader, strings.TrimSpace(via+" "+t.id))
	if id := caller.From(ctx).RequestID; id != "" {
		req.Header.Set(caller.Header, id)
	}
	req.Header.Del("Referer") // after a redirect; it holds the query
	return t.network.RoundTrip(req)
}
