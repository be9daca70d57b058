package main

import (
	"context"
	"os"

	"github.com/lexfed/lexfed/internal/adapter"
)

type inspectCommand struct {
	Path string `arg:"" optional:"" help:"Dictionary or corpus: a file, a directory, or the PID of a resource in --config. Optional if only one is configured."`
	sourceFlags
}

func (c *inspectCommand) Run(ctx context.Context, config *adapter.Config) error {
	r, err := c.selectResource(config, c.Path)
	if err != nil {
		return err
	}
	return adapter.Inspect(ctx, os.Stdout, r)
}

type initCommand struct {
	Paths []string `arg:"" name:"path" help:"Dictionary or corpus: a file or a directory."`
	sourceFlags
}

func (c *initCommand) Run(ctx context.Context) error {
	var config adapter.Config
	if err := c.apply(&config, c.Paths...); err != nil {
		return err
	}
	return adapter.Init(ctx, os.Stdout, config.Resources)
}
