package store

import (
	"context"
	"database/sql"
)

// View runs do on the database as of one moment. It is for the registry, which has its own tables.
func (s *Store) View(ctx context.Context, do func(*sql.Tx) error) error {
	return transact(ctx, s.db, &sql.TxOptions{ReadOnly: true, Isolation: sql.LevelRepeatableRead}, do)
}

// Durably commits what do has done, unless that fails, and returns once it is on the disk.
// A harvest can be repeated after a power cut, but a number that has been announced must stay.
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
	defer conn.ExecContext(context.WithoutCancel(ctx), "PRAGMA synchronous = NORMAL") //nolint:errcheck // it would only stay slower
	return transact(ctx, conn, nil, do)
}
