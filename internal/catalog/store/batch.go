package store

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Batch is a transaction. After a statement has failed it does nothing, and [Feed.Write] returns the error.
type Batch struct {
	ctx         context.Context
	tx          *sql.Tx
	statements  map[string]*sql.Stmt
	err         error
	feed        *Feed
	fingerprint int64
	last        int64 // the highest number of a record
}

func (s *Store) write(ctx context.Context, fill func(*Batch) error) error {
	err := transact(ctx, s.db, nil, func(tx *sql.Tx) error {
		// The transaction already ends with ctx. Passing ctx to each statement would start a goroutine for each.
		b := &Batch{ctx: context.WithoutCancel(ctx), tx: tx, statements: map[string]*sql.Stmt{}}
		if s.engine.batchPragma != "" {
			b.exec(s.engine.batchPragma)
		}
		b.scan("UPDATE catalog_state SET fingerprint = fingerprint RETURNING fingerprint", nil, &b.fingerprint)
		b.scan("SELECT coalesce(max(number), 0) FROM catalog_records", nil, &b.last)
		fillErr := fill(b)
		b.exec("UPDATE catalog_state SET fingerprint = $1", b.fingerprint)
		return cmp.Or(b.err, fillErr)
	})
	if err == nil || errors.Is(err, ErrSuperseded) || errors.Is(err, ErrNotFound) {
		return err
	}
	return fmt.Errorf("writing to the catalogue: %w", cmp.Or(ctx.Err(), err))
}

func (b *Batch) prepare(query string) *sql.Stmt {
	if b.err == nil && b.statements[query] == nil {
		b.statements[query], b.err = b.tx.PrepareContext(b.ctx, query)
	}
	return b.statements[query]
}

// exec returns the number of rows that a statement has changed.
func (b *Batch) exec(query string, args ...any) (changed int64) {
	var result sql.Result
	if statement := b.prepare(query); b.err == nil {
		result, b.err = statement.ExecContext(b.ctx, args...)
	}
	if b.err == nil {
		changed, b.err = result.RowsAffected()
	}
	return changed
}

// scan leaves the columns unchanged if there is no row.
func (b *Batch) scan(query string, args []any, columns ...any) {
	if statement := b.prepare(query); b.err == nil {
		if err := statement.QueryRowContext(b.ctx, args...).Scan(columns...); !errors.Is(err, sql.ErrNoRows) {
			b.err = err
		}
	}
}

// toggleFingerprint adds a record to the fingerprint or removes it, by XOR. The generation
// therefore depends only on what is stored, and not on the order of changes.
func (b *Batch) toggleFingerprint(key string, digest []byte) {
	if digest != nil {
		sum := sha256.Sum256(append([]byte(key), digest...))
		b.fingerprint ^= int64(binary.BigEndian.Uint64(sum[:]))
	}
}

// A Slot is the row for one ID in a source. Its record may have been deleted, or never stored.
type Slot struct {
	ID             string
	Location, Part string    // where it came from
	Changed        time.Time // at the source
	Seen           bool      // in this feed, since [Batch.Restart]

	number int64
	key    string
	digest []byte
}

// Live reports whether there is a record in the slot.
func (s *Slot) Live() bool { return s.digest != nil }

// Holds reports whether p is the record in the slot.
func (s *Slot) Holds(p *Packed) bool { return bytes.Equal(s.digest, p.digest) }

// Slot looks up an ID. The result is valid for one call of [Batch.Put].
func (b *Batch) Slot(id string) *Slot {
	s := &Slot{ID: SanitiseText(id)}
	s.key = record.Key(b.feed.Source, s.ID)
	b.scan(`SELECT r.number, location, part, changed, digest, feed = $2 AND r.run = $3
		FROM catalog_records r JOIN catalog_feeds f ON f.number = feed WHERE key = $1`,
		[]any{s.key, b.feed.number, b.feed.run}, &s.number, &s.Location, &s.Part, (*unixTime)(&s.Changed), &s.digest, &s.Seen)
	return s
}

// Put stores a record that has been seen in a part of the feed. If p is nil, it stores its deletion.
func (b *Batch) Put(s *Slot, part string, changed time.Time, p *Packed) {
	if p == nil {
		p = new(Packed)
	}
	var digest any // a nil slice is not NULL to every driver
	if p.digest != nil {
		digest = p.digest
	}
	if f := b.feed; s.number == 0 {
		b.last++
		s.number = b.last
		b.exec("INSERT INTO catalog_records (number, key, source, id, feed, part, run, changed, digest) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
			s.number, s.key, f.Source, s.ID, f.number, SanitiseText(part), f.run, seconds(changed), digest)
	} else {
		b.exec("UPDATE catalog_records SET feed = $2, part = $3, run = $4, changed = $5, digest = $6 WHERE number = $1",
			s.number, f.number, SanitiseText(part), f.run, seconds(changed), digest)
	}
	if s.Holds(p) {
		return
	}
	if s.Live() {
		b.drop(s)
	}
	if p.digest != nil {
		b.exec("INSERT INTO catalog_contents (record, content) VALUES ($1, $2)", s.number, p.content)
		b.exec("INSERT INTO catalog_originals (record, original) VALUES ($1, $2)", s.number, p.original)
		b.toggleFingerprint(s.key, p.digest)
	}
}

func (b *Batch) drop(s *Slot) {
	b.exec("DELETE FROM catalog_contents WHERE record = $1", s.number)
	b.exec("DELETE FROM catalog_originals WHERE record = $1", s.number)
	b.toggleFingerprint(s.key, s.digest)
}

// Restart begins a run, in which no record has been seen yet.
func (b *Batch) Restart() { b.feed.run++ }

// MarkSeen marks a record of this feed as seen in this run.
func (b *Batch) MarkSeen(id string) {
	b.exec("UPDATE catalog_records SET run = $1 WHERE key = $2 AND feed = $3", b.feed.run, record.Key(b.feed.Source, SanitiseText(id)), b.feed.number)
}

// MarkPartSeen marks the records of a file as seen, or all those below a directory.
func (b *Batch) MarkPartSeen(part string) {
	part = SanitiseText(part)
	b.exec("UPDATE catalog_records SET run = $1 WHERE feed = $2 AND part = $3", b.feed.run, b.feed.number, part)
	b.exec("UPDATE catalog_records SET run = $1 WHERE feed = $2 AND part >= $3 AND part < $4", b.feed.run, b.feed.number, part+"/", part+string('/'+1))
}

// DeleteUnseen deletes the feed's records that have not been seen in this run, and returns their count.
func (b *Batch) DeleteUnseen() int {
	return b.deleteWhere("feed = $1 AND run <> $2", b.feed.number, b.feed.run)
}

// Finish records that the harvest is complete.
func (b *Batch) Finish() {
	b.exec("UPDATE catalog_feeds SET finished = $1 WHERE number = $2", time.Now().Unix(), b.feed.number)
}

func (b *Batch) deleteWhere(condition string, args ...any) int {
	if b.err != nil {
		return 0
	}
	var deleted []Slot
	condition = " WHERE digest IS NOT NULL AND " + condition
	var s Slot
	for err := range scanRows(b.ctx, b.tx, "SELECT number, key, digest FROM catalog_records"+condition, args, &s.number, &s.key, &s.digest) {
		if err != nil {
			b.err = err
			return 0
		}
		deleted = append(deleted, s)
	}
	for i := range deleted {
		b.drop(&deleted[i])
	}
	b.exec("UPDATE catalog_records SET digest = NULL, changed = NULL"+condition, args...)
	return len(deleted)
}
