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
)

type serveCommand struct {
	Listen      string        `help:"Address to listen on, as host:port. A port alone means 127.0.0.1." default:"127.0.0.1:8080" placeholder:"ADDR"`
	PublicURL   string        `help:"URL at which users reach the portal, including any path prefix. Set it when running behind a reverse proxy." placeholder:"URL"`
	StateDir    string        `help:"State directory, which keeps keys and endpoint descriptions across restarts." default:"${state}" placeholder:"DIR"`
	Rescan      time.Duration `help:"Interval between rescans of the endpoint descriptions and the endpoint registry." default:"12h"`
	ScanTimeout time.Duration `help:"Time limit for fetching one endpoint's description." default:"10m"`
	CacheTTL    time.Duration `help:"How long responses from endpoints are cached. 0 turns the cache off." default:"5m" name:"cache-ttl"`
	CacheSize   int           `help:"Maximum size of the in-memory response cache, in MiB." default:"256" placeholder:"MIB"`
	Redis       string        `help:"URL of a Redis server, such as redis://localhost:6379, through which replicas share cached responses, login sessions and /rest searches." placeholder:"URL"`
	Weblicht    string        `help:"URL of WebLicht, CLARIN's annotation service. Setting it lets users send hits there; WebLicht downloads them from --public-url." placeholder:"URL"`

	endpointFlags
	catalogFlags
	loginFlags
	mailFlags
	server.Options `set:"rateLimit=20" set:"logRequests=true"` //nolint:staticcheck // kong takes a tag for each variable
}

// newMemoryStore returns the store of a server that has no Redis.
func newMemoryStore() kv.Store { return kv.NewMemory(32 << 20) }

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, s *settings, reload cli.Reloader) error {
	memory := newMemoryStore() // sessions and /rest searches survive a reload
	return server.Run(ctx, c.Listen, c.site(s, memory, log), cli.OnSIGHUP(ctx, reload, log, func(p *program, s *settings, log *slog.Logger) server.Site {
		return p.Serve.site(s, memory, log)
	}))
}

func (c *serveCommand) site(settings *settings, memory kv.Store, log *slog.Logger) server.Site {
	return server.Site{Log: log, Run: func(ctx context.Context, s *server.Server) error { return c.serve(ctx, s, settings, memory, log) }}
}

func (c *serveCommand) serve(ctx context.Context, s *server.Server, settings *settings, values kv.Store, log *slog.Logger) error {
	if len(c.Endpoint) == 0 && c.Registry == "" && c.Catalog == "" {
		log.Warn(`no endpoints are configured; use --endpoint or --registry, or try "aggregator demo"`)
	}
	login, err := c.config(cmp.Or(c.PublicURL, s.URL()), c.StateDir, log)
	if err != nil {
		return err
	}
	config := federation.Config{PublicURL: c.PublicURL, Login: federationLogin(login), StateDir: c.StateDir, Rescan: c.Rescan, ScanTimeout: c.ScanTimeout,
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
	opts := portalOptions{Operator: settings.Operator, PublicURL: c.PublicURL}
	opts.WebLicht, err = c.handover(values, log)
	if err != nil {
		return err
	}
	if c.Catalog != "" {
		opts.Catalog, err = c.openCatalog(ctx, f, log)
		if err != nil {
			return err
		}
		defer opts.Catalog.Store.Close()
		var stop func()
		opts.Registry, stop, err = c.openRegistry(ctx, opts.Catalog, login != nil, log)
		if err != nil {
			return err
		}
		defer stop()
	}
	if err := registerRoutes(ctx, s, f, values, opts, login); err != nil {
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
