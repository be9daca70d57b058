package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/demo"
	"github.com/lexfed/lexfed/internal/demo/idp"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/internal/web/server"
)

type demoCommand struct {
	Paths     []string `arg:"" optional:"" name:"path" help:"Additional dictionary or corpus to serve: a file or a directory."`
	Listen    string   `help:"Address to listen on, as host:port. A port alone means 127.0.0.1." default:"127.0.0.1:8080" placeholder:"ADDR"`
	CacheDir  string   `help:"Directory for search indexes." default:"${cache}" placeholder:"DIR"`
	Installed bool     `help:"Also serve the WordNet and dictd dictionaries that are installed on this system." default:"true" negatable:""`
}

func (c *demoCommand) Run(ctx context.Context, log *slog.Logger) error {
	s, err := server.Listen(c.Listen, log)
	if err != nil {
		return err
	}
	login, err := demoLogin(s, log)
	if err != nil {
		return err
	}
	dictionaries, err := hunspell.NewLibrary("", log)
	if err != nil {
		return err
	}
	// The cache is short-lived, so that a change to one's own file shows soon.
	f, err := federation.Start(federation.Config{Login: federationLogin(login), Hunspell: dictionaries, CacheTTL: 5 * time.Second, Log: log})
	if err != nil {
		return err
	}
	defer f.Close()
	endpoints, err := demo.Start(ctx, demo.Options{Paths: c.Paths, Installed: c.Installed, CacheDir: c.CacheDir, Trusted: login.Keys.Public(), Log: log,
		Join: func(url string) { f.Add(url, federation.Override{Suggest: true}) }})
	if err != nil {
		return err
	}
	defer endpoints.Close()
	f.WaitReady(ctx)
	scratch, err := os.MkdirTemp("", "lexfed-demo-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	samples := catalogFlags{Reading: format.Options{Schemas: scratch, CacheDir: scratch, Offline: true}}
	samples.Catalog, err = demo.Catalog(ctx, scratch, log)
	if err != nil {
		return err
	}
	opts := portalOptions{Examples: demo.Queries}
	opts.Catalog, err = samples.openCatalog(ctx, f, log)
	if err != nil {
		return err
	}
	defer opts.Catalog.Store.Close()
	opts.Registry, err = sample.Empty(ctx, opts.Catalog, s.URL())
	if err != nil {
		return err
	}
	if err := errors.Join(opts.Catalog.Refresh(ctx), sample.Fill(ctx, opts.Registry)); err != nil {
		return err
	}
	if err := registerRoutes(ctx, s, f, newMemoryStore(), opts, login); err != nil {
		return err
	}
	fmt.Println("Lexfed is running at", s.URL())
	// Readiness ignores the installed dictionaries, which are added in the background.
	return s.Serve(ctx, opts.Catalog.Ready)
}

// demoLogin adds an identity provider at which anybody can log in.
func demoLogin(s *server.Server, log *slog.Logger) (*saml.Config, error) {
	provider, err := idp.New(s.URL()+"demo-idp", s.URL())
	if err != nil {
		return nil, err
	}
	s.GET("/demo-idp", echo.WrapHandler(provider))
	keys, err := token.NewKeys()
	return &saml.Config{PublicURL: s.URL(), Keys: keys, MetadataXML: provider.Metadata(), Log: log}, err
}
