package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"iter"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// ErrNotFound is returned for a record or source that does not exist, or no longer does.
var ErrNotFound = errors.New("not found in the catalogue")

// Generation identifies the current state of the live records. It is cheap, and differs between databases.
func (s *Store) Generation(ctx context.Context) (string, error) {
	var instance string
	var fingerprint int64
	if err := s.db.QueryRowContext(ctx, "SELECT instance, fingerprint FROM catalog_state").Scan(&instance, &fingerprint); err != nil {
		return "", fmt.Errorf("reading the catalogue's state: %w", err)
	}
	return fmt.Sprintf("%.16s-%016x", instance, uint64(fingerprint)), nil
}

// Records yields a snapshot of the live records, without their originals, in the order in which they were
// first stored. The texts of an outline share their memory: clone one that is to be kept.
func (s *Store) Records(ctx context.Context) iter.Seq2[*record.Record, error] {
	return prefetch(records(ctx, s.db))
}

// Snapshot calls read with records that are the same each time that it ranges over them.
func (s *Store) Snapshot(ctx context.Context, read func(records iter.Seq2[*record.Record, error]) error) error {
	return s.View(ctx, func(tx *sql.Tx) error {
		return read(prefetch(records(ctx, tx)))
	})
}

type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

// scanRows scans each row of a query into columns, and then yields. The caller must stop at an error.
func scanRows(ctx context.Context, q querier, query string, args []any, columns ...any) iter.Seq[error] {
	return func(yield func(error) bool) {
		rows, err := q.QueryContext(ctx, query, args...)
		if err != nil {
			yield(err)
			return
		}
		defer rows.Close()
		for rows.Next() {
			if !yield(rows.Scan(columns...)) {
				return
			}
		}
		if err := rows.Err(); err != nil {
			yield(err)
		}
	}
}

func whereKeyIn(count int) string {
	placeholders := make([]string, count)
	for i := range placeholders {
		placeholders[i] = fmt.Sprint("$", i+1)
	}
	return " WHERE key IN (" + strings.Join(placeholders, ",") + ")"
}

func records(ctx context.Context, q querier) iter.Seq2[*record.Record, error] {
	return func(yield func(*record.Record, error) bool) {
		var content, buffer []byte
		var source, id string
		for err := range scanRows(ctx, q, "SELECT source, id, content FROM catalog_contents JOIN catalog_records ON number = record ORDER BY record", nil, &source, &id, &content) {
			r := &record.Record{Source: source, ID: id}
			if err == nil {
				buffer, err = unpack(content, buffer, r)
			}
			if err != nil {
				yield(nil, fmt.Errorf("reading the catalogue: %w", err))
				return
			}
			if !yield(r, nil) {
				return
			}
		}
	}
}

// prefetch runs a sequence in a goroutine, so that reading records overlaps with indexing them.
func prefetch[T any](all iter.Seq2[T, error]) iter.Seq2[T, error] {
	type result struct {
		value T
		err   error
	}
	return func(yield func(T, error) bool) {
		results, stop := make(chan result, 256), make(chan struct{})
		var reader sync.WaitGroup
		defer reader.Wait()
		defer close(stop)
		reader.Go(func() {
			defer close(results)
			for value, err := range all {
				select {
				case results <- result{value, err}:
				case <-stop:
					return
				}
			}
		})
		for r := range results {
			if !yield(r.value, r.err) {
				return
			}
		}
	}
}

// unpack fills in r, and returns the buffer for further use.
func unpack(content, buffer []byte, r *record.Record) ([]byte, error) {
	buffer, err := decompressor().DecodeAll(content, buffer[:0])
	if err != nil || decode(buffer, r) != nil {
		return nil, fmt.Errorf("the record %q of %s: %w; remove the source and harvest it again", r.ID, r.Source, errDamaged)
	}
	return buffer, nil
}

// Record returns the live record that has a key, with its original, or [ErrNotFound].
func (s *Store) Record(ctx context.Context, key string) (*record.Record, error) {
	r := new(record.Record)
	var content, original []byte
	err := s.db.QueryRowContext(ctx, `SELECT source, id, content, original FROM catalog_records
		JOIN catalog_contents c ON c.record = number JOIN catalog_originals o ON o.record = number WHERE key = $1`,
		SanitiseText(key)).Scan(&r.Source, &r.ID, &content, &original)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, ErrNotFound
	}
	if err == nil {
		_, err = unpack(content, nil, r)
	}
	if err == nil {
		r.Original, err = decompressor().DecodeAll(original, nil)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the catalogue: %w", err)
	}
	return r, nil
}
