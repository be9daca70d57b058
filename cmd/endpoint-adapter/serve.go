package main

import (
	"cmp"
	"context"
	"log/slog"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/web/server"
	"github.com/lexfed/lexfed/sru"
)

type serveCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"Dictionary or corpus to serve as one resource: a file or a directory."`
	sourceFlags
	Listen    string `help:"Address to listen on, as host:port. A port alone means 127.0.0.1." default:"127.0.0.1:8081" placeholder:"ADDR"`
	PublicURL string `help:"URL at which aggregators reach the endpoint, including any path prefix. Access tokens must be issued for this URL." placeholder:"URL"`
	CacheDir  string `help:"Directory for search indexes." default:"${cache}" placeholder:"DIR"`

	Restrict    sru.Restriction `help:"Require login for each top-level resource that has no restrict key: authOnly (any logged-in user) or personalIdentifier (a user with an identifier)." enum:",authOnly,personalIdentifier" default:"" placeholder:"LEVEL"`
	TrustKey    []string        `help:"Public key of an aggregator whose access tokens are accepted: a PEM file, or the file or URL of a JSON Web Key Set. Repeatable." sep:"none" placeholder:"FILE|JWKS-URL"`
	TrustIssuer string          `help:"Issuer URL that access tokens verified with --trust-key must contain. If unset, any issuer is accepted." placeholder:"URL"`

	// The rate limit is high because one aggregator sends the requests of many users.
	server.Options `kong:"set='rateLimit=500',set='logRequests=false'"`
}

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, config *adapter.Config, reload cli.Reloader) error {
	return server.Run(ctx, c.Listen, c.site(config, log), cli.OnSIGHUP(ctx, reload, log, func(p *program, config *adapter.Config, log *slog.Logger) server.Site {
		return p.Serve.site(config, log)
	}))
}

func (c *serveCommand) site(config *adapter.Config, log *slog.Logger) server.Site {
	return server.Site{Log: log, Run: func(ctx context.Context, s *server.Server) error { return c.serve(ctx, s, config, log) }}
}

func (c *serveCommand) serve(ctx context.Context, s *server.Server, config *adapter.Config, log *slog.Logger) error {
	if err := c.apply(config, c.Paths...); err != nil {
		return err
	}
	if err := c.restrict(config, log); err != nil {
		return err
	}
	s.Options = c.Options
	if len(config.Trust) > 0 && c.PublicURL == "" {
		log.Warn("only access tokens issued for this URL are accepted; set --public-url if aggregators use a different one", "url", s.URL())
	}
	return adapter.New(*config, c.CacheDir, log).Serve(ctx, s, c.PublicURL, func() { log.Info("ready", "url", s.URL()) })
}

// restrict adds the flags about access to the configuration.
func (c *serveCommand) restrict(config *adapter.Config, log *slog.Logger) error {
	if c.TrustIssuer != "" && len(c.TrustKey) == 0 {
		return cli.Usagef("--trust-issuer requires --trust-key; add that flag, or set issuer in the configuration's trust list")
	}
	for _, key := range c.TrustKey {
		config.Trust = append(config.Trust, token.Trust{Key: key, Issuer: c.TrustIssuer})
	}
	for i := range config.Resources {
		r := &config.Resources[i]
		r.Restrict = cmp.Or(r.Restrict, c.Restrict)
	}
	open := true
	config.Each(func(r *adapter.ResourceConfig) { open = open && r.Restrict == "" })
	if open && len(config.Trust) > 0 {
		log.Warn("an aggregator is trusted, but no resource is restricted; set --restrict to require login")
	}
	return nil
}
