package upstream

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
)

const (
	maxRead = 32 << 10
	// An endpoint may hold this fraction of the bytes that are free.
	shareDivisor = 8
)

// A Budget limits the bytes of all responses that are being read, from all endpoints.
//
// Once half of it is used, an endpoint may go on reading only while it holds less than a fraction
// of what is still free. So endless responses always leave room through which ordinary ones pass.
// Responses that all wait for each other would never end, so one at a time may exceed the budget.
type Budget struct {
	mu         sync.Mutex
	size, free int
	overBudget *meteredBody   // the one that may exceed the budget, or nil
	waiting    []*meteredBody // oldest first
}

// NewBudget returns a budget of size bytes.
func NewBudget(size int) *Budget { return &Budget{size: size, free: size} }

// An account is one endpoint's part of a budget, whose lock guards it.
type account struct{ held int }

// A meteredBody is charged for what has been read from it, until it is closed.
type meteredBody struct {
	io.ReadCloser
	ctx     context.Context
	budget  *Budget
	account *account
	held    int
	wanted  int           // the size of the next read, which is charged before it starts
	resume  chan struct{} // closed when that may start
}

func (b *meteredBody) Read(p []byte) (int, error) {
	p = p[:min(len(p), maxRead)]
	if resume := b.budget.reserve(b, len(p)); resume != nil {
		select {
		case <-resume:
		case <-b.ctx.Done():
			if errors.Is(b.ctx.Err(), context.DeadlineExceeded) {
				return 0, ErrNoMemory
			}
			return 0, b.ctx.Err()
		}
	}
	n, err := b.ReadCloser.Read(p)
	b.budget.refund(b, len(p)-n)
	return n, err
}

func (b *meteredBody) Close() error {
	b.budget.release(b)
	return b.ReadCloser.Close()
}

// reserve returns nil if a body may be read now, and otherwise a channel to wait for.
func (b *Budget) reserve(body *meteredBody, size int) <-chan struct{} {
	b.mu.Lock()
	defer b.mu.Unlock()
	body.wanted = size
	if b.grant(body) {
		return nil
	}
	body.resume = make(chan struct{})
	b.waiting = append(b.waiting, body)
	return body.resume
}

// grant charges a body for its next read, if that fits its share or no other exceeds the budget.
func (b *Budget) grant(body *meteredBody) bool {
	free := b.free
	if b.overBudget != nil {
		free += b.overBudget.held // which is beyond the budget, and must not hold up the others
	}
	if free < b.size/2 && body.account.held >= free/shareDivisor {
		if b.overBudget != nil && b.overBudget != body {
			return false
		}
		b.overBudget = body
	}
	b.charge(body, body.wanted)
	return true
}

func (b *Budget) charge(body *meteredBody, size int) {
	body.held += size
	body.account.held += size
	b.free -= size
}

func (b *Budget) refund(body *meteredBody, size int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.charge(body, -size)
}

func (b *Budget) release(body *meteredBody) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.charge(body, -body.held)
	if b.overBudget == body {
		b.overBudget = nil
	}
	b.waiting = slices.DeleteFunc(b.waiting, func(other *meteredBody) bool {
		if other != body && !b.grant(other) {
			return false
		}
		close(other.resume)
		return true
	})
}
