package main

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/demo"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/server"
	"github.com/lexfed/lexfed/ui"
)

type demoCommand struct {
	Paths     []string `arg:"" optional:"" name:"path" help:"A dictionary of your own to serve too."`
	Listen    string   `help:"The address to listen on." default:"127.0.0.1:8080" placeholder:"ADDR"`
	CacheDir  string   `help:"Where indexes are kept." default:"${cache}" placeholder:"DIR"`
	Installed bool     `help:"Also serve the WordNet and dictd packages that are installed." default:"true" negatable:""`
}

func (c *demoCommand) Run(ctx context.Context, log *slog.Logger) error {
	s, err := server.Listen(c.Listen, log)
	if err != nil {
		return err
	}
	f, err := federation.Start(federation.Config{CacheTTL: 5 * time.Second, Log: log})
	if err != nil {
		return err
	}
	defer f.Close()
	endpoints, err := demo.Start(ctx, demo.Options{Paths: c.Paths, Installed: c.Installed, CacheDir: c.CacheDir, Join: f.Add, Log: log})
	if err != nil {
		return err
	}
	defer endpoints.Close()
	f.Settle(ctx)
	route(s, f, "", ui.Options{Examples: demo.Queries})
	fmt.Println("Lexfed is at", s.URL())
	// Dictionaries that join later do not make the demo unready again.
	return s.Serve(ctx, func() bool { return true })
}
