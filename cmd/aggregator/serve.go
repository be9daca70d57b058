package main

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/server"
	"github.com/lexfed/lexfed/ui"
)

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
	f, err := c.start(federation.Config{PublicURL: c.PublicURL, StateDir: c.StateDir, Rescan: c.Rescan, ScanTimeout: c.ScanTimeout,
		CacheTTL: c.CacheTTL, CacheSize: c.CacheSize << 20, Log: log}, settings)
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
