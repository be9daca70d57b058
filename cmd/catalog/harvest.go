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
	Locations []string `arg:"" name:"url|path" help:"An OAI-PMH repository, CKAN site, FCS endpoint or aggregator; or a file, folder or zip."`
	dbFlag
	Source string `help:"Keep the records under this name, and not under that of each URL or path." placeholder:"NAME"`
	format.Options
	Set      []string      `help:"Harvest only this set of an OAI-PMH repository." placeholder:"SPEC"`
	Prefix   []string      `help:"Ask an OAI-PMH repository for this format, and not for its richest." placeholder:"PREFIX"`
	Full     bool          `help:"Start from the beginning, and not where the last harvest has left off."`
	Timeout  time.Duration `help:"How long to wait for each reply." default:"5m"`
	Retries  int           `help:"How often to repeat a request that has failed." default:"4"`
	NoCurate bool          `help:"Do not score the CMDI records afterwards."`
	scoringFlags
	Format string `help:"Report as text or json." enum:"text,json" default:"text"`
}

func (c *harvestCommand) Run(ctx context.Context, log *slog.Logger) error {
	meter := newMeter(log, "records")
	reader, err := c.Reader(meter.log)
	if err != nil {
		return cli.Usagef("%w", err)
	}
	curator, err := c.curator(reader)
	if err != nil {
		return err
	}
	for _, location := range c.Locations { // before a database is made for nothing
		if _, err := os.Stat(location); err != nil && !strings.Contains(location, "://") {
			return fmt.Errorf("%w; name a file, a folder, or a URL that starts with https://", err)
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
		Log: meter.log, Progress: func(r harvest.Report) { meter.show(r.Source, r.Records(), r.Share) },
	}
	var faults []error
	var sources []string
	for _, location := range c.Locations {
		report, err := h.Harvest(ctx, c.Source, location)
		if meter.clear(); err == nil || report != (harvest.Report{Source: report.Source}) {
			c.print(report)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted; run the same command again to go on")
		}
		if faults = append(faults, err); (err == nil || report.Records()+report.Deleted > 0) && !slices.Contains(sources, report.Source) {
			sources = append(sources, report.Source)
		}
	}
	if !c.NoCurate {
		faults = append(faults, score(ctx, curator, s, sources, meter))
	}
	return errors.Join(faults...)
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
