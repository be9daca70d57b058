// Package sqldb is the backend for dictionaries in SQLite, PostgreSQL and MariaDB. It only reads.
// Its configuration is described in docs/backends.md.
package sqldb

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A Config says where a dictionary is in a database.
type Config struct {
	DSN         string `yaml:"dsn"` // SQLite file, or a `postgres://`, `mariadb://` or `mysql://` URL. `${NAME}` is replaced from the environment.
	Table       `yaml:",inline"`
	live.Limits `yaml:",inline"`
}

// A Table is a table or view, and what its columns mean.
type Table struct {
	Name     string                 `yaml:"table"`    // Table or view, also as `schema.table`.
	Key      string                 `yaml:"key"`      // Column that identifies a row. Default: `id`, or the table's name with `_id` (such as `entry_id` in `entries`), or SQLite's `rowid`.
	Fields   map[string]input.Rules `yaml:"fields"`   // Rules for each Lex field, whose paths are columns. If set, no other column is read. Default: columns with standard names.
	Folded   map[string]string      `yaml:"folded"`   // For each column, the indexed column that holds its folded text (see `lexcql.Key`).
	Children []Child                `yaml:"children"` // Tables whose rows belong to the rows of this one.
}

// A Child is a table whose rows belong to those of another.
type Child struct {
	Table  `yaml:",inline"`
	Parent string `yaml:"parent"` // Column that holds the parent table's key. Default: the parent table's name with `_id`, such as `entry_id` for `entries`.
	Order  string `yaml:"order"`  // Column to sort the rows by. Default: the key.
	Senses *bool  `yaml:"senses"` // Whether each row is a sense. Senses below senses are sub-senses. Default: true if it has a definition or children.
}

// ResolvePath resolves the relative path of a SQLite file against dir.
func (c *Config) ResolvePath(dir string) {
	if c.DSN != "" && !strings.Contains(c.DSN, "://") && !strings.HasPrefix(c.DSN, "${") && !filepath.IsAbs(c.DSN) {
		c.DSN = filepath.Join(dir, c.DSN)
	}
}

type store struct {
	*sql.DB
	dialect
	tables []*relation // the entries' table first, and parents before their children
}

// Open connects to the database, and checks the configuration against it.
func Open(ctx context.Context, c Config, opts live.Options) (*live.Dictionary, error) {
	db, dialect, err := connect(ctx, c.DSN)
	if err != nil {
		return nil, fmt.Errorf("sql.dsn: %w", err)
	}
	s := &store{DB: db, dialect: dialect}
	if err := s.add(ctx, "sql", Child{Table: c.Table}, nil); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	info, err := s.describe(ctx)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return live.Open(ctx, s, info, c.Limits, opts)
}

func (s *store) describe(ctx context.Context) (live.StoreInfo, error) {
	entries := s.tables[0]
	o := live.StoreInfo{Format: s.name}
	o.Name = entries.name
	o.Unmapped = map[string]int{}
	for _, t := range s.tables {
		for _, r := range t.rules {
			if r.field != pageField {
				o.Fields = append(o.Fields, r.field)
			}
		}
	}
	var counts row
	q := s.newQuery()
	headwords := []string{"NULL"}
	for _, r := range entries.heads {
		if r.field == dataview.Lemma {
			headwords = append(headwords, "NULLIF(TRIM("+s.text(r.column)+"), '')")
		}
	}
	err := q.rows(ctx, fmt.Sprintf("SELECT COUNT(*), COUNT(DISTINCT %s), COUNT(COALESCE(%s)) FROM %s",
		s.text(entries.key), strings.Join(headwords, ", "), entries.from), func(r row) error {
		counts = append(counts, r...)
		return nil
	})
	if err != nil {
		return o, fmt.Errorf("sql.table: %w", err)
	}
	if counts[0] != counts[1] {
		return o, fmt.Errorf("sql.key: %s has %s rows but only %s distinct keys; specify a column that is unique and never null", entries.name, counts[0], counts[1])
	}
	all, _ := strconv.Atoi(counts[0])
	o.Entries, _ = strconv.Atoi(counts[2])
	if o.Entries < all {
		o.Warnings = append(o.Warnings, fmt.Sprintf("%s: rows without a headword are skipped: %d", entries.name, all-o.Entries))
	}
	for _, t := range s.tables {
		for _, name := range t.unmapped {
			o.Unmapped[t.name+"."+name] = 1
		}
	}
	q = s.newQuery()
	lang := q.language(entries)
	err = q.each(ctx, "DISTINCT", entries.from+limit(live.MaxTags), func(r row) error {
		o.Langs = append(o.Langs, lang(r))
		return nil
	})
	return o, err
}

func (s *store) IDs(ctx context.Context, n int) (ids []string, err error) {
	q := s.newQuery()
	entries := s.tables[0]
	id := q.cell(entries.key)
	err = q.each(ctx, "", entries.from+" ORDER BY "+entries.key+limit(n), func(r row) error {
		ids = append(ids, id(r))
		return nil
	})
	return ids, err
}
