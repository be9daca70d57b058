package sqldb

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite" // the driver

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

type dialect struct {
	name           string
	quoteChar      string // around an identifier
	numbered       bool   // whether parameters are $1, $2
	cast           string // converts any column to text that compares by code point
	catalog        string // selects the names of tables and views
	encoding       string // selects the server's encoding, and fails if the database is unreadable
	regexp         string // the match operator, if one supports all of Unicode
	legacyEncoding bool   // whether the database's encoding cannot represent all of Unicode
	isSQLite       bool   // SQLite
}

var (
	sqlite = dialect{
		name: "SQLite", quoteChar: `"`, cast: "CAST(%s AS TEXT) COLLATE BINARY", isSQLite: true,
		catalog:  "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') ORDER BY 1",
		encoding: "SELECT COALESCE(MAX('UTF8'), 'UTF8') FROM sqlite_master",
	}
	postgres = dialect{
		name: "PostgreSQL", quoteChar: `"`, numbered: true, cast: `CAST(%s AS text) COLLATE "C"`, regexp: "~",
		encoding: "SHOW server_encoding",
		catalog: `SELECT c.oid::regclass::text FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
			WHERE relkind IN ('r', 'v', 'm', 'p', 'f') AND nspname NOT IN ('pg_catalog', 'information_schema') ORDER BY 1`,
	}
	mariadb = dialect{
		name: "MariaDB", quoteChar: "`", cast: "CONVERT(%s USING utf8mb4) COLLATE utf8mb4_bin", regexp: "REGEXP",
		catalog:  "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1",
		encoding: "SELECT 'UTF8'",
	}
)

func (d dialect) quote(name string) string {
	return d.quoteChar + strings.ReplaceAll(name, d.quoteChar, d.quoteChar+d.quoteChar) + d.quoteChar
}

func (d dialect) text(column string) string { return fmt.Sprintf(d.cast, column) }

func limit(n int) string {
	if n == 0 {
		return ""
	}
	return " LIMIT " + strconv.Itoa(n)
}

const (
	connectTimeout = 5 * time.Second
	maxConnections = 8
)

// errDSN replaces the drivers' own errors, which may quote the DSN and its password.
var errDSN = errors.New("invalid DSN; specify a SQLite file, postgres://user:password@host/name or " +
	"mariadb://user:password@host/name, with special characters percent-encoded")

func connect(ctx context.Context, dsn string) (db *sql.DB, d dialect, err error) {

	var escape func(string) string
	if strings.Contains(dsn, "://") {
		escape = live.Escape
	}
	dsn, err = live.ExpandEnv(dsn, escape)
	if err != nil {
		return nil, d, err
	}
	switch scheme, _, isURL := strings.Cut(dsn, "://"); {
	case !isURL:
		db, err = openSQLite(dsn)
		d = sqlite
	case scheme == "postgres", scheme == "postgresql":
		db, err = openPostgres(dsn)
		d = postgres
	case scheme == "mariadb", scheme == "mysql":
		db, err = openMariaDB(dsn)
		d = mariadb
	default:
		err = errDSN
	}
	if err != nil {
		return nil, d, err
	}
	db.SetMaxOpenConns(maxConnections)
	db.SetMaxIdleConns(maxConnections)
	db.SetConnMaxLifetime(time.Minute) // otherwise a connection would keep reading a SQLite file that has been replaced
	var encoding string
	if err := db.QueryRowContext(ctx, d.encoding).Scan(&encoding); err != nil {
		return nil, d, errors.Join(fmt.Errorf("%s cannot be read: %w; check the dsn, and that the database is running", d.name, err), db.Close())
	}
	if encoding != "UTF8" {
		d.regexp, d.legacyEncoding = "", true
	}
	return db, d, nil
}

func openSQLite(path string) (*sql.DB, error) {
	if _, err := os.Stat(path); err != nil {
		if path == "" || strings.ContainsAny(path, "@=") { // a DSN in some driver's own syntax
			return nil, errDSN
		}
		return nil, fmt.Errorf("%w; specify a SQLite file, or a postgres:// or mariadb:// URL", err)
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	u := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: "mode=ro&_pragma=busy_timeout(5000)"}
	return sql.Open("sqlite", u.String())
}

func openPostgres(dsn string) (*sql.DB, error) {
	config, err := pgx.ParseConfig(dsn)
	if err != nil {
		return nil, errDSN
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	config.RuntimeParams["client_encoding"] = "UTF8"
	return stdlib.OpenDB(*config), nil
}

func openMariaDB(dsn string) (*sql.DB, error) {
	u, err := url.Parse(dsn)
	if err != nil {
		return nil, errDSN
	}
	params := u.Query()
	address := "tcp(" + u.Host + ")"
	if socket := params.Get("socket"); socket != "" {
		address = "unix(" + socket + ")"
		params.Del("socket")
	}
	config, err := mysql.ParseDSN(address + "/?" + params.Encode())
	if err != nil {
		return nil, errDSN
	}
	config.User = u.User.Username()
	config.DBName = strings.TrimPrefix(u.Path, "/")
	config.Logger = &mysql.NopLogger{}
	config.Passwd, _ = u.User.Password()
	if config.Timeout == 0 {
		config.Timeout = connectTimeout
	}
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, errDSN
	}
	return sql.OpenDB(connector), nil
}
