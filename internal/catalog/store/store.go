// Package store keeps the catalogue's records in SQLite or PostgreSQL. One harvest at a time
// writes a batch, and any number of programs read meanwhile.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite" // the driver
)

// A Store is a catalogue's database. It is safe for concurrent use.
type Store struct {
	db     *sql.DB
	engine *engine
	path   string // of a SQLite file
}

// Open opens the catalogue in a SQLite file or at a postgres:// URL. It creates one if there is
// none, and brings an older one up to date.
func Open(ctx context.Context, dsn string) (*Store, error) { return open(ctx, dsn, true) }

// OpenExisting is like [Open], but creates nothing, so that a typo does not pass for an empty catalogue.
func OpenExisting(ctx context.Context, dsn string) (*Store, error) { return open(ctx, dsn, false) }

// Close closes the database.
func (s *Store) Close() error { return s.db.Close() }

// Owns reports whether a file is a part of the database. This program must not open such a one by
// itself, since closing it would release SQLite's locks.
func (s *Store) Owns(file fs.FileInfo) bool {
	suffix, found := strings.CutPrefix(file.Name(), filepath.Base(s.path))
	if !found || s.path == "" || !slices.Contains([]string{"", "-wal", "-shm"}, suffix) {
		return false
	}
	own, err := os.Stat(s.path + suffix)
	return err == nil && os.SameFile(own, file)
}

var (
	errDSN  = errors.New("name the catalogue by a SQLite file, or by a URL such as postgres://user:password@host/database")
	errNone = errors.New(`there is none; check the name, or make one with "catalog harvest"`)

	// foreignDSN matches the syntaxes of other drivers, which may hold a password.
	foreignDSN = regexp.MustCompile(`(?i)://|^postgres(ql)?:|:.*@|\b(host|dbname|password) *=`)
)

func open(ctx context.Context, dsn string, create bool) (s *Store, err error) {
	name := dsn
	switch {
	case strings.HasPrefix(dsn, "postgres://"), strings.HasPrefix(dsn, "postgresql://"):
		config, fault := pgx.ParseConfig(dsn)
		// Such a password spills into the other parts, and from there into messages.
		if fault != nil || strings.Contains(config.Database, "@") {
			return nil, fmt.Errorf("the PostgreSQL URL is faulty; %w, and percent-encode any of @/?#%% in the password", errDSN)
		}
		s, name = &Store{db: stdlib.OpenDB(*config), engine: postgres}, fmt.Sprintf("%s at %s", config.Database, config.Host)
		s.db.SetMaxOpenConns(16)
	case dsn == "" || foreignDSN.MatchString(dsn):
		return nil, errDSN
	default:
		s, err = openSQLite(dsn, create)
	}
	if err == nil {
		s.db.SetMaxIdleConns(8)
		if err = s.migrate(ctx, create); err != nil {
			s.Close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("opening the catalogue %s: %w", name, err)
	}
	return s, nil
}

func openSQLite(path string, create bool) (*Store, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist) && !create:
		return nil, errNone
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return nil, fmt.Errorf("its folder is missing: %w", err)
		}
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder; name a file")
	}
	// With a write-ahead log, synchronous=NORMAL may lose the last batches to a power cut, but
	// only together with their checkpoints.
	options := url.Values{"_txlock": {"immediate"}, "_pragma": {
		"busy_timeout(120000)", "foreign_keys(1)", "synchronous(NORMAL)", "temp_store(MEMORY)",
		"wal_autocheckpoint(16000)", "journal_size_limit(268435456)",
	}}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options.Encode()}
	db, err := sql.Open("sqlite", address.String())
	return &Store{db, sqlite, path}, err
}

// A connection is the pool, or one connection from it.
type connection interface {
	BeginTx(ctx context.Context, options *sql.TxOptions) (*sql.Tx, error)
}

// transact commits what do has done, unless that fails.
func transact(ctx context.Context, conn connection, options *sql.TxOptions, do func(*sql.Tx) error) error {
	tx, err := conn.BeginTx(ctx, options)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it fails after a commit
	if err := do(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// Text returns what both engines can hold of a name: PostgreSQL takes neither NUL nor faulty UTF-8.
func Text(name string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(name, "\uFFFD"), "\x00", "\uFFFD")
}
