package islrn

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

// A tx is a transaction. After a statement fails, further statements do nothing and return nothing,
// and that error takes precedence over any result.
type tx struct {
	Setup
	ctx    context.Context
	sql    *sql.Tx
	err    error
	secret string
	now    time.Time
	user   Person // set by [tx.requireRole]
}

func (r *Registry) view(ctx context.Context, do func(*tx) error) error {
	return r.store.View(ctx, func(s *sql.Tx) error {
		return run(ctx, s, "SELECT secret, content FROM catalog_islrn_state", do)
	})
}

// transact serialises writers, so IDs are consecutive and the feed has no gaps.
func (r *Registry) transact(ctx context.Context, do func(*tx) error) error {
	return r.store.Durably(ctx, func(s *sql.Tx) error {
		return run(ctx, s, "UPDATE catalog_islrn_state SET id = 1 RETURNING secret, content", do)
	})
}

func run(ctx context.Context, s *sql.Tx, state string, do func(*tx) error) error {
	t := &tx{ctx: ctx, sql: s}
	t.scan(state, nil, &t.secret, fromJSON{&t.Setup})
	t.now = time.Now().UTC().Truncate(time.Second)
	userErr := do(t)
	if t.err != nil {
		return fmt.Errorf("ISLRN registry database: %w", t.err)
	}
	return userErr
}

// read runs get in a read-only transaction, if the user has at least a role.
func read[T any](ctx context.Context, r *Registry, minRole Role, get func(*tx) (T, error)) (T, error) {
	return within(ctx, r.view, minRole, get)
}

// write is like [read], and commits unless do fails.
func write[T any](ctx context.Context, r *Registry, minRole Role, do func(*tx) (T, error)) (T, error) {
	return within(ctx, r.transact, minRole, func(t *tx) (none T, err error) {
		if t.Mode == Mirror {
			return none, errMirror
		}
		return do(t)
	})
}

func within[T any](ctx context.Context, begin func(context.Context, func(*tx) error) error, minRole Role, do func(*tx) (T, error)) (T, error) {
	var result, none T
	if err := begin(ctx, func(t *tx) (err error) {
		err = t.requireRole(minRole)
		if err == nil {
			result, err = do(t)
		}
		return err
	}); err != nil {
		return none, err
	}
	return result, nil
}

func (t *tx) exec(query string, args ...any) {
	if t.err == nil {
		_, t.err = t.sql.ExecContext(t.ctx, query, args...)
	}
}

// scan leaves the columns unchanged if there is no row.
func (t *tx) scan(query string, args []any, columns ...any) {
	t.each(query, args, columns, func() {})
}

// each scans each row into the columns and calls visit, which must not run another statement.
func (t *tx) each(query string, args, columns []any, visit func()) {
	if t.err != nil {
		return
	}
	var rows *sql.Rows
	rows, t.err = t.sql.QueryContext(t.ctx, query, args...)
	if t.err != nil {
		return
	}
	for t.err == nil && rows.Next() {
		t.err = rows.Scan(columns...)
		if t.err == nil {
			visit()
		}
	}
	t.err = errors.Join(t.err, rows.Err(), rows.Close())
}

func (t *tx) integer(query string, args ...any) (n int) {
	t.scan(query, args, &n)
	return n
}

func (t *tx) nextID(table string) int {
	return t.integer("SELECT coalesce(max(id), 0) + 1 FROM catalog_islrn_" + table)
}

// all decodes the single JSON column of each row.
func all[T any](t *tx, query string, args ...any) []T {
	var value, none T
	values := []T{}
	t.each(query, args, []any{fromJSON{&value}}, func() {
		values = append(values, value)
		value = none
	})
	return values
}

// one is like [all], and returns nil if there is no row.
func one[T any](t *tx, query string, args ...any) *T {
	if values := all[T](t, query, args...); len(values) > 0 {
		return &values[0]
	}
	return nil
}

func asJSON(value any) string {
	text, _ := json.Marshal(value) // none of our types can fail
	return string(text)
}

// fromJSON decodes a JSON column into its target.
type fromJSON struct{ target any }

func (j fromJSON) Scan(column any) error {
	text, _ := column.(string)
	return json.Unmarshal([]byte(text), j.target)
}
