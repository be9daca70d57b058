package demo

import (
	"context"
	"embed"
	"errors"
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
func Catalog(ctx context.Context, dir string, log *slog.Logger) (*store.Store, error) {
	samples, _ := fs.Sub(records, "records")
	if err := os.CopyFS(dir, samples); err != nil {
		return nil, err
	}
	schemas, err := cmdi.NewSchemas(cmdi.SchemaOptions{Dir: dir, Log: log})
	if err != nil {
		return nil, err
	}
	db, err := store.Open(ctx, filepath.Join(dir, "catalog.db"))
	if err != nil {
		return nil, err
	}
	h := harvest.Harvester{Store: db, Reader: format.Reader{Schemas: schemas}, Log: log}
	for _, source := range []string{"centre", "archive"} {
		if _, err := h.Harvest(ctx, "Sample "+source, filepath.Join(dir, source)); err != nil {
			return nil, errors.Join(err, db.Close())
		}
	}
	return db, nil
}
