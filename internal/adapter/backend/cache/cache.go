// Package cache keeps the index of each source on disk, and builds it anew when the source,
// its settings or the program have changed, or the index is damaged.
package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/index"
)

// A Cache is a folder of indexes.
type Cache struct {
	Dir string
	Log *slog.Logger
}

// A Source is all that decides what goes into an index.
type Source struct {
	Path     string
	Files    []string
	Settings any      // compared as JSON
	Suffixed []string // as for [index.NewBuilder]

	// Build fills the index, and returns its meta. It should call step for each entry or sentence,
	// which shows progress, and fails once the work is cancelled.
	Build func(b *index.Builder, step func() error) (meta any, err error)
}

// ErrChanged is the cause when a source was written to while it was read.
var ErrChanged = errors.New("the file changed while it was read; try again once it is complete")

// Open returns the index of a source, and the state of the files that it stands for.
func (c Cache) Open(ctx context.Context, s Source) (*index.Index, State, error) {
	state := State{s.Path, s.Files, signature(s.Path, s.Files)}
	e, err := locate(c.Dir, s)
	if err != nil {
		return nil, state, err
	}
	ix, err := index.Open(e.path(), e.stamp)
	if err == nil {
		return ix, state, nil
	}
	if err := c.build(ctx, s, e, state); err != nil {
		return nil, state, err
	}
	e.removeOutdated()
	ix, err = index.Open(e.path(), e.stamp)
	return ix, state, err
}

func (c Cache) build(ctx context.Context, s Source, e entry, state State) error {
	builder, err := index.NewBuilder(e.path(), s.Suffixed...)
	if err != nil {
		return unwritable(err)
	}
	defer builder.Discard()
	start, progress, read := time.Now(), time.Tick(2*time.Second), 0
	meta, err := s.Build(builder, func() error {
		select {
		case <-progress:
			c.Log.Info("indexing", "path", s.Path, "read", read)
		default:
		}
		read++
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	if state.Now().Signature != state.Signature {
		return fmt.Errorf("%s: %w", s.Path, ErrChanged)
	}
	if err := builder.Commit(e.stamp, meta); err != nil {
		return unwritable(err)
	}
	c.Log.Info("indexed", "path", s.Path, "read", read, "took", time.Since(start).Round(time.Millisecond))
	return nil
}

func unwritable(err error) error {
	return fmt.Errorf("writing an index: %w; name a writable folder with room by --cache-dir", err)
}
