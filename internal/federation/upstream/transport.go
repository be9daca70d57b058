package upstream

import (
	"context"
	"net/http"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
)

const maxRetryAfter = 10 * time.Minute

// A Transport carries all requests to one server. It follows the server's Retry-After, and reads its
// responses within a budget. A response keeps its share of that until its body is closed.
type Transport struct {
	Base   http.RoundTripper
	Budget *Budget

	account account

	mu        sync.Mutex
	notBefore time.Time
}

// RoundTrip implements [http.RoundTripper].
func (t *Transport) RoundTrip(req *http.Request) (*http.Response, error) {
	if err := t.awaitPause(req.Context()); err != nil {
		return nil, err
	}
	resp, err := t.Base.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	if pause := retry.After(resp); pause > 0 {
		t.pauseFor(min(pause, maxRetryAfter))
	}
	resp.Body = &meteredBody{ReadCloser: resp.Body, ctx: req.Context(), budget: t.Budget, account: &t.account}
	return resp, nil
}

func (t *Transport) pauseFor(pause time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if end := time.Now().Add(pause); end.After(t.notBefore) {
		t.notBefore = end
	}
}

func (t *Transport) pauseLeft() time.Duration {
	t.mu.Lock()
	defer t.mu.Unlock()
	return time.Until(t.notBefore)
}

// awaitPause fails at once if the pause would take up most of the time that ctx has left.
func (t *Transport) awaitPause(ctx context.Context) error {
	pause := t.pauseLeft()
	if pause <= 0 {
		return nil
	}
	if deadline, ok := ctx.Deadline(); ok && pause > time.Until(deadline)/2 {
		return &PausedError{Left: pause}
	}
	return retry.Sleep(ctx, pause)
}
