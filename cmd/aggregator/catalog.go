package main

import (
	"context"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// startCatalog returns a catalogue that follows its store until ctx is done.
func startCatalog(ctx context.Context, db *store.Store, cacheDir string, f *federation.Federation, log *slog.Logger) *catalog.Catalog {
	c := catalog.New(catalog.Options{Store: db, CacheDir: cacheDir, Log: log, Resources: func() (all []catalog.Resource) {
		for r := range federation.All(f.Resources()) {
			all = append(all, catalog.Resource{ID: r.ID, Title: r.Title.In("en"), Dictionary: r.Takes(sru.LexCQL), PID: r.PID, LandingPage: r.LandingPage})
		}
		return all
	}})
	go c.Watch(ctx, 2*time.Second)
	return c
}
