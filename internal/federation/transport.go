package federation

import (
	"context"
	"fmt"
	"math"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/caller"
	"github.com/lexfed/lexfed/internal/netguard"
	"github.com/lexfed/lexfed/internal/retryafter"
)

// viaHeader lists the aggregators that a request has passed, so that none passes it on twice.
const viaHeader = "Lexfed-Via"

type viaKey struct{}

const maxRetryAfter = 10 * time.Minute

// A transport carries the requests to one endpoint or registry, and honours its Retry-After.
type transport struct {
	guard     *netguard.Guard
	id        string // of the aggregator
	named     bool   // by the operator, so that it may have a private address
	notBefore atomic.Int64
	bulk      chan struct{} // see [bulkBody]
}

func newTransport(guard *netguard.Guard, id string, named bool) *transport {
	return &transport{guard: guard, id: id, named: named, bulk: make(chan struct{}, 1)}
}

func (t *transport) RoundTrip(req *http.Request) (*http.Response, error) {
	ctx := req.Context()
	if err := t.wait(ctx); err != nil {
		return nil, err
	}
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
	resp, err := t.guard.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	if pause := min(retryafter.Of(resp), maxRetryAfter); pause > 0 {
		t.notBefore.Store(max(t.notBefore.Load(), time.Now().Add(pause).UnixNano()))
	}
	resp.Body = &bulkBody{ReadCloser: resp.Body, ctx: ctx, turn: t.bulk}
	return resp, nil
}

// wait fails at once if the pause would take up most of the time that is left.
func (t *transport) wait(ctx context.Context) error {
	pause := time.Until(time.Unix(0, t.notBefore.Load()))
	if pause <= 0 {
		return nil
	}
	if deadline, ok := ctx.Deadline(); ok && pause > time.Until(deadline)/2 {
		return fmt.Errorf("%w, having asked for a pause that ends in %.0f s", errSuspended, math.Ceil(pause.Seconds()))
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}
