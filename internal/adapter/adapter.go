// Package adapter serves dictionaries and corpora as an [sru.Endpoint]. The packages format and
// corpus read files, and the packages below backend evaluate queries.
package adapter

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"

	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/sru"
)

// An Adapter responds with a diagnostic until [Adapter.Load] has succeeded.
type Adapter struct {
	config   Config
	indexes  cache.Cache
	log      *slog.Logger
	verifier *token.Verifier // set before the first catalogue

	mu      sync.Mutex // held while sources are replaced
	sources map[*ResourceConfig]*source
	pids    map[*ResourceConfig]string // assigned once, since aggregators know the resources by them
	current atomic.Pointer[catalogue]
}

// New returns an adapter that stores its indexes in cacheDir.
func New(config Config, cacheDir string, log *slog.Logger) *Adapter {
	return &Adapter{config: config, indexes: cache.Cache{Dir: cacheDir, Log: log}, log: log, sources: map[*ResourceConfig]*source{}}
}

// Load opens every source. If one cannot be read, none is served.
func (a *Adapter) Load(ctx context.Context) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	err := validateAccess(a.config.Resources, accessPolicy{}, len(a.config.Trust) > 0)
	if err == nil {
		a.verifier, err = token.NewVerifier(ctx, a.config.Trust, a.log)
	}
	a.config.Each(func(c *ResourceConfig) {
		if err == nil && c.hasSource() {
			var s *source
			s, err = a.open(ctx, c)
			if err == nil {
				a.sources[c] = s
			}
		}
	})
	if err != nil {
		return err
	}
	a.pids, err = assignPIDs(&a.config, a.sources)
	if err == nil {
		a.publish()
	}
	return err
}

// Close releases the connections of live backends.
func (a *Adapter) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, s := range a.sources {
		if d, ok := s.searcher.(*dictionary); ok {
			closeBackend(d.Backend)
		}
	}
}

// Ready reports whether the adapter has been loaded.
func (a *Adapter) Ready() bool { return a.current.Load() != nil }

var errLoading = &sru.Diagnostic{Code: sru.Unavailable, Message: "the endpoint is building its index; try again shortly"}

// Explain implements [sru.Endpoint].
func (a *Adapter) Explain(context.Context) (*sru.Description, error) {
	if c := a.current.Load(); c != nil {
		return &c.description, nil
	}
	return nil, errLoading
}

// Search implements [sru.Endpoint]. It accepts no token, since tokens are issued for the URL of a [Adapter.Handler].
func (a *Adapter) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	return audienceAdapter{Adapter: a}.Search(ctx, req)
}
