package main

import (
	"cmp"
	"context"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/server"
	"github.com/lexfed/lexfed/ui"
)

type serveCommand struct {
	memberFlags
	loginFlags
	catalogFlags
	mailFlags
	Listen      string        `help:"The address to listen on." default:"127.0.0.1:8080" placeholder:"ADDR"`
	PublicURL   string        `help:"The address at which others reach the portal." placeholder:"URL"`
	StateDir    string        `help:"Where keys, and endpoints' descriptions, are kept across restarts." default:"${state}" placeholder:"DIR"`
	Rescan      time.Duration `help:"How often endpoints and the registry are read anew." default:"12h"`
	ScanTimeout time.Duration `help:"How long an endpoint may take to describe itself." default:"10m"`
	CacheTTL    time.Duration `help:"How long replies are cached; 0 for not at all." default:"5m" name:"cache-ttl"`
	CacheSize   int           `help:"How much memory cached replies may take." default:"256" placeholder:"MIB"`
	Redis       string        `help:"Share the cache, logins and /rest searches with other replicas." placeholder:"URL"`
	Weblicht    string        `help:"The URL of WebLicht, CLARIN's annotation service. Lets users send hits there; WebLicht downloads them from --public-url." placeholder:"URL"`

	server.Options `set:"rateLimit=20" set:"logRequests=true"` //nolint:staticcheck // kong takes a tag for each variable
}

// newMemory returns the store of a server that has no Redis.
func newMemory() kv.Store { return kv.NewMemory(32 << 20) }

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, s *settings, reload cli.Reloader) error {
	memory := newMemory() // logins and searches outlast a reload
	return server.Run(ctx, c.Listen, c.site(s, memory, log), cli.OnHangUp(ctx, reload, log, func(p *program, s *settings, log *slog.Logger) server.Site {
		return p.Serve.site(s, memory, log)
	}))
}

func (c *serveCommand) site(settings *settings, memory kv.Store, log *slog.Logger) server.Site {
	return server.Site{Log: log, Run: func(ctx context.Context, s *server.Server) error { return c.serve(ctx, s, settings, memory, log) }}
}

func (c *serveCommand) serve(ctx context.Context, s *server.Server, settings *settings, values kv.Store, log *slog.Logger) error {
	if len(c.Endpoint) == 0 && c.Registry == "" && c.Catalog == "" {
		log.Warn(`there is nobody to ask; give --endpoint or --registry, or try "aggregator demo"`)
	}
	login, err := c.config(cmp.Or(c.PublicURL, s.URL()), c.StateDir, log)
	if err != nil {
		return err
	}
	config := federation.Config{PublicURL: c.PublicURL, Login: passes(login), StateDir: c.StateDir, Rescan: c.Rescan, ScanTimeout: c.ScanTimeout,
		CacheTTL: c.CacheTTL, CacheSize: c.CacheSize << 20, Log: log}
	if c.Redis != "" {
		redis, err := kv.OpenRedis(c.Redis, log)
		if err != nil {
			return cli.Usagef("--redis: %w", err)
		}
		defer redis.Close()
		values, config.Shared = redis, redis
	}
	f, err := c.start(config, settings)
	if err != nil {
		return err
	}
	defer f.Close()
	s.Options = c.Options
	opts := ui.Options{Operator: settings.Operator, PublicURL: c.PublicURL}
	if opts.WebLicht, err = c.handover(values, log); err != nil {
		return err
	}
	if c.Catalog != "" {
		if opts.Catalog, err = c.openCatalog(ctx, f, log); err != nil {
			return err
		}
		defer opts.Catalog.Store.Close()
		var stop func()
		if opts.Registry, stop, err = c.openRegistry(ctx, opts.Catalog, login != nil, log); err != nil {
			return err
		}
		defer stop()
	}
	if err := route(ctx, s, f, values, opts, login); err != nil {
		return err
	}
	return s.Serve(ctx, func() bool { return f.Ready() && (opts.Catalog == nil || opts.Catalog.Ready()) })
}

// handover returns nil unless --weblicht is given.
func (c *serveCommand) handover(files kv.Store, log *slog.Logger) (*weblicht.Handover, error) {
	if c.Weblicht == "" {
		return nil, nil
	}
	handover, err := weblicht.New(c.Weblicht, c.PublicURL, files)
	if err != nil {
		return nil, cli.Usagef("--weblicht: %w", err)
	}
	if c.PublicURL == "" {
		log.Warn("--weblicht is set without --public-url; download links for WebLicht will use http:// and the request's Host header")
	}
	return handover, nil
}
