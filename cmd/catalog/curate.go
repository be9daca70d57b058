package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// scoringFlags are shared by curate and harvest.
type scoringFlags struct {
	Facets  []string `help:"Facets of the mapping to score, separated by commas. Default: the 15 facets that CLARIN scores." placeholder:"NAME"`
	MaxSize float64  `help:"Maximum size of a record, in MiB. A larger record is not curated, and scores 0." default:"10" placeholder:"MIB"`
}

func (f scoringFlags) curator(reader format.Reader) (*curate.Curator, error) {
	for i, name := range f.Facets {
		if reader.Mapping.Rules(name) == nil || slices.Contains(f.Facets[:i], name) {
			return nil, cli.Usagef("--facets: %q is not in the mapping, or is given twice; the default is %s", name, strings.Join(curate.DefaultFacets, ","))
		}
	}
	size := int64(f.MaxSize * (1 << 20))
	if size <= 0 || size > format.MaxSize {
		return nil, cli.Usagef("--max-size must be above 0, and at most %d", format.MaxSize>>20)
	}
	return &curate.Curator{Reader: reader, Facets: f.Facets, MaxSize: size}, nil
}

type curateCommand struct {
	Locations []string `arg:"" optional:"" name:"url|path" help:"What to curate: a CMDI record, a profile's XSD or ID, a directory, a zip file or an OAI-PMH repository."`
	DB        string   `help:"Catalogue database (a SQLite file or a postgres:// URL). If no URL or path is given, a source in it is curated and its dashboard is updated." placeholder:"DSN"`
	Source    string   `help:"Name of the source in --db to curate. Required if the catalogue has several sources." placeholder:"NAME"`
	format.Options
	scoringFlags
	qualityGate
	outputFlags
	Pause        time.Duration    `help:"Delay between link checks on the same host." default:"200ms"`
	Timeout      time.Duration    `help:"Time limit for checking one link." default:"20s"`
	AllowPrivate []netguard.Range `help:"Private IP address or CIDR range that link checks may contact. Other private addresses are never contacted. Repeatable." placeholder:"RANGE"`
}

func (c *curateCommand) Run(ctx context.Context, log *slog.Logger) error {
	if len(c.Locations) == 0 && c.DB == "" || len(c.Locations) > 0 && c.Source != "" {
		return cli.Usagef("pass either files, directories and URLs, or select a harvested source with --db and --source")
	}
	progress := newProgress(log, "records")
	defer progress.clear()
	reader, err := c.Reader(progress.log)
	if err != nil {
		return cli.Usagef("%w", err)
	}
	curator, err := c.curator(reader)
	if err != nil {
		return err
	}
	curator.NeedSchema = c.Schemas != "" && len(c.Locations) > 0 && (c.Offline || c.ComponentRegistry == "")
	curator.Normalise = c.Normalised != ""
	if !c.Offline {
		curator.Links = &linkcheck.Checker{Transport: netguard.New(c.AllowPrivate), Pause: c.Pause, Timeout: c.Timeout}
	}
	out, err := c.open(c.Locations, progress)
	if err != nil {
		return err
	}
	all, err := c.curate(ctx, curator, progress, func(o curate.Outcome) error {
		c.check(o)
		return out.add(o)
	})
	switch {
	case ctx.Err() != nil:
		err = errors.New("interrupted")
	case err == nil && all != nil && all.Count+len(all.ProfileReports) == 0:
		err = fmt.Errorf("%s has no CMDI record or profile; %d files or records are in other formats", all.Name, all.Skipped)
	}
	if err := out.close(all, err); err != nil {
		return err
	}
	return c.result()
}

// curate returns no collection for a profile that is named by its id.
func (c *curateCommand) curate(ctx context.Context, curator *curate.Curator, progress *progress, visit func(curate.Outcome) error) (*curate.Collection, error) {
	if len(c.Locations) == 0 {
		return c.curateSource(ctx, curator, progress, visit)
	}
	name := strings.Join(c.Locations, ", ")
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) && strings.HasPrefix(name, "clarin.eu:cr1:p_") && !strings.Contains(name, ".x") {
		p, err := curator.Reader.Schemas.Profile(ctx, name, cmdi.V12)
		if err != nil {
			return nil, err
		}
		return nil, visit(curate.Outcome{Profile: curator.Profile(p, name), Document: harvest.Document{Location: name, Name: name, IsOnly: true}})
	}
	var count int
	return curator.Collection(ctx, withoutPasswords(c.Locations), c.documents(ctx, progress.log, curator.Limit()), func(o curate.Outcome) error {
		count++
		if !o.Document.IsOnly {
			progress.show("curation", count, o.Document.Progress)
		}
		return visit(o)
	})
}

func (c *curateCommand) documents(ctx context.Context, log *slog.Logger, limit int64) iter.Seq2[harvest.Document, error] {
	h := harvest.Harvester{HTTP: &http.Client{Transport: netguard.New(nil)}, Retries: 4, Pause: 500 * time.Millisecond, Log: log}
	return func(yield func(harvest.Document, error) bool) {
		for i, location := range c.Locations {
			for d, err := range h.Documents(ctx, location, limit) {
				d.IsOnly = d.IsOnly && len(c.Locations) == 1
				d.Progress = (float64(i) + d.Progress) / float64(len(c.Locations))
				if !yield(d, err) {
					return
				}
			}
		}
	}
}

func withoutPasswords(locations []string) string {
	shown := slices.Clone(locations[:min(len(locations), 3)])
	for i, location := range shown {
		if u, err := url.Parse(location); err == nil && u.User != nil {
			shown[i] = u.Redacted()
		}
	}
	if len(locations) > len(shown) {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
