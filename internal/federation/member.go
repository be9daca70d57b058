package federation

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// DefaultConcurrency is how many requests an endpoint gets at a time.
const DefaultConcurrency = 4

// An origin says how an endpoint has become a member.
type origin int

const (
	byOperator origin = iota
	byPrivateRegistry
	byPublicRegistry // whose word does not reach into the operator's network
)

// A member is an endpoint in the federation.
type member struct {
	Listing
	origin   origin
	suggests bool
	timeout  time.Duration
	client   *sru.Client
	log      *slog.Logger
	leave    context.CancelFunc

	scanned firstTry
	scan    atomic.Pointer[scan] // never nil

	concurrency int
	queue       queue
	active      atomic.Int64
	breaker     *breaker
	health      *health

	serialUntil    atomic.Int64 // it has been seen to fail only when it had company
	ignoresContext atomic.Bool  // it has been seen to search only some of the resources that a request names
}

func (f *Federation) newMember(l Listing, from origin, o Override) *member {
	m := &member{Listing: l, origin: from, suggests: o.Suggest, timeout: f.config.Timeout, log: f.config.Log, scanned: newFirstTry(f.config.Timeout),
		concurrency: cmp.Or(max(o.Concurrency, 0), max(f.config.Concurrency, 0), DefaultConcurrency), breaker: newBreaker(l.URL, f.config.Log), health: newHealth(l.URL)}
	m.queue.free = m.concurrency
	m.client = &sru.Client{HTTP: &http.Client{Transport: newTransport(f.guard, f.id, from != byPublicRegistry || o.URL != "")}}

	var saved scan
	if f.store.load(l.URL, &saved) && saved.Description != nil {
		m.client.Assume(saved.Description.Protocol)
	}
	m.scan.Store(f.withResources(m, saved))
	return m
}

// withoutLogin returns an endpoint's address as the public may see it.
func withoutLogin(address string) string {
	if !strings.Contains(address, "@") {
		return address
	}
	u, err := url.Parse(address)
	if err != nil || u.User == nil {
		return address
	}
	u.User = nil
	return u.String()
}

func sameAddress(a, b string) bool {
	return strings.TrimSuffix(withoutLogin(a), "/") == strings.TrimSuffix(withoutLogin(b), "/")
}
