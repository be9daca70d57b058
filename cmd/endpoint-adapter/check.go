package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/adapter/check"
	"github.com/lexfed/lexfed/internal/cli"
)

type checkCommand struct {
	URL     string        `arg:"" help:"URL of the endpoint to test."`
	Format  string        `help:"Output format: text or json." enum:"text,json" default:"text"`
	Word    []string      `help:"Search term that has hits, for an endpoint that publishes no example queries. Repeatable." placeholder:"WORD"`
	Timeout time.Duration `help:"Time limit for each request." default:"30s"`
}

func (c *checkCommand) Run(ctx context.Context) error {
	report, err := check.Run(ctx, c.URL, check.Options{Words: c.Word, Timeout: c.Timeout})
	if errors.Is(err, check.ErrInvalidURL) {
		return cli.Usagef("%w", err)
	} else if err != nil {
		return err
	}
	if c.Format == "json" {
		out := json.NewEncoder(os.Stdout)
		out.SetIndent("", "  ")
		err = out.Encode(report)
	} else {
		err = report.WriteText(os.Stdout)
	}
	if err == nil && !report.Passed {
		return errors.New("the endpoint failed the check")
	}
	return err
}
