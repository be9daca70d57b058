package main

import (
	"context"
	"fmt"
	"os"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/lexcql"
)

type dumpCommand struct {
	Path  string `arg:"" optional:"" help:"Dictionary or corpus: a file, a directory, or the PID of a resource in --config. Optional if only one is configured."`
	Query string `help:"Print only the entries that match this LexCQL query." placeholder:"LEXCQL"`
	sourceFlags
}

func (c *dumpCommand) Run(ctx context.Context, config *adapter.Config) error {
	r, err := c.selectResource(config, c.Path)
	if err != nil {
		return err
	}
	var m *lexcql.Matcher
	if c.Query != "" {
		m, err = r.Compile(c.Query)
		if err != nil {
			return cli.QueryError(c.Query, err)
		}
	}
	warnings, err := adapter.Dump(ctx, os.Stdout, r, m)
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
	return err
}
