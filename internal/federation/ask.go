package federation

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"runtime/debug"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/caller"
	"github.com/lexfed/lexfed/sru"
)

const (
	retryPause = 100 * time.Millisecond // at most
	serialTime = time.Hour
)

// search asks the endpoint, and once more after a fault that may pass; a search changes nothing there.
// One that fails in company is asked again alone, and if that helps, gets one request at a time for a while.
func (m *member) search(ctx context.Context, req sru.Request, p pass) (*sru.Response, error) {
	slots := 1
	if time.Now().Unix() < m.serialUntil.Load() {
		slots = m.concurrency
	}
	resp, crowded, err := m.ask(ctx, req, p, slots)
	if crowded = crowded && overloaded(err); !crowded && !passing(err) {
		return resp, err
	}
	select {
	case <-ctx.Done():
		return nil, err
	case <-time.After(rand.N(retryPause)):
	}
	if crowded {
		slots = m.concurrency
	}
	resp, _, again := m.ask(ctx, req, p, slots)
	if again == nil && crowded {
		m.serialUntil.Store(time.Now().Add(serialTime).Unix())
		m.health.note("it has failed when it got several requests at once, and is then sent one at a time")
	}
	return resp, again
}

func (m *member) ask(ctx context.Context, req sru.Request, p pass, slots int) (resp *sru.Response, crowded bool, err error) {
	if m.breaker.pausing() {
		return nil, false, m.breaker.refusal()
	}
	queued := time.Now()
	if err := m.queue.acquire(ctx, userOf(ctx), slots); err != nil {
		return nil, false, err
	}
	defer m.queue.release(slots)
	if p.token != nil {
		if req.Token, err = p.token(); err != nil {
			return nil, false, err
		}
	}
	done, err := m.breaker.admit(ctx)
	if err != nil {
		return nil, false, err
	}
	crowded = m.active.Add(1) > 1
	sent := time.Now()
	resp, err = safely(m, func() (*sru.Response, error) { return m.client.Search(ctx, req) })
	crowded = m.active.Add(-1) > 0 || crowded

	outcome := err
	if errors.Is(err, context.DeadlineExceeded) && time.Since(queued) < m.timeout/2 {
		outcome = context.Canceled // by a caller with little time, such as a suggestion
	}
	done(outcome)
	m.health.count(sent.Sub(queued), time.Since(sent), outcome)
	if err == nil {
		m.scan.Load().nameLayers(resp.Records)
	}
	if err == nil && p.token == nil { // a flaw may quote from the reply, and flaws are public
		m.health.note(resp.Flaws...)
	}
	return resp, crowded, err
}

// userOf names whoever a request is for. Those who have logged in need not share with their campus.
func userOf(ctx context.Context) string {
	return cmp.Or(cmp.Or(auth.UserFrom(ctx), new(auth.User)).Key, caller.From(ctx).Client)
}

// safely keeps a reply that trips up its reader from ending the program.
func safely[T any](m *member, read func() (T, error)) (value T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			m.log.Error("reading a reply has failed; please report this", "endpoint", m.URL, "fault", fault, "stack", string(debug.Stack()))
			err = errors.New("its reply cannot be read")
		}
	}()
	return read()
}
