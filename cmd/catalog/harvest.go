package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

type harvestCommand struct {
	Locations []string `arg:"" name:"url|path" help:"What to harvest: the URL of an OAI-PMH repository, CKAN site, FCS endpoint or aggregator; or a file, directory or zip file."`
	dbFlag
	Source string `help:"Name of the source to store the records under. If unset, each URL or path is a source of its own." placeholder:"NAME"`
	format.Options
	Set      []string      `help:"Harvest only this OAI-PMH set. Repeatable." placeholder:"SPEC"`
	Prefix   []string      `help:"OAI-PMH metadataPrefix to request. If unset, the most detailed available format is used. Repeatable." placeholder:"PREFIX"`
	Full     bool          `help:"Harvest all records again, instead of continuing from the previous harvest."`
	Timeout  time.Duration `help:"Time limit for each request." default:"5m"`
	Retries  int           `help:"Number of times to retry a failed request." default:"4"`
	NoCurate bool          `help:"Do not score the CMDI records after the harvest."`
	scoringFlags
	formatFlag
}

func (c *harvestCommand) Run(ctx context.Context, log *slog.Logger) error {
	progress := newProgress(log, "records")
	reader, err := c.Reader(progress.log)
	if err != nil {
		return cli.Usagef("%w", err)
	}
	curator, err := c.curator(reader)
	if err != nil {
		return err
	}
	for _, location := range c.Locations { // check first, so that a typo does not create a database
		if _, err := os.Stat(location); err != nil && !strings.Contains(location, "://") {
			return fmt.Errorf("%w; pass a file, a directory, or a URL that starts with https://", err)
		}
	}
	s, err := store.Open(ctx, c.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	h := harvest.Harvester{
		Store: s, Reader: reader, Full: c.Full, Sets: c.Set, Prefixes: c.Prefix,
		HTTP: &http.Client{Transport: netguard.New(nil)}, Timeout: c.Timeout, Retries: c.Retries, Pause: 500 * time.Millisecond,
		Log: progress.log, Progress: func(r harvest.Report) { progress.show(r.Source, r.Records(), r.Progress) },
	}
	var errs []error
	var sources []string
	for _, location := range c.Locations {
		report, err := h.Harvest(ctx, c.Source, location)
		progress.clear()
		if err == nil || report != (harvest.Report{Source: report.Source}) {
			c.print(report)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted; run the same command again to resume")
		}
		errs = append(errs, err)
		if (err == nil || report.Records()+report.Deleted > 0) && !slices.Contains(sources, report.Source) {
			sources = append(sources, report.Source)
		}
	}
	if !c.NoCurate {
		errs = append(errs, score(ctx, curator, s, sources, progress))
	}
	return errors.Join(errs...)
}

func (c *harvestCommand) print(r harvest.Report) {
	if c.Format == "json" {
		line, _ := json.Marshal(r)
		fmt.Printf("%s\n", line)
		return
	}
	fmt.Printf("%s: %d added, %d changed, %d unchanged, %d deleted, %d bad", r.Source, r.Added, r.Changed, r.Unchanged, r.Deleted, r.Bad)
	if r.Skipped > 0 {
		fmt.Printf("; files without records: %d (--log-level debug names them)", r.Skipped)
	}
	fmt.Println()
}
