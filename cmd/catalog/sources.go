package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"text/tabwriter"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/store"
)

type sourcesCommand struct {
	dbFlag
	formatFlag
}

func (c *sourcesCommand) Run(ctx context.Context) error {
	s, err := store.OpenExisting(ctx, c.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	feeds, err := s.Feeds(ctx)
	if err != nil {
		return err
	}
	if c.Format == "json" {
		return json.NewEncoder(os.Stdout).Encode(append([]store.Summary{}, feeds...))
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "SOURCE\tRECORDS\tFINISHED\tLOCATION")
	for _, f := range feeds {
		var finished string
		if !f.Finished.IsZero() {
			finished = f.Finished.Local().Format(time.DateTime)
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%s\n", f.Source, f.Records, cmp.Or(finished, "never"), f.Location)
	}
	return table.Flush()
}

type removeCommand struct {
	Source string `arg:"" help:"Name of the source to remove, as listed by the sources command."`
	dbFlag
}

func (c *removeCommand) Run(ctx context.Context) error {
	s, err := store.OpenExisting(ctx, c.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	removed, err := s.Remove(ctx, c.Source)
	if errors.Is(err, store.ErrNotFound) {
		return fmt.Errorf(`unknown source %q; "catalog sources" lists them`, c.Source)
	} else if err == nil {
		fmt.Printf("%s: %d deleted\n", c.Source, removed)
	}
	return err
}
