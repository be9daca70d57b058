// Package cache stores the index of each source on disk, and rebuilds it when the source,
// its settings or the program have changed, or the index is damaged.
package cache

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/lexfed/lexfed/internal/index"
)

// A Cache is a directory of indexes.
type Cache struct {
	Dir string
	Log *slog.Logger
}

// A Source is everything that determines the content of an index.
type Source struct {
	Path     string
	Files    []string
	Settings any      // compared as JSON
	Version  string   // identifies the content of a source that has no files
	Suffixed []string // as for [index.NewBuilder]

	// Build fills the index and returns its metadata. It should call step for each entry or sentence,
	// which logs progress and returns an error once the build is cancelled.
	Build func(b *index.Builder, step func() error) (meta any, err error)
}

// ErrChanged means that a source was modified while it was being read.
var ErrChanged = errors.New("the file changed while it was being read; try again once it is complete")

// Open returns the index of a source, and the state of the files that it was built from.
// If the directory is full or not writable, the index is built in memory.
func (c Cache) Open(ctx context.Context, s Source) (*index.Index, State, error) {
	state := State{path: s.Path, files: s.Files}.Now()
	e, err := newEntry(c.Dir, s)
	if err != nil {
		return nil, state, err
	}
	ix, err := index.Open(e.path(), e.stamp)
	if err == nil {
		return ix, state, nil
	}
	builder, err := e.newBuilder(s.Suffixed)
	if err == nil {
		ix, err = c.build(ctx, builder, s, e, state)
	}
	if errors.Is(err, errUnwritable) {
		c.Log.Warn("the index is held in memory and rebuilt at every start; use --cache-dir to specify a writable directory with free space", "path", s.Path, "error", err)
		ix, err = c.build(ctx, index.InMemory(s.Suffixed...), s, e, state)
	}
	if err == nil {
		e.removeOthers(".lexfed", 0)
	}
	return ix, state, err
}

var errUnwritable = errors.New("cannot write the index")

func (c Cache) build(ctx context.Context, builder *index.Builder, s Source, e entry, state State) (*index.Index, error) {
	defer builder.Discard()
	start := time.Now()
	progress := time.Tick(2 * time.Second)
	read := 0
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

// A State is a cheap fingerprint of the files of a source.
type State struct {
	path  string
	files []string
	// Signature changes when a file is modified, removed, or added to the source's directory.
	Signature string
}

// Now returns the current state of the same files.
func (s State) Now() State {
	sum := sha256.New()
	extensions := map[string]bool{}
	for _, name := range s.files {
		extensions[filepath.Ext(name)] = true
		if info, err := os.Stat(name); err == nil {
			fmt.Fprintln(sum, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	// Ignore files with other extensions: the cache or a log may be in the same directory.
	_ = fs.WalkDir(os.DirFS(s.path), ".", func(name string, _ fs.DirEntry, _ error) error {
		if extensions[filepath.Ext(name)] {
			fmt.Fprintln(sum, name)
		}
		return nil
	})
	return State{s.path, s.files, string(sum.Sum(nil))}
}
