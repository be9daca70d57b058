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

// Owns reports whether a file belongs to the database. This process must not open such a file
// directly, since closing it would release SQLite's locks.
func (s *Store) Owns(file fs.FileInfo) bool {
	suffix, found := strings.CutPrefix(file.Name(), filepath.Base(s.path))
	if !found || s.path == "" || !slices.Contains([]string{"", "-wal", "-shm"}, suffix) {
		return false
	}
	own, err := os.Stat(s.path + suffix)
	return err == nil && os.SameFile(own, file)
}

var (
	errDSN      = errors.New("the catalogue must be a SQLite file or a URL such as postgres://user:password@host/database")
	errNotExist = errors.New(`the catalogue does not exist; check the name, or create it with "catalog harvest"`)

	// foreignDSN matches the syntaxes of other drivers, which may hold a password.
	foreignDSN = regexp.MustCompile(`(?i)://|^postgres(ql)?:|:.*@|\b(host|dbname|password) *=`)
)

func open(ctx context.Context, dsn string, create bool) (s *Store, err error) {
	name := dsn
	switch {
	case strings.HasPrefix(dsn, "postgres://"), strings.HasPrefix(dsn, "postgresql://"):
		config, parseErr := pgx.ParseConfig(dsn)
		// An unescaped password ends up in other parts of the URL, and from there in error messages.
		if parseErr != nil || strings.Contains(config.Database, "@") {
			return nil, fmt.Errorf("the PostgreSQL URL is invalid; %w, and percent-encode any of @/?#%% in the password", errDSN)
		}
		s = &Store{db: stdlib.OpenDB(*config), engine: postgres}
		name = fmt.Sprintf("%s at %s", config.Database, config.Host)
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
		return nil, errNotExist
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return nil, fmt.Errorf("its directory does not exist: %w", err)
		}
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("the path is a directory; name a file")
	}
	// With a write-ahead log, synchronous=NORMAL may lose the last batches to a power cut, but
	// only together with their checkpoints.
	options := url.Values{"_txlock": {"immediate"}, "_pragma": {
		"busy_timeout(120000)", "foreign_keys(1)", "synchronous(NORMAL)", "temp_store(MEMORY)",
		"wal_autocheckpoint(16000)", "journal_size_limit(268435456)",
	}}
	fileURL := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options.Encode()}
	db, err := sql.Open("sqlite", fileURL.String())
	return &Store{db, sqlite, path}, err
}

// A connection is the pool, or one connection from it.
type connection interface {
	BeginTx(ctx context.Context, options *sql.TxOptions) (*sql.Tx, error)
}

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

// SanitiseText returns a text that both engines can store: PostgreSQL rejects NUL and invalid UTF-8.
func SanitiseText(name string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(name, "\uFFFD"), "\x00", "\uFFFD")
}

// View runs do in a read-only snapshot of the database. The ISLRN registry uses it for its own tables.
func (s *Store) View(ctx context.Context, do func(*sql.Tx) error) error {
	return transact(ctx, s.db, &sql.TxOptions{ReadOnly: true, Isolation: sql.LevelRepeatableRead}, do)
}

// Durably runs do in a transaction, and returns once the commit is on disk.
// A harvest can be repeated after a power cut, but an ISLRN that has been announced must not be lost.
func (s *Store) Durably(ctx context.Context, do func(*sql.Tx) error) error {
	if s.engine == postgres {
		return transact(ctx, s.db, &sql.TxOptions{Isolation: sql.LevelReadCommitted}, do)
	}
	conn, err := s.db.Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	if _, err := conn.ExecContext(ctx, "PRAGMA synchronous = FULL"); err != nil {
		return err
	}
	defer conn.ExecContext(context.WithoutCancel(ctx), "PRAGMA synchronous = NORMAL") //nolint:errcheck // on failure the connection is only slower
	return transact(ctx, conn, nil, do)
}
