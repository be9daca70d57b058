// Package demo starts a small federation on loopback: sample dictionaries that were written for
// Lexfed, the files that its user names, and the dictionaries that are installed on the machine.
package demo

import (
	"cmp"
	"context"
	"crypto/rsa"
	"log/slog"
	"path/filepath"
	"slices"
	"sync"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/web/server"
)

// Options say what a demo serves beyond its samples.
type Options struct {
	Paths     []string
	Installed bool
	CacheDir  string
	Trusted   *rsa.PublicKey   // of the portal, for the restricted sample
	Join      func(url string) // is called for each endpoint once it can be searched
	Log       *slog.Logger
}

// Endpoints are the demo's adapters, each on a port of its own.
type Endpoints struct {
	Options
	stop    context.CancelFunc
	running sync.WaitGroup
}

// Start returns once the samples and the paths are searchable. Installed dictionaries are added in the background.
func Start(ctx context.Context, opts Options) (*Endpoints, error) {
	ctx, stop := context.WithCancel(ctx)
	e := &Endpoints{Options: opts, stop: stop}
	configs, err := unpackSamples(filepath.Join(opts.CacheDir, "samples"), opts.Trusted)
	for _, path := range opts.Paths {
		configs = append(configs, singleResource(path))
	}
	for _, config := range configs {
		if err == nil {
			err = e.start(ctx, config)
		}
	}
	if err != nil {
		e.Close()
		return nil, err
	}
	if opts.Installed {
		e.running.Go(func() { e.startInstalled(ctx) })
	}
	return e, nil
}

// Close stops the endpoints.
func (e *Endpoints) Close() {
	e.stop()
	e.running.Wait()
}

func singleResource(path string) adapter.Config {
	return adapter.Config{Resources: []adapter.ResourceConfig{{Path: path}}}
}

func (e *Endpoints) start(ctx context.Context, config adapter.Config) error {
	s, err := server.Listen("127.0.0.1:0", e.Log)
	if err != nil {
		return err
	}
	started := make(chan error, 2)
	e.running.Go(func() {
		err := adapter.New(config, e.CacheDir, e.Log).Serve(ctx, s, "", func() { started <- nil })
		started <- cmp.Or(err, ctx.Err())
	})
	if err := <-started; err != nil {
		return err
	}
	e.Join(s.URL())
	return nil
}

// startInstalled looks where Debian's packages wordnet-base and dict-* put their files.
func (e *Endpoints) startInstalled(ctx context.Context) {
	wordnet, _ := filepath.Glob("/usr/share/wordnet/index.noun")
	for i := range wordnet {
		wordnet[i] = filepath.Dir(wordnet[i])
	}
	dictd, _ := filepath.Glob("/usr/share/dictd/*.index")
	for _, path := range slices.Concat(wordnet, dictd) {
		if slices.ContainsFunc(e.Paths, func(named string) bool { return filepath.Clean(named) == path }) {
			continue
		}
		err := e.start(ctx, singleResource(path))
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			e.Log.Warn("skipping an installed dictionary", "error", err)
		}
	}
}
