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

// Options configure a [Catalog].
type Options struct {
	Store     *store.Store
	Curator   *curate.Curator // for documents that users submit
	CacheDir  string
	Resources func() []Resource // lists the federation's resources; may be nil
	Log       *slog.Logger
}

// A Catalog searches an index of its store. It is safe for concurrent use.
type Catalog struct {
	Options
	current atomic.Pointer[snapshot]
	tried   atomic.Bool
}

// Errors that callers can explain to users.
var (
	ErrLoading  = errors.New("the catalogue is building its index; try again shortly")
	ErrNotFound = store.ErrNotFound
)

// New returns a catalogue whose methods return [ErrLoading] until it has been refreshed.
func New(o Options) *Catalog { return &Catalog{Options: o} }

// Ready reports whether the first refresh has finished, successfully or not.
func (c *Catalog) Ready() bool { return c.tried.Load() }

// Refresh brings the index up to date. Searches use the old one meanwhile.
func (c *Catalog) Refresh(ctx context.Context) error {
	defer c.tried.Store(true)
	generation, err := c.Store.Generation(ctx)
	if snap := c.current.Load(); err != nil || snap != nil && snap.generation == generation {
		return err
	}
	database, _, _ := strings.Cut(generation, "-")
	ix, _, err := cache.Cache{Dir: c.CacheDir, Log: c.Log}.Open(ctx, cache.Source{Path: "catalog", Settings: database, Version: generation,
		Build: func(b *index.Builder, step func() error) (any, error) { return build(ctx, b, step, c.Store) }})
	if err != nil {
		return err
	}
	snap, err := loadSnapshot(ix, generation)
	if err == nil {
		c.current.Store(snap)
	}
	return err
}

// Watch refreshes the catalogue until ctx is done. During a long harvest, indexing takes a third of the time at most.
func (c *Catalog) Watch(ctx context.Context, interval time.Duration) {
	for failing := false; ; {
		began := time.Now()
		err := c.Refresh(ctx)
		if err != nil && !failing && ctx.Err() == nil {
			c.Log.Error("cannot refresh the catalogue's index; searches use the previous index", "error", err)
		}
		failing = err != nil
		if retry.Sleep(ctx, max(interval, 2*time.Since(began))) != nil {
			return
		}
	}
}

func (c *Catalog) currentSnapshot() (*snapshot, error) {
	if snap := c.current.Load(); snap != nil {
		return snap, nil
	}
	return nil, ErrLoading
}
