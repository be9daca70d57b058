// Package federation searches many endpoints at once. It discovers them, keeps their descriptions up to date, plans
// which resources get a query and in what form, sends the requests, and caches the responses. Package upstream
// decides when each request is sent.
package federation

import (
	"cmp"
	"context"
	"crypto/rand"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A Federation is safe for concurrent use.
type Federation struct {
	config    Config
	id        string // identifies it in the header that detects loops among aggregators
	guard     *netguard.Guard
	budget    *upstream.Budget
	cache     *cache
	scans     scanStore
	headwords headwordIndex

	ctx     context.Context
	stop    context.CancelFunc
	running sync.WaitGroup
	listed  firstAttempt // of the registry

	registryFailure atomic.Pointer[message.Message] // of the last attempt to read it
	activity        activity

	mu      sync.Mutex
	members []*member // copied on write
}

// Start returns a federation at once, and scans its endpoints in the background until it is closed.
func Start(config Config) (*Federation, error) {
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	config.RequestTimeout = cmp.Or(config.RequestTimeout, max(config.Timeout, DefaultRequestTimeout))
	config.ScanTimeout = cmp.Or(config.ScanTimeout, 10*time.Minute)
	config.Rescan = cmp.Or(config.Rescan, 12*time.Hour)
	config.Log = cmp.Or(config.Log, slog.Default())
	if config.Registry == "clarin" {
		config.Registry = clarinRegistry
	}
	if err := config.check(); err != nil {
		return nil, err
	}
	f := &Federation{config: config, id: rand.Text()[:12], guard: netguard.New(config.Private), budget: upstream.NewBudget(responseBudget),
		cache: newCache(config), scans: scanStore{config.StateDir, config.Log}}
	if config.PublicURL != "" {
		f.id = shortHash(config.PublicURL) // the same for all replicas
	}
	f.ctx, f.stop = context.WithCancel(context.Background())
	for _, address := range config.Endpoints {
		f.Add(address, Override{})
	}
	f.listed = newFirstAttempt(config.Timeout)
	if config.Registry == "" {
		f.listed.end()
	} else {
		f.running.Go(f.watchRegistry)
	}
	return f, nil
}

// Close cancels the requests running, stops the scans, and waits for those to end.
func (f *Federation) Close() {
	f.mu.Lock()
	f.stop()
	f.mu.Unlock()
	f.running.Wait()
	f.guard.CloseIdleConnections()
}

// Timeout returns how long a search waits, unless its query says otherwise.
func (f *Federation) Timeout() time.Duration { return f.config.Timeout }

// RequestTimeout returns how long a request may take once it is sent, unless its endpoint has an override.
func (f *Federation) RequestTimeout() time.Duration { return f.config.RequestTimeout }

// Ready reports whether every first scan is over, or has taken longer than a search would wait.
func (f *Federation) Ready() bool {
	return f.listed.isOver() && !slices.ContainsFunc(f.snapshot(), func(m *member) bool { return !m.scanned.isOver() })
}

// WaitReady waits until the federation is ready, or ctx is done.
func (f *Federation) WaitReady(ctx context.Context) {
	f.listed.wait(ctx)
	for _, m := range f.snapshot() {
		m.scanned.wait(ctx)
	}
}

// Add makes an endpoint a member, unless it already is one or is disabled. An override in the configuration replaces
// the defaults.
func (f *Federation) Add(address string, defaults Override) {
	f.join(Listing{URL: address}, byOperator, defaults)
}

func (f *Federation) join(l Listing, from origin, override Override) {
	address := l.URL
	if from == byOperator {
		l.URL = withoutCredentials(address)
	}
	if i := slices.IndexFunc(f.config.Overrides, func(o Override) bool { return sameURL(o.URL, l.URL) }); i >= 0 {
		override = f.config.Overrides[i]
	}
	l.Institution = cmp.Or(override.Institution, l.Institution)

	f.mu.Lock()
	defer f.mu.Unlock()
	if override.Off || f.ctx.Err() != nil || slices.ContainsFunc(f.members, func(m *member) bool { return sameURL(m.URL, l.URL) }) {
		return
	}
	m := f.newMember(l, from, override)
	m.client.URL = address
	ctx, leave := context.WithCancel(f.ctx)
	m.leave = leave
	f.members = append(slices.Clip(f.members), m)
	f.running.Go(func() { f.scanPeriodically(ctx, m) })
}

func (f *Federation) snapshot() []*member {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.members
}
