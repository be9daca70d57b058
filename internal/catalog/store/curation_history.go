package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"time"
)

// A Curation is the mean score of a source at one time.
type Curation struct {
	Source  string    `json:"source"`
	Time    time.Time `json:"time"`
	Records int       `json:"records"`
	Score
}

// PutCuration adds to a source's history, and replaces the report on the source as a whole.
func (s *Store) PutCuration(ctx context.Context, c Curation, report []byte) error {
	return s.write(ctx, func(b *Batch) error {
		b.exec("UPDATE catalog_curations SET report = NULL WHERE source = $1 AND report IS NOT NULL", Text(c.Source))
		b.exec("INSERT INTO catalog_curations (source, finished, records, score, maximum, report) VALUES ($1, $2, $3, $4, $5, $6)",
			Text(c.Source), c.Time.Unix(), c.Records, c.Score.Score, c.Max, report)
		return nil
	})
}

// latest is true of a source's last curation, unless the source has been removed or emptied.
const latest = `report IS NOT NULL AND EXISTS (SELECT 1 FROM catalog_feeds f JOIN catalog_records r ON r.feed = f.number
	WHERE f.source = catalog_curations.source AND r.digest IS NOT NULL)`

// Curations returns the last curation of each source.
func (s *Store) Curations(ctx context.Context) ([]Curation, error) {
	return s.curations(ctx, latest+" ORDER BY source")
}

// History returns up to limit of the last curations of a source, the earliest first.
func (s *Store) History(ctx context.Context, source string, limit int) ([]Curation, error) {
	history, err := s.curations(ctx, "source = $1 ORDER BY number DESC LIMIT $2", Text(source), limit)
	slices.Reverse(history)
	return history, err
}

func (s *Store) curations(ctx context.Context, condition string, args ...any) ([]Curation, error) {
	all := []Curation{}
	for row, err := range rows(ctx, s.db, "SELECT source, finished, records, score, maximum FROM catalog_curations WHERE "+condition, args...) {
		var c Curation
		if err == nil {
			err = row.Scan(&c.Source, (*unixTime)(&c.Time), &c.Records, &c.Score.Score, &c.Max)
		}
		if err != nil {
			return nil, fmt.Errorf("reading the history of scores: %w", err)
		}
		all = append(all, c)
	}
	return all, nil
}

// SourceReport returns what the last curation has said of a source, or [ErrNotFound].
func (s *Store) SourceReport(ctx context.Context, source string) (report []byte, err error) {
	switch err := s.db.QueryRowContext(ctx, "SELECT report FROM catalog_curations WHERE source = $1 AND "+latest, Text(source)).Scan(&report); {
	case errors.Is(err, sql.ErrNoRows):
		return nil, ErrNotFound
	case err != nil:
		return nil, fmt.Errorf("reading a report: %w", err)
	}
	return report, nil
}
