package main

import (
	"context"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

type catalogFlags struct {
	Catalog string         `help:"Catalogue database to serve: a SQLite file or a postgres:// URL. Without it, the portal has no catalogue." placeholder:"DSN"`
	Reading format.Options `embed:""`
}

// openCatalog returns a catalogue that watches its database for changes until ctx is done. The caller closes that store.
func (flags catalogFlags) openCatalog(ctx context.Context, f *federation.Federation, log *slog.Logger) (*catalog.Catalog, error) {
	reader, err := flags.Reading.Reader(log)
	if err != nil {
		return nil, cli.Usagef("%w", err)
	}
	curator := &curate.Curator{Reader: reader}
	if !flags.Reading.Offline {
		curator.Links = &linkcheck.Checker{Pause: 200 * time.Millisecond, Timeout: 10 * time.Second}
	}
	db, err := store.OpenExisting(ctx, flags.Catalog)
	if err != nil {
		return nil, err
	}
	c := catalog.New(catalog.Options{Store: db, Curator: curator, CacheDir: flags.Reading.CacheDir, Log: log, Resources: func() (all []catalog.Resource) {
		for r := range federation.All(f.Resources()) {
			all = append(all, catalog.Resource{ID: r.ID, Title: r.Title.In("en"), Dictionary: r.Takes(sru.LexCQL), PID: r.PID, LandingPage: r.LandingPage})
		}
		return all
	}})
	go c.Watch(ctx, 2*time.Second)
	return c, nil
}
