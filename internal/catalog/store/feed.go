package store

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// ErrSuperseded ends a harvest when a later one has taken over its feed.
var ErrSuperseded = errors.New("another harvest of this location has started and will continue the work")

// A Feed is a URL or path that is harvested into a source.
type Feed struct {
	Source, Location string
	// Checkpoint says where an interrupted harvest resumes. It is saved with each batch.
	Checkpoint string

	store               *Store
	number, holder, run int64
}

// Feed takes over a feed, creating it if necessary. It uses no lock that a killed harvest
// could leave behind: instead, the previous holder's writes fail from now on.
func (s *Store) Feed(ctx context.Context, source, location string) (*Feed, error) {
	f := &Feed{Source: SanitiseText(source), Location: SanitiseText(location), store: s}
	return f, s.write(ctx, func(b *Batch) error {
		b.scan(`INSERT INTO catalog_feeds (source, location) VALUES ($1, $2)
			ON CONFLICT (source, location) DO UPDATE SET holder = catalog_feeds.holder + 1 RETURNING number, holder, run, checkpoint`,
			[]any{f.Source, f.Location}, &f.number, &f.holder, &f.run, &f.Checkpoint)
		return nil
	})
}

// Write saves all that fill does to a batch together with the checkpoint, or nothing.
// After an error, the feed must not be used.
func (f *Feed) Write(ctx context.Context, fill func(*Batch)) error {
	return f.store.write(ctx, func(b *Batch) error {
		b.feed = f
		fill(b)
		if b.exec("UPDATE catalog_feeds SET run = $1, checkpoint = $2 WHERE number = $3 AND holder = $4", f.run, f.Checkpoint, f.number, f.holder) == 0 {
			return ErrSuperseded
		}
		return nil
	})
}

// A Summary describes a feed.
type Summary struct {
	Source   string    `json:"source"`
	Location string    `json:"location"`
	Records  int       `json:"records"`           // live records
	Finished time.Time `json:"finished,omitzero"` // when a harvest last completed
}

// Feeds describes the feeds that have records or a completed harvest.
func (s *Store) Feeds(ctx context.Context) ([]Summary, error) {
	var feeds []Summary
	var f Summary
	for err := range scanRows(ctx, s.db, `SELECT source, location, finished,
		(SELECT count(digest) FROM catalog_records WHERE feed = f.number) FROM catalog_feeds f ORDER BY number`, nil,
		&f.Source, &f.Location, (*unixTime)(&f.Finished), &f.Records) {
		if err != nil {
			return nil, fmt.Errorf("listing the sources: %w", err)
		}
		if f.Records > 0 || !f.Finished.IsZero() {
			feeds = append(feeds, f)
		}
	}
	return feeds, nil
}

// Remove deletes the records of a source and returns their count, or [ErrNotFound].
// Its next harvest starts from the beginning.
func (s *Store) Remove(ctx context.Context, source string) (removed int, err error) {
	err = s.write(ctx, func(b *Batch) error {
		if b.exec("UPDATE catalog_feeds SET holder = holder + 1, checkpoint = '', finished = NULL WHERE source = $1", SanitiseText(source)) == 0 {
			return ErrNotFound
		}
		removed = b.deleteWhere("source = $1", SanitiseText(source))
		return nil
	})
	return removed, err
}
