package main

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/server"
	"github.com/lexfed/lexfed/ui"
)

// memberFlags say who is asked.
type memberFlags struct {
	Endpoint []string      `help:"An SRU or FCS endpoint to ask; repeatable." placeholder:"URL"`
	Registry string        `help:"Ask all endpoints in a centre registry: clarin, or its URL." placeholder:"clarin|URL"`
	Timeout  time.Duration `help:"How long a search waits for endpoints." default:"10s"`
}

func (m memberFlags) config(s *settings, log *slog.Logger) federation.Config {
	return federation.Config{Endpoints: m.Endpoint, Registry: m.Registry, Timeout: m.Timeout, Overrides: s.Overrides, Log: log}
}

func start(config federation.Config) (*federation.Federation, error) {
	f, err := federation.Start(config)
	if errors.Is(err, federation.ErrConfig) {
		return nil, cli.Usagef("%w", err)
	}
	return f, err
}

type serveCommand struct {
	memberFlags
	Listen      string        `help:"The address to listen on." default:"127.0.0.1:8080" placeholder:"ADDR"`
	PublicURL   string        `help:"The address at which others reach the portal." placeholder:"URL"`
	StateDir    string        `help:"Where endpoints' descriptions are kept across restarts." default:"${cache}" placeholder:"DIR"`
	Rescan      time.Duration `help:"How often endpoints and the registry are read anew." default:"12h"`
	ScanTimeout time.Duration `help:"How long an endpoint may take to describe itself." default:"10m"`
	CacheTTL    time.Duration `help:"How long replies are cached; 0 for not at all." default:"5m" name:"cache-ttl"`
	CacheSize   int           `help:"How much memory cached replies may take." default:"256" placeholder:"MIB"`
}

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, settings *settings) error {
	if len(c.Endpoint) == 0 && c.Registry == "" {
		log.Warn(`there is nobody to ask; give --endpoint or --registry, or try "aggregator demo"`)
	}
	s, err := server.Listen(c.Listen, log)
	if err != nil {
		return err
	}
	config := c.config(settings, log)
	config.PublicURL, config.StateDir, config.Rescan, config.ScanTimeout = c.PublicURL, c.StateDir, c.Rescan, c.ScanTimeout
	config.CacheTTL, config.CacheSize = c.CacheTTL, c.CacheSize<<20
	f, err := start(config)
	if err != nil {
		return err
	}
	defer f.Close()
	route(s, f, c.PublicURL, ui.Options{})
	log.Info("listening", "url", s.URL())
	return s.Serve(ctx, f.Ready)
}

func route(s *server.Server, f *federation.Federation, publicURL string, portal ui.Options) {
	api.Register(s.Echo, f)
	ui.Register(s.Echo, f, portal)
	s.Any("/sru", echo.WrapHandler(f.Handler(strings.TrimSuffix(publicURL, "/")+"/sru")))
}
