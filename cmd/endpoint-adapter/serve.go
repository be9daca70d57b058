package main

import (
	"context"
	"log/slog"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/server"
)

type serveCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"A dictionary or corpus: a file or a folder."`
	sourceFlags
	Listen    string `help:"The address to listen on." default:"127.0.0.1:8081" placeholder:"ADDR"`
	PublicURL string `help:"The address at which others reach the endpoint." placeholder:"URL"`
	CacheDir  string `help:"Where indexes are kept." default:"${cache}" placeholder:"DIR"`
}

func (c *serveCommand) Run(ctx context.Context, log *slog.Logger, config *adapter.Config) error {
	if err := c.apply(config, c.Paths...); err != nil {
		return err
	}
	s, err := server.Listen(c.Listen, log)
	if err != nil {
		return err
	}
	log.Info("listening", "url", s.URL())
	return adapter.New(*config, c.CacheDir, log).Serve(ctx, s, c.PublicURL, func() { log.Info("ready", "url", s.URL()) })
}
