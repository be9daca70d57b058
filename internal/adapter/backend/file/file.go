// Package file is the backend for dictionaries in files. It searches an index that it keeps in a cache.
package file

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// Options are all that decides what goes into an index.
type Options struct {
	Path     string
	Format   format.Options
	Spelling map[string]string // as for [lexcql.NewLeniency]
}

// A Dictionary is a [backend.Backend].
type Dictionary struct {
	index     *index.Index
	profile   backend.Profile
	files     []string
	signature string
}

// ErrChanged is the cause when a source was written to while it was read.
var ErrChanged = errors.New("the file changed while it was read; try again once it is complete")

// Open returns the dictionary at opts.Path. It builds an index in cacheDir unless a current one is there.
func Open(ctx context.Context, opts Options, cacheDir string, log *slog.Logger) (*Dictionary, error) {
	source, err := format.Open(opts.Path, opts.Format)
	if err != nil {
		return nil, err
	}
	d := &Dictionary{files: source.Files()}
	entry, err := locate(cacheDir, opts, d.files)
	if err != nil {
		return nil, err
	}
	d.signature = entry.signature
	if d.index, err = index.Open(entry.path(), entry.stamp); err != nil {
		entry.removeOutdated()
		if err := build(ctx, source, opts, entry, log.With("path", opts.Path)); err != nil {
			return nil, err
		}
		if d.index, err = index.Open(entry.path(), entry.stamp); err != nil {
			return nil, err
		}
	}
	return d, d.index.Meta(&d.profile)
}

// Profile implements [backend.Backend].
func (d *Dictionary) Profile() *backend.Profile { return &d.profile }

// Files returns those that the dictionary was read from.
func (d *Dictionary) Files() []string { return d.files }

// Signature returns the [Signature] that the files had then.
func (d *Dictionary) Signature() string { return d.signature }

// suffixed are the fields that people search by ending.
var suffixed = []string{string(dataview.Lemma), string(dataview.Translation), string(dataview.Definition)}

func build(ctx context.Context, source *format.Source, opts Options, entry cacheEntry, log *slog.Logger) error {
	builder, err := index.NewBuilder(entry.path(), suffixed...)
	if err != nil {
		return cacheError(err)
	}
	defer builder.Discard()
	start, progress := time.Now(), time.NewTicker(2*time.Second)
	defer progress.Stop()

	profile, leniency := backend.Profile{Format: source.Format()}, lexcql.NewLeniency(false, opts.Spelling)
	var buffer []byte
	for item, err := range source.Items() {
		if err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-progress.C:
			log.Info("indexing", "entries", profile.Entries)
		default:
		}
		profile.Count(&item.Entry)
		buffer = appendItem(buffer[:0], &item)
		id := builder.Add(buffer)
		for term := range leniency.Terms(&item.Entry) {
			buffer = appendTerm(buffer[:0], term)
			builder.Post(string(term.Field), term.Key, buffer, id)
		}
	}
	if Signature(opts.Path, source.Files()) != entry.signature {
		return fmt.Errorf("%s: %w", opts.Path, ErrChanged)
	}
	profile.Info = source.Info()
	if err := builder.Commit(entry.stamp, profile); err != nil {
		return cacheError(err)
	}
	log.Info("indexed", "entries", profile.Entries, "took", time.Since(start).Round(time.Millisecond))
	return nil
}

func cacheError(err error) error {
	return fmt.Errorf("writing an index: %w; name a writable folder with room by --cache-dir", err)
}
