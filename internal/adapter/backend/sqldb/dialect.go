package sqldb

import (
	"fmt"
	"strconv"
	"strings"

	_ "modernc.org/sqlite" // the driver
)

// A dialect is what differs between the engines.
type dialect struct {
	name     string
	mark     string // around an identifier
	numbered bool   // whether parameters are $1, $2
	cast     string // makes text of any column, which compares by code point whatever its collation
	catalog  string // selects the names of tables and views
	regexp   string // the operator, if there is one that knows all of Unicode
	narrow   bool   // whether the database cannot even hold all of Unicode
	embedded bool   // SQLite
}

var (
	sqlite = dialect{
		name: "SQLite", mark: `"`, cast: "CAST(%s AS TEXT) COLLATE BINARY", embedded: true,
		catalog: "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') ORDER BY 1",
	}
	postgres = dialect{
		name: "PostgreSQL", mark: `"`, numbered: true, cast: `CAST(%s AS text) COLLATE "C"`, regexp: "~",
		catalog: `SELECT c.oid::regclass::text FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
			WHERE relkind IN ('r', 'v', 'm', 'p', 'f') AND nspname NOT IN ('pg_catalog', 'information_schema') ORDER BY 1`,
	}
	mariadb = dialect{
		name: "MariaDB", mark: "`", cast: "CONVERT(%s USING utf8mb4) COLLATE utf8mb4_bin", regexp: "REGEXP",
		catalog: "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1",
	}
)

func (d dialect) quote(name string) string {
	return d.mark + strings.ReplaceAll(name, d.mark, d.mark+d.mark) + d.mark
}

func (d dialect) text(column string) string { return fmt.Sprintf(d.cast, column) }

func limit(n int) string {
	if n == 0 {
		return ""
	}
	return " LIMIT " + strconv.Itoa(n)
}
