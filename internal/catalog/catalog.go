// Package catalog searches and browses the records in a store. The packages below it fill the store:
// harvest fetches, format and cmdi read, harmonise and match make records comparable.
package catalog

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/internal/web/retry"
)

// Options are what a catalogue is made of.
type Options struct {
	Store     *store.Store
	Curator   *curate.Curator // for what people submit
	CacheDir  string
	Resources func() []Resource // those of the federation; may be nil
	Log       *slog.Logger
}

// A Catalog has an index of its store, and is safe for concurrent use.
type Catalog struct {
	Options
	current atomic.Pointer[edition]
	tried   atomic.Bool
}

// The errors that callers can explain.
var (
	ErrLoading  = errors.New("the catalogue is building its index; try again shortly")
	ErrNotFound = store.ErrNotFound
)

// New returns a catalogue that answers with [ErrLoading] until it has been refreshed.
func New(o Options) *Catalog { return &Catalog{Options: o} }

// Ready reports whether the first refresh is over, well or not.
func (c *Catalog) Ready() bool { return c.tried.Load() }

// Refresh brings the index up to date. Searches use the old one meanwhile.
func (c *Catalog) Refresh(ctx context.Context) error {
	defer c.tried.Store(true)
	generation, err := c.Store.Generation(ctx)
	if e := c.current.Load(); err != nil || e != nil && e.generation == generation {
		return err
	}
	database, _, _ := strings.Cut(generation, "-")
	ix, _, err := cache.Cache{Dir: c.CacheDir, Log: c.Log}.Open(ctx, cache.Source{Path: "catalog", Settings: database, Version: generation,
		Build: func(b *index.Builder, step func() error) (any, error) { return build(ctx, b, step, c.Store) }})
	if err != nil {
		return err
	}
	e, err := load(ix, generation)
	if err == nil {
		c.current.Store(e)
	}
	return err
}

// Watch refreshes the catalogue until ctx is done. During a long harvest, indexing takes a third of the time at most.
func (c *Catalog) Watch(ctx context.Context, interval time.Duration) {
	for failing := false; ; {
		began := time.Now()
		err := c.Refresh(ctx)
		if err != nil && !failing && ctx.Err() == nil {
			c.Log.Error("the catalogue cannot be read; its last index is still searched", "error", err)
		}
		failing = err != nil
		if retry.Sleep(ctx, max(interval, 2*time.Since(began))) != nil {
			return
		}
	}
}

func (c *Catalog) edition() (*edition, error) {
	if e := c.current.Load(); e != nil {
		return e, nil
	}
	return nil, ErrLoading
}
