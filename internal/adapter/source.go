package adapter

import (
	"context"
	"time"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/concordance"
	"github.com/lexfed/lexfed/internal/adapter/backend/file"
	"github.com/lexfed/lexfed/internal/index/cache"
)

// A source is an open dictionary or corpus, and the state of its files, if any.
type source struct {
	searcher
	loadedState cache.State // at the last attempt to load them
	polledState cache.State // at the last poll
}

func (a *Adapter) open(ctx context.Context, c *ResourceConfig) (s *source, err error) {
	s = new(source)
	var b backend.Backend
	switch {
	case c.isLive():
		b, err = c.openLive(ctx)
	case c.isCorpus():
		var t corpusSearcher
		t.Corpus, s.loadedState, err = concordance.Open(ctx, c.Path, c.corpusOptions(), a.indexes)
		s.searcher = t
	default:
		b, s.loadedState, err = file.Open(ctx, c.Path, file.Options{Format: c.formatOptions(), Spelling: c.Spelling}, a.indexes)
	}
	if err != nil {
		return nil, err
	}
	if b != nil {
		s.searcher = &dictionary{b, c.EntryURL, c.leniency(), b.Profile().Fields()}
	}
	info, _ := s.describe()
	for _, warning := range info.Warnings {
		a.log.Warn(warning)
	}
	return s, nil
}

// Watch polls the files until ctx is done. A changed file is indexed again once it has been unchanged
// for one interval. If that fails, the previous index stays in use.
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
	now := s.loadedState.Now()
	if now.Signature == s.loadedState.Signature || now.Signature != s.polledState.Signature {
		s.polledState = now
		return
	}
	s.loadedState = now
	fresh, err := a.open(ctx, c)
	if err == nil {
		a.sources[c] = fresh
		a.publish()
	} else if ctx.Err() == nil {
		a.log.Error("cannot read a changed file; still serving its last valid version", "error", err)
	}
}
