package adapter

import (
	"context"
	"time"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/concordance"
	"github.com/lexfed/lexfed/internal/adapter/backend/file"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index/cache"
)

// A source is an open holding, and the state of any files behind it.
type source struct {
	holding
	tried cache.State // when they were last read, well or not
	seen  cache.State // when they were last looked at
}

func (s *source) info() format.Info {
	info, _ := s.about()
	return info
}

func (a *Adapter) open(ctx context.Context, c *ResourceConfig) (s *source, err error) {
	s = new(source)
	var b backend.Backend
	switch {
	case c.isLive():
		b, err = c.openLive(ctx)
	case c.isCorpus():
		var t texts
		t.Corpus, s.tried, err = concordance.Open(ctx, c.Path, c.corpusOptions(), a.indexes)
		s.holding = t
	default:
		b, s.tried, err = file.Open(ctx, c.Path, file.Options{Format: c.formatOptions(), Spelling: c.Spelling}, a.indexes)
	}
	if err != nil {
		return nil, err
	}
	if b != nil {
		s.holding = newDictionary(b, c)
	}
	for _, warning := range s.info().Warnings {
		a.log.Warn(warning)
	}
	return s, nil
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
				if c.Path != "" {
					a.refresh(ctx, c, s)
				}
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
