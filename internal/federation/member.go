package federation

import (
	"cmp"
	"context"
	"log/slog"
	"net/url"
	"strings"
	"sync/atomic"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/sru"
)

// An origin says how an endpoint has become a member.
type origin int

const (
	byOperator origin = iota
	byPrivateRegistry
	byPublicRegistry // may not list private addresses
)

type member struct {
	Listing
	origin   origin
	suggests bool
	client   *sru.Client
	log      *slog.Logger
	leave    context.CancelFunc

	scanned   firstAttempt
	described firstAttempt         // ends with the first scan that succeeds
	scan      atomic.Pointer[scan] // never nil

	scheduler *upstream.Scheduler
	health    *health

	controls        controls
	contextEvidence contextEvidence
	refusals        refusals
	cases           observedCases
}

func (f *Federation) newMember(l Listing, from origin, o Override) *member {
	config := f.config
	transport := f.newTransport(from != byPublicRegistry || o.URL != "")
	m := &member{Listing: l, origin: from, suggests: o.Suggest, log: config.Log, health: newHealth(l.URL),
		client: &sru.Client{HTTP: newClient(transport)}, scanned: newFirstAttempt(config.Timeout), described: newFirstAttempt(config.Timeout)}
	m.scheduler = upstream.New(f.ctx, upstream.Options{
		Concurrency: cmp.Or(max(o.Concurrency, 0), max(config.Concurrency, 0)),
		Timeout:     cmp.Or(o.Timeout, config.RequestTimeout),
		Transport:   transport,
		OnAttempt:   m.health.count,
		OnSuspend: func(cause error) {
			m.log.Warn("an endpoint is suspended after repeated failures", "endpoint", m.URL, "cause", publicCause(cause))
		},
		OnResume: func() { m.log.Info("a suspended endpoint has recovered", "endpoint", m.URL) },
	})

	var saved scan
	if f.scans.load(l.URL, &saved) && saved.Description != nil {
		m.client.Assume(saved.Description.Protocol)
	}
	m.scan.Store(f.withResources(m, saved))
	return m
}

func withoutCredentials(address string) string {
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

func sameURL(a, b string) bool {
	return strings.TrimSuffix(withoutCredentials(a), "/") == strings.TrimSuffix(withoutCredentials(b), "/")
}
