package islrn

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

// A tx is a transaction. After a statement has failed it does nothing and finds nothing, and that
// failure outranks whatever is concluded from it.
type tx struct {
	Setup
	ctx    context.Context
	sql    *sql.Tx
	err    error
	secret string
	now    time.Time
	who    Person // set by [tx.admit]
}

func (r *Registry) view(ctx context.Context, do func(*tx) error) error {
	return r.store.View(ctx, func(s *sql.Tx) error {
		return run(ctx, s, "SELECT secret, content FROM catalog_islrn_state", do)
	})
}

// transact lets one writer work at a time. So an id is simply the next, and the feed has no gaps.
func (r *Registry) transact(ctx context.Context, do func(*tx) error) error {
	return r.store.Durably(ctx, func(s *sql.Tx) error {
		return run(ctx, s, "UPDATE catalog_islrn_state SET id = 1 RETURNING secret, content", do)
	})
}

func run(ctx context.Context, s *sql.Tx, state string, do func(*tx) error) error {
	t := &tx{ctx: ctx, sql: s}
	t.scan(state, nil, &t.secret, fromJSON{&t.Setup})
	t.now = time.Now().UTC().Truncate(time.Second)
	refusal := do(t)
	if t.err != nil {
		return fmt.Errorf("the registry's database: %w", t.err)
	}
	return refusal
}

// read returns what get finds, for a user who has at least a role.
func read[T any](ctx context.Context, r *Registry, least Role, get func(*tx) (T, error)) (T, error) {
	return within(ctx, r.view, least, get)
}

// write commits what do has done, unless that fails.
func write[T any](ctx context.Context, r *Registry, least Role, do func(*tx) (T, error)) (T, error) {
	return within(ctx, r.transact, least, func(t *tx) (none T, err error) {
		if t.Mode == Mirror {
			return none, errMirror
		}
		return do(t)
	})
}

func within[T any](ctx context.Context, begin func(context.Context, func(*tx) error) error, least Role, do func(*tx) (T, error)) (T, error) {
	var result, none T
	if err := begin(ctx, func(t *tx) (err error) {
		if err = t.admit(least); err == nil {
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

// scan leaves the columns as they are if there is no row.
func (t *tx) scan(query string, args []any, columns ...any) {
	t.each(query, args, columns, func() {})
}

// each fills the columns from each row in turn. Meanwhile no other statement may run.
func (t *tx) each(query string, args, columns []any, visit func()) {
	if t.err != nil {
		return
	}
	rows, err := t.sql.QueryContext(t.ctx, query, args...)
	if t.err = err; err != nil {
		return
	}
	for t.err == nil && rows.Next() {
		if t.err = rows.Scan(columns...); t.err == nil {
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

// all decodes the one column of a query.
func all[T any](t *tx, query string, args ...any) []T {
	var value, none T
	values := []T{}
	t.each(query, args, []any{fromJSON{&value}}, func() { values, value = append(values, value), none })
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

// fromJSON scans a column into what it points to.
type fromJSON struct{ target any }

func (j fromJSON) Scan(column any) error {
	text, _ := column.(string)
	return json.Unmarshal([]byte(text), j.target)
}
