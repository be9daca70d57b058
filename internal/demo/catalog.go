package demo

import (
	"context"
	"embed"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

//go:embed records
var records embed.FS

// Catalog harvests sample records into a new database, in a folder that must be empty.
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
	for _, source := range []string{"centre", "archive"} {
		if _, err := h.Harvest(ctx, "Sample "+source, filepath.Join(dir, source)); err != nil {
			return "", err
		}
	}
	return dsn, nil
}
