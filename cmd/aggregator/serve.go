package main

import (
	"cmp"
	"context"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/server"
	"github.com/lexfed/lexfed/ui"
)

type serveCommand struct {
	memberFlags
	loginFlags
	Listen      string        `help:"The address to listen on." default:"127.0.0.1:8080" placeholder:"ADDR"`
	PublicURL   string        `help:"The address at which others reach the portal." placeholder:"URL"`
	StateDir    string        `help:"Where keys, and endpoints' descriptions, are kept across restarts." default:"${state}" placeholder:"DIR"`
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
	login, err := c.config(cmp.Or(c.PublicURL, s.URL()), c.StateDir, log)
	if err != nil {
		return err
	}
	f, err := c.start(federation.Config{PublicURL: c.PublicURL, Login: passes(login), StateDir: c.StateDir, Rescan: c.Rescan, ScanTimeout: c.ScanTimeout,
		CacheTTL: c.CacheTTL, CacheSize: c.CacheSize << 20, Log: log}, settings)
	if err != nil {
		return err
	}
	defer f.Close()
	if err := route(ctx, s, f, ui.Options{Operator: settings.Operator, PublicURL: c.PublicURL}, login); err != nil {
		return err
	}
	log.Info("listening", "url", s.URL())
	return s.Serve(ctx, f.Ready)
}
