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

// A migration that has been released is never changed. Each has a twin for the other engine.
//
//go:embed migrations
var migrations embed.FS

const versionTable = "catalog_migrations"

// An engine is what differs between SQLite and PostgreSQL, beyond their migrations.
type engine struct {
	dialect goose.Dialect
	folder  string
	survey  string // selects whether the version table exists, and whether the database is another program's
	setUp   string // runs before the first migration
	tune    string // runs before a batch
}

var (
	sqlite = &engine{
		dialect: goose.DialectSQLite3, folder: "migrations/sqlite",
		survey: "SELECT count(*) FILTER (WHERE name = $1) > 0, count(*) > 0 FROM sqlite_master",
		setUp:  "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL",
		// Keys are random, so each batch touches much of their index. Readers need no such cache.
		tune: "PRAGMA cache_size = -65536",
	}
	postgres = &engine{
		dialect: goose.DialectPostgres, folder: "migrations/postgres",
		survey: "SELECT to_regclass($1) IS NOT NULL, false",
	}
)

func (s *Store) migrate(ctx context.Context, create bool) error {
	files, err := fs.Sub(migrations, s.engine.folder)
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
			return fmt.Errorf("a newer Lexfed has written it (schema %d, and this one knows %d); upgrade this program", version, known)
		case version == 0 && !create:
			return errNone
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

// version only reads, so a portal needs no right to write.
func (s *Store) version(ctx context.Context) (version int64, err error) {
	var ours, foreign bool
	switch err := s.db.QueryRowContext(ctx, s.engine.survey, versionTable).Scan(&ours, &foreign); {
	case err != nil:
		return 0, err
	case ours:
		err = s.db.QueryRowContext(ctx, "SELECT coalesce(max(version_id), 0) FROM "+versionTable).Scan(&version)
		return version, err
	case foreign:
		return 0, errors.New("it is another program's database; name a file of the catalogue's own")
	}
	return 0, nil
}
