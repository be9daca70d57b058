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
	Paths []string `arg:"" optional:"" name:"path" help:"A dictionary or corpus: a file or a folder."`
	sourceFlags
	Listen    string `help:"The address to listen on." default:"127.0.0.1:8081" placeholder:"ADDR"`
	PublicURL string `help:"The address at which others reach the endpoint." placeholder:"URL"`
	CacheDir  string `help:"Where indexes are kept." default:"${cache}" placeholder:"DIR"`

	Restrict    sru.Restriction `help:"Serve only those who have logged in: authOnly or personalIdentifier." enum:",authOnly,personalIdentifier" default:"" placeholder:"LEVEL"`
	TrustKey    []string        `help:"Accept the tokens of the aggregator that has this public key." sep:"none" placeholder:"FILE|JWKS-URL"`
	TrustIssuer string          `help:"The URL that tokens under a --trust-key must name as their issuer." placeholder:"URL"`

	// An aggregator is one client, and speaks for many users.
	server.Options `kong:"set='rateLimit=500',set='logRequests=false'"`
}

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, config *adapter.Config, reload cli.Reloader) error {
	return server.Run(ctx, c.Listen, c.site(config, log), cli.OnHangUp(ctx, reload, log, func(p *program, config *adapter.Config, log *slog.Logger) server.Site {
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
		log.Warn("only tokens that are meant for this address are accepted; set --public-url if aggregators know another", "url", s.URL())
	}
	return adapter.New(*config, c.CacheDir, log).Serve(ctx, s, c.PublicURL, func() { log.Info("ready", "url", s.URL()) })
}

// restrict adds the flags about access to the configuration.
func (c *serveCommand) restrict(config *adapter.Config, log *slog.Logger) error {
	if c.TrustIssuer != "" && len(c.TrustKey) == 0 {
		return cli.Usagef("--trust-issuer belongs to a --trust-key; give one, or set issuer in the configuration's trust list")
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
		log.Warn("an aggregator is trusted, but every resource is open to all; set --restrict to change that")
	}
	return nil
}
