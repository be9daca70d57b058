// Package federation asks many endpoints at once. It finds them, keeps their descriptions fresh,
// plans who can answer a query and how, fans it out under one deadline, and caches the replies.
package federation

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/netguard"
	"github.com/lexfed/lexfed/ranking"
)

// A Config says who is in a federation, and how patient it is. Zero values mean the defaults.
type Config struct {
	Endpoints []string
	Registry  string // the address of a centre registry, or "clarin"
	Overrides []Override
	PublicURL string
	Login     *Login          // nil if nobody can log in
	Private   netguard.Ranges // the private addresses that a registry or a redirect may lead to

	Weights     map[string]float64 // for the ranking: by resource ID, PID, endpoint or institution
	Concordance *ranking.Concordance

	Timeout     time.Duration // for a whole search
	ScanTimeout time.Duration // for describing one endpoint
	Rescan      time.Duration
	Concurrency int // requests to one endpoint at a time

	CacheTTL  time.Duration // no cache if zero
	CacheSize int           // in bytes
	Shared    kv.Store      // a second cache, of all replicas; nil if there is none
	StateDir  string        // descriptions are kept here across restarts, if it is set

	Log *slog.Logger
}

// An Override is the operator's word on one endpoint, however that joined.
type Override struct {
	URL         string `yaml:"url"`
	Off         bool   `yaml:"off"`
	Concurrency int    `yaml:"concurrency"`
	Institution string `yaml:"institution"`
	Suggest     bool   `yaml:"suggest"` // it may be asked on every keystroke
}

// A Federation is safe for concurrent use.
type Federation struct {
	config Config
	id     string // by which it knows itself among the aggregators that a request has passed
	guard  *netguard.Guard
	cache  *cache
	store  store
	lemmas lemmas

	ctx     context.Context
	stop    context.CancelFunc
	running sync.WaitGroup
	listed  firstTry // of the registry

	mu      sync.Mutex
	members []*member // replaced, never changed
}

// Start returns a federation at once, and scans its endpoints in the background until it is closed.
func Start(config Config) (*Federation, error) {
	config.Timeout = cmp.Or(config.Timeout, 10*time.Second)
	config.ScanTimeout = cmp.Or(config.ScanTimeout, 10*time.Minute)
	config.Rescan = cmp.Or(config.Rescan, 12*time.Hour)
	config.Log = cmp.Or(config.Log, slog.Default())
	if config.Registry == "clarin" {
		config.Registry = clarinRegistry
	}
	if err := config.check(); err != nil {
		return nil, err
	}
	f := &Federation{config: config, id: rand.Text()[:12], guard: netguard.New(config.Private), cache: newCache(config), store: store{config.StateDir, config.Log}}
	if config.PublicURL != "" {
		f.id = shortHash(config.PublicURL) // the same for all replicas
	}
	f.ctx, f.stop = context.WithCancel(context.Background())
	for _, address := range config.Endpoints {
		f.Add(address, Override{})
	}
	if f.listed = newFirstTry(config.Timeout); config.Registry == "" {
		f.listed.end()
	} else {
		f.running.Go(f.followRegistry)
	}
	return f, nil
}

// ErrConfig is the cause when a configuration is faulty.
var ErrConfig = errors.New("is not an http or https URL; write it as in http://localhost:8081/")

func (c *Config) check() error {
	addresses := slices.Clone(c.Endpoints)
	for _, o := range c.Overrides {
		addresses = append(addresses, o.URL)
	}
	if c.Registry != "" {
		addresses = append(addresses, c.Registry)
	}
	for _, address := range addresses {
		if !isHTTP(address) {
			return fmt.Errorf("%q %w", address, ErrConfig)
		}
	}
	return nil
}

func isHTTP(address string) bool {
	u, err := url.Parse(address)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Host != ""
}

// Close stops the scans, and waits for them to end.
func (f *Federation) Close() {
	f.mu.Lock()
	f.stop()
	f.mu.Unlock()
	f.running.Wait()
	f.guard.CloseIdleConnections()
}

// Timeout returns how long a search waits.
func (f *Federation) Timeout() time.Duration { return f.config.Timeout }

// Ready reports whether every first scan is over, or has taken longer than a search would wait.
func (f *Federation) Ready() bool {
	return f.listed.over() && !slices.ContainsFunc(f.snapshot(), func(m *member) bool { return !m.scanned.over() })
}

// Settle waits until the federation is ready, or ctx is done.
func (f *Federation) Settle(ctx context.Context) {
	f.listed.wait(ctx)
	for _, m := range f.snapshot() {
		m.scanned.wait(ctx)
	}
}

// Add makes an endpoint a member, unless it is one already or is switched off.
// An override in the configuration takes the place of the defaults.
func (f *Federation) Add(address string, defaults Override) {
	f.join(Listing{URL: address}, byOperator, defaults)
}

func (f *Federation) join(l Listing, from origin, override Override) {
	if i := slices.IndexFunc(f.config.Overrides, func(o Override) bool { return sameAddress(o.URL, l.URL) }); i >= 0 {
		override = f.config.Overrides[i]
	}
	l.Institution = cmp.Or(override.Institution, l.Institution)

	f.mu.Lock()
	defer f.mu.Unlock()
	if override.Off || f.ctx.Err() != nil || slices.ContainsFunc(f.members, func(m *member) bool { return sameAddress(m.URL, l.URL) }) {
		return
	}
	m := f.newMember(l, from, override)
	ctx, leave := context.WithCancel(f.ctx)
	m.leave = leave
	f.members = append(slices.Clip(f.members), m)
	f.running.Go(func() { f.keepScanning(ctx, m) })
}

func (f *Federation) snapshot() []*member {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.members
}
