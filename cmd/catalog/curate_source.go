package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/cli"
)

func (c *curateCommand) curateSource(ctx context.Context, curator *curate.Curator, progress *progress, visit func(curate.Outcome) error) (*curate.Collection, error) {
	s, err := store.OpenExisting(ctx, c.DB)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	sizes, err := sourceSizes(ctx, s)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(sizes))
	if len(names) == 1 {
		c.Source = cmp.Or(c.Source, names[0])
	}
	if !slices.Contains(names, c.Source) {
		return nil, cli.Usagef("--source must name one of the catalogue's sources: %q", names)
	}
	return curateWithProgress(ctx, curator, s, c.Source, sizes[c.Source], progress, visit)
}

func sourceSizes(ctx context.Context, s *store.Store) (map[string]int, error) {
	feeds, err := s.Feeds(ctx)
	sizes := map[string]int{}
	for _, f := range feeds {
		sizes[f.Source] += f.Records
	}
	return sizes, err
}

func curateWithProgress(ctx context.Context, curator *curate.Curator, s *store.Store, source string, size int, progress *progress, visit func(curate.Outcome) error) (*curate.Collection, error) {
	defer progress.clear()
	var count int
	return curator.Source(ctx, s, source, func(o curate.Outcome) error {
		count++
		progress.show("curating "+source, count, float64(count)/float64(max(size, count)))
		return visit(o)
	})
}

// score curates sources after their harvest. It contacts no host that their records name.
func score(ctx context.Context, curator *curate.Curator, s *store.Store, sources []string, progress *progress) error {
	sizes, err := sourceSizes(ctx, s)
	if err != nil {
		return err
	}
	for _, source := range sources {
		all, err := curateWithProgress(ctx, curator, s, source, sizes[source], progress, func(curate.Outcome) error { return nil })
		if err != nil {
			return fmt.Errorf("curating %s: %w", source, err)
		}
		if all.Count > 0 {
			progress.log.Info("curated", "source", source, "records", all.Count, "mean", all.Mean, "of", all.MeanMax, "invalid", all.Invalid, "unjudged", all.NotAssessed)
		}
	}
	return nil
}
