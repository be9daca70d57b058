package store

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/pressly/goose/v3"
)

// A migration that has been released is never changed. Each exists for both engines.
//
//go:embed migrations
var migrations embed.FS

const versionTable = "catalog_migrations"

// An engine is what differs between SQLite and PostgreSQL, beyond their migrations.
type engine struct {
	dialect      goose.Dialect
	dir          string
	inspectQuery string // selects whether the version table exists, and whether the database is another program's
	setUp        string // runs before the first migration
	batchPragma  string // runs before a batch
}

var (
	sqlite = &engine{
		dialect: goose.DialectSQLite3, dir: "migrations/sqlite",
		inspectQuery: "SELECT count(*) FILTER (WHERE name = $1) > 0, count(*) > 0 FROM sqlite_master",
		setUp:        "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL",
		// Keys are random, so each batch touches much of their index. Readers need no such cache.
		batchPragma: "PRAGMA cache_size = -65536",
	}
	postgres = &engine{
		dialect: goose.DialectPostgres, dir: "migrations/postgres",
		inspectQuery: "SELECT to_regclass($1) IS NOT NULL, false",
	}
)

func (s *Store) migrate(ctx context.Context, create bool) error {
	files, err := fs.Sub(migrations, s.engine.dir)
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(s.engine.dialect, s.db, files, goose.WithTableName(versionTable), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	known := int64(len(provider.ListSources()))
	// If two programs migrate at once, one fails, and then finds the work done.
	for attempt := 1; ; attempt++ {
		version, err := s.version(ctx)
		switch {
		case err != nil:
			return err
		case version == known:
			return nil
		case version > known:
			return fmt.Errorf("a newer Lexfed has written this database (schema version %d; this program supports up to %d); upgrade this program", version, known)
		case version == 0 && !create:
			return errNotExist
		case version == 0 && s.engine.setUp != "":
			_, err = s.db.ExecContext(ctx, s.engine.setUp)
		}
		if err == nil {
			_, err = provider.Up(ctx)
		}
		if err == nil || attempt == 4 {
			return err
		}
		time.Sleep(time.Duration(attempt) * 50 * time.Millisecond)
	}
}

// version only reads, so a portal needs no write permission.
func (s *Store) version(ctx context.Context) (version int64, err error) {
	var ours, foreign bool
	switch err := s.db.QueryRowContext(ctx, s.engine.inspectQuery, versionTable).Scan(&ours, &foreign); {
	case err != nil:
		return 0, err
	case ours:
		err = s.db.QueryRowContext(ctx, "SELECT coalesce(max(version_id), 0) FROM "+versionTable).Scan(&version)
		return version, err
	case foreign:
		return 0, errors.New("the file is another program's database; use a separate file for the catalogue")
	}
	return 0, nil
}
