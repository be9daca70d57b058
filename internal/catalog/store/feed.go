package store

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// ErrOvertaken ends a harvest when a later one has taken over its feed.
var ErrOvertaken = errors.New("another harvest of this location has started, and goes on from here")

// A Feed is a URL or path that is harvested into a source.
type Feed struct {
	Source, Location string
	// Checkpoint says where a harvest goes on. It is saved with each batch.
	Checkpoint string

	store               *Store
	number, holder, run int64
}

// Feed takes hold of a feed, which it creates if need be. There is no lock that a killed
// harvest could leave behind: whoever has held the feed before just cannot write any more.
func (s *Store) Feed(ctx context.Context, source, location string) (*Feed, error) {
	f := &Feed{Source: Text(source), Location: Text(location), store: s}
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
			return ErrOvertaken
		}
		return nil
	})
}

// A Summary describes a feed.
type Summary struct {
	Source   string    `json:"source"`
	Location string    `json:"location"`
	Records  int       `json:"records"`           // that are live
	Finished time.Time `json:"finished,omitzero"` // when a harvest last came to its end
}

// Feeds describes the feeds that have records or have been harvested to their end.
func (s *Store) Feeds(ctx context.Context) ([]Summary, error) {
	var feeds []Summary
	for row, err := range rows(ctx, s.db, `SELECT source, location, finished,
		(SELECT count(digest) FROM catalog_records WHERE feed = f.number) FROM catalog_feeds f ORDER BY number`) {
		var f Summary
		if err == nil {
			err = row.Scan(&f.Source, &f.Location, (*unixTime)(&f.Finished), &f.Records)
		}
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
		if b.exec("UPDATE catalog_feeds SET holder = holder + 1, checkpoint = '', finished = NULL WHERE source = $1", Text(source)) == 0 {
			return ErrNotFound
		}
		removed = b.deleteWhere("source = $1", Text(source))
		return nil
	})
	return removed, err
}
