package sqldb

import (
	"context"
	"database/sql"
	"slices"
	"strconv"
	"strings"
)

// A query builds a SELECT statement. Names are quoted, and all values are parameters.
type query struct {
	*store
	columns []string
	args    []any
}

// A row has the columns of its query as text. NULL is empty.
type row []string

func (s *store) newQuery() *query { return &query{store: s} }

// cell selects a column, and returns its getter. An empty column name yields "".
func (q *query) cell(column string) func(row) string {
	if column == "" {
		return func(row) string { return "" }
	}
	i := slices.Index(q.columns, q.text(column))
	if i < 0 {
		i = len(q.columns)
		q.columns = append(q.columns, q.text(column))
	}
	return func(r row) string { return r[i] }
}

// bind returns a placeholder. Placeholders must appear in the order in which they were created.
func (q *query) bind(arg any) string {
	q.args = append(q.args, arg)
	if q.numbered {
		return "$" + strconv.Itoa(len(q.args))
	}
	return "?"
}

func (q *query) in(column string, values []any) string {
	marks := make([]string, len(values))
	for i, v := range values {
		marks[i] = q.bind(v)
	}
	return column + " IN (" + strings.Join(marks, ", ") + ")"
}

// each runs the query. The argument rest is the text after FROM.
func (q *query) each(ctx context.Context, quantifier, rest string, f func(row) error) error {
	if len(q.columns) == 0 {
		q.columns = []string{"1"}
	}
	return q.rows(ctx, "SELECT "+quantifier+" "+strings.Join(q.columns, ", ")+" FROM "+rest, f)
}

// rows calls f for each row. The row is valid only during the call.
func (q *query) rows(ctx context.Context, statement string, f func(row) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tx, err := q.begin(ctx)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // nothing was written
	rows, err := tx.QueryContext(ctx, statement, q.args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	q.columns, err = rows.Columns()
	if err != nil {
		return err
	}
	cells, targets, r := make([]sql.NullString, len(q.columns)), make([]any, len(q.columns)), make(row, len(q.columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		for i := range cells {
			r[i] = cells[i].String
		}
		if err := f(r); err != nil {
			cancel() // otherwise Close would read the remaining rows
			return err
		}
	}
	return rows.Err()
}

// begin retries once per idle connection, since all of them are dead after a database restart.
func (s *store) begin(ctx context.Context) (*sql.Tx, error) {
	for idle := s.Stats().Idle; ; idle-- {
		if tx, err := s.BeginTx(ctx, &sql.TxOptions{ReadOnly: true}); err == nil || idle == 0 {
			return tx, err
		}
	}
}
