package adapter

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/sru"
)

// A visitor is whoever has sent a search, as far as a token tells.
type visitor struct {
	loggedIn   bool
	identifier string
	fault      error // of a token that is refused
}

// An addressed adapter knows its own URLs, without which it can accept no token.
type addressed struct {
	*Adapter
	addresses []string
}

func (a addressed) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	c := a.current.Load()
	if c == nil {
		return nil, errLoading
	}
	var v visitor
	if req.Token != "" && len(a.config.Trust) > 0 {
		v.identifier, v.fault = a.verifier.Verify(ctx, req.Token, a.addresses)
		if v.loggedIn = v.fault == nil; !v.loggedIn {
			a.log.InfoContext(ctx, "an access token is refused", "error", v.fault)
		}
	}
	resp, err := c.search(ctx, req, v)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok && d.Code == sru.Unavailable {
		// The cause may name hosts and accounts, so it is for the operator alone.
		a.log.WarnContext(ctx, "a source has failed", "error", err)
		return nil, d
	}
	return resp, err
}

// spellings returns an address, and for one on loopback also its other names.
func spellings(address string) []string {
	all := []string{address}
	if u, err := url.Parse(address); err == nil && slices.Contains([]string{"127.0.0.1", "::1", "localhost"}, u.Hostname()) {
		for _, host := range []string{"127.0.0.1", "localhost"} {
			u.Host = strings.TrimSuffix(net.JoinHostPort(host, u.Port()), ":")
			all = append(all, u.String())
		}
	}
	return all
}

// admit returns the part of scope that a visitor may search. The rest is passed over in silence,
// unless the visitor has named it or nothing else is left.
func (c *catalogue) admit(v visitor, pids []string, scope []*shelf) (admitted []*shelf, refusal *sru.Diagnostic) {
	for _, pid := range pids {
		if refusal := c.gates[pid].refusal(v); refusal != nil {
			refusal.Details = pid
			return nil, refusal
		}
	}
	for _, s := range scope {
		if why := c.gates[s.pid].refusal(v); why != nil {
			refusal = cmp.Or(refusal, why)
		} else {
			admitted = append(admitted, s)
		}
	}
	if len(admitted) == 0 {
		return nil, refusal
	}
	return admitted, nil
}
