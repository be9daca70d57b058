package sqldb

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite" // the driver

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

const (
	connectTimeout = 5 * time.Second
	maxConnections = 8
)

// The drivers' own errors may quote the DSN, and so a password.
var errDSN = errors.New("this is not a database; give a SQLite file, postgres://user:password@host/name or " +
	"mariadb://user:password@host/name, with special characters percent-encoded")

func connect(ctx context.Context, dsn string) (db *sql.DB, d dialect, err error) {

	var escape func(string) string
	if strings.Contains(dsn, "://") {
		escape = live.Escape
	}
	if dsn, err = live.Expand(dsn, escape); err != nil {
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
	db.SetConnMaxLifetime(time.Minute) // or one would go on reading a SQLite file that has been replaced
	probe, encoding := "SELECT 'UTF8'", ""
	switch d {
	case sqlite:
		probe = "SELECT COALESCE(MAX('UTF8'), 'UTF8') FROM sqlite_master"
	case postgres:
		probe = "SHOW server_encoding"
	}
	if err := db.QueryRowContext(ctx, probe).Scan(&encoding); err != nil {
		return nil, d, errors.Join(fmt.Errorf("%s cannot be read: %w; check the dsn, and that the database is up", d.name, err), db.Close())
	}
	if encoding != "UTF8" {
		d.regexp, d.narrow = "", true
	}
	return db, d, nil
}

func openSQLite(path string) (*sql.DB, error) {
	if _, err := os.Stat(path); err != nil {
		if path == "" || strings.ContainsAny(path, "@=") { // a DSN in some driver's own syntax
			return nil, errDSN
		}
		return nil, fmt.Errorf("%w; name a SQLite file, or a postgres:// or mariadb:// URL", err)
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
	params, address := u.Query(), "tcp("+u.Host+")"
	if socket := params.Get("socket"); socket != "" {
		address = "unix(" + socket + ")"
		params.Del("socket")
	}
	config, err := mysql.ParseDSN(address + "/?" + params.Encode())
	if err != nil {
		return nil, errDSN
	}
	config.User, config.DBName, config.Logger = u.User.Username(), strings.TrimPrefix(u.Path, "/"), &mysql.NopLogger{}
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
