package adapter

import (
	"context"
	"time"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/cache"
	"github.com/lexfed/lexfed/internal/adapter/backend/file"
)

// A source is an open backend, and the state of the files behind it.
type source struct {
	backend.Backend
	tried cache.State // when they were last read, well or not
	seen  cache.State // when they were last looked at
}

func (a *Adapter) open(ctx context.Context, c *ResourceConfig) (*source, error) {
	d, state, err := file.Open(ctx, c.Path, file.Options{Format: c.formatOptions(), Spelling: c.Spelling}, a.indexes)
	if err != nil {
		return nil, err
	}
	for _, warning := range d.Profile().Warnings {
		a.log.Warn(warning)
	}
	return &source{Backend: d, tried: state}, nil
}

// Watch looks at the files at an interval until ctx is done. One that has changed, and then lain
// still for an interval, is indexed anew and swapped in. If it is broken, the old index stays.
func (a *Adapter) Watch(ctx context.Context, interval time.Duration) {
	for tick := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-tick:
			a.mu.Lock()
			for c, s := range a.sources {
				a.refresh(ctx, c, s)
			}
			a.mu.Unlock()
		}
	}
}

func (a *Adapter) refresh(ctx context.Context, c *ResourceConfig, s *source) {
	now := s.tried.Now()
	if settled := now.Signature == s.seen.Signature; now.Signature == s.tried.Signature || !settled {
		s.seen = now
		return
	}
	s.tried = now
	fresh, err := a.open(ctx, c)
	if err == nil {
		a.sources[c] = fresh
		err = a.publish()
	}
	if err != nil && ctx.Err() == nil {
		a.log.Error("a changed file cannot be read; its last good version is still served", "error", err)
	}
}
