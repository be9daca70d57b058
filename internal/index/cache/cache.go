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
	Version  string   // stands for the content of a source that has no files
	Suffixed []string // as for [index.NewBuilder]

	// Build fills the index, and returns its meta. It should call step for each entry or sentence,
	// which shows progress, and fails once the work is cancelled.
	Build func(b *index.Builder, step func() error) (meta any, err error)
}

// ErrChanged is the cause when a source was written to while it was read.
var ErrChanged = errors.New("the file changed while it was read; try again once it is complete")

// Open returns the index of a source, and the state of the files that it stands for.
// If the folder is full or cannot be written to, the index is kept in memory.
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
	builder, err := e.begin(s.Suffixed)
	if err == nil {
		ix, err = c.build(ctx, builder, s, e, state)
	}
	if errors.Is(err, errUnwritable) {
		c.Log.Warn("an index is kept in memory, and built again at each start; name a writable folder with room by --cache-dir", "path", s.Path, "error", err)
		ix, err = c.build(ctx, index.InMemory(s.Suffixed...), s, e, state)
	}
	if err == nil {
		e.removeOthers(".lexfed", 0)
	}
	return ix, state, err
}

var errUnwritable = errors.New("an index cannot be written")

func (c Cache) build(ctx context.Context, builder *index.Builder, s Source, e entry, state State) (*index.Index, error) {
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
		return nil, err
	}
	if state.Now().Signature != state.Signature {
		return nil, fmt.Errorf("%s: %w", s.Path, ErrChanged)
	}
	ix, err := builder.Commit(e.stamp, meta)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errUnwritable, err)
	}
	c.Log.Info("indexed", "path", s.Path, "read", read, "took", time.Since(start).Round(time.Millisecond))
	return ix, nil
}
