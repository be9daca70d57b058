package demo

import (
	"context"
	"embed"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

//go:embed records
var records embed.FS

// Catalog harvests sample records into a new database, in a directory that must be empty.
// Their profile is left there too.
func Catalog(ctx context.Context, dir string, log *slog.Logger) (dsn string, err error) {
	samples, _ := fs.Sub(records, "records")
	if err := os.CopyFS(dir, samples); err != nil {
		return "", err
	}
	schemas, err := cmdi.NewSchemas(cmdi.SchemaOptions{Dir: dir, Log: log})
	if err != nil {
		return "", err
	}
	dsn = filepath.Join(dir, "catalog.db")
	db, err := store.Open(ctx, dsn)
	if err != nil {
		return "", err
	}
	defer db.Close()
	h := harvest.Harvester{Store: db, Reader: format.Reader{Schemas: schemas}, Log: log}
	curator := curate.Curator{Reader: h.Reader}
	// The centre fixes its records from harvest to harvest, so that its dashboard has a history.
	for _, missing := range [][]string{{"MdCollectionDisplayName", "Licence", "Country"}, {"Licence", "Country"}, {"Country"}, nil} {
		err := writeWithout(missing, samples, dir)
		if err == nil {
			_, err = h.Harvest(ctx, "Sample centre", filepath.Join(dir, "centre"))
		}
		if err == nil {
			_, err = curator.Source(ctx, db, "Sample centre", func(curate.Outcome) error { return nil })
		}
		if err != nil {
			return "", err
		}
	}
	_, err = h.Harvest(ctx, "Sample archive", filepath.Join(dir, "archive"))
	return dsn, err
}

// writeWithout writes the centre's records without some elements, each of which has a line of its own.
func writeWithout(elements []string, samples fs.FS, dir string) error {
	names, _ := fs.Glob(samples, "centre/*.xml")
	for _, name := range names {
		text, _ := fs.ReadFile(samples, name)
		lines := slices.DeleteFunc(slices.Collect(strings.Lines(string(text))), func(line string) bool {
			return slices.ContainsFunc(elements, func(element string) bool { return strings.Contains(line, element+">") })
		})
		if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.Join(lines, "")), 0o600); err != nil {
			return err
		}
	}
	return nil
}
