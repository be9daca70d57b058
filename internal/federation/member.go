package federation

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/lexfed/lexfed/sru"
)

const defaultConcurrency = 4

// A member is an endpoint in the federation.
type member struct {
	Listing
	registered bool
	client     *sru.Client
	leave      context.CancelFunc

	scanned firstTry
	scan    atomic.Pointer[scan] // never nil

	concurrency int64
	slots       *semaphore.Weighted
	active      atomic.Int64
	serial      atomic.Bool // it has been seen to fail only when it had company

	ignoresContext atomic.Bool // it has been seen to search only some of the resources that a request names

	health   health
	suggests bool
}

func (f *Federation) newMember(l Listing, registered bool, o Override) *member {
	m := &member{Listing: l, registered: registered, suggests: o.Suggest, client: &sru.Client{URL: l.URL, HTTP: f.http}, scanned: newFirstTry(f.config.Timeout)}
	m.concurrency = int64(cmp.Or(max(o.Concurrency, 0), defaultConcurrency))
	m.slots = semaphore.NewWeighted(m.concurrency)

	var saved scan
	if f.store.load(l.URL, &saved) && saved.Description != nil {
		m.client.Assume(saved.Description.Protocol)
	}
	m.scan.Store(f.withResources(m, saved))
	return m
}

func sameAddress(a, b string) bool { return strings.TrimSuffix(a, "/") == strings.TrimSuffix(b, "/") }

// search asks the endpoint within its limit of concurrent requests. One that fails as if overloaded
// is asked again alone, and if that helps, always gets one request at a time.
func (m *member) search(ctx context.Context, req sru.Request, p pass) (*sru.Response, error) {
	if m.serial.Load() {
		resp, _, err := m.ask(ctx, req, p, m.concurrency)
		return resp, err
	}
	resp, crowded, err := m.ask(ctx, req, p, 1)
	if crowded && overloaded(err) && ctx.Err() == nil {
		if resp, _, err = m.ask(ctx, req, p, m.concurrency); err == nil {
			m.serial.Store(true)
			m.health.note("it fails when it gets several requests at once, and is now sent one at a time")
		}
	}
	return resp, err
}

func (m *member) ask(ctx context.Context, req sru.Request, p pass, slots int64) (resp *sru.Response, crowded bool, err error) {
	queued := time.Now()
	if err := m.slots.Acquire(ctx, slots); err != nil {
		return nil, false, err
	}
	defer m.slots.Release(slots)
	if p.token != nil {
		if req.Token, err = p.token(); err != nil {
			return nil, false, err
		}
	}
	crowded = m.active.Add(1) > 1
	sent := time.Now()
	resp, err = m.client.Search(ctx, req)
	m.health.count(sent.Sub(queued), time.Since(sent), err)
	crowded = m.active.Add(-1) > 0 || crowded
	if err == nil {
		m.scan.Load().nameLayers(resp.Records)
	}
	if err == nil && p.token == nil { // a flaw may quote from the reply, and flaws are public
		m.health.note(resp.Flaws...)
	}
	return resp, crowded, err
}

func overloaded(err error) bool {
	if status, ok := errors.AsType[*sru.StatusError](err); ok {
		return status.Code >= http.StatusInternalServerError || status.Code == http.StatusTooManyRequests
	}
	_, network := errors.AsType[net.Error](err)
	return network || errors.Is(err, sru.SystemError) || errors.Is(err, sru.Unavailable)
}
