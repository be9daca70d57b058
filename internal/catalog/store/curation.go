package store

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Score is a record's quality points, out of the maximum that could be assessed. Max is above 0.
type Score struct {
	Score float64 `json:"score"`
	Max   float64 `json:"max"`
}

// Percent is the share of the maximum, rounded down, by which scores with different maxima are compared.
func (s Score) Percent() int { return int(100*s.Score/s.Max + 1e-9) }

// currentReports joins the live records that have not changed since they were curated with their reports.
const currentReports = "catalog_reports p JOIN catalog_records r ON r.number = p.record AND r.digest = p.digest"

// Scores returns the score of each live record that has one, by key. When one changes, so does the generation.
func (s *Store) Scores(ctx context.Context) (map[string]Score, error) {
	scores := map[string]Score{}
	return scores, s.readScores(ctx, scores, "")
}

// ScoresOf is [Store.Scores] for some keys.
func (s *Store) ScoresOf(ctx context.Context, keys []string) (map[string]Score, error) {
	scores := map[string]Score{}
	for chunk := range slices.Chunk(keys, 200) {
		args := make([]any, len(chunk))
		for i, key := range chunk {
			args[i] = SanitiseText(key)
		}
		if err := s.readScores(ctx, scores, whereKeyIn(len(args)), args...); err != nil {
			return nil, err
		}
	}
	return scores, nil
}

func (s *Store) readScores(ctx context.Context, into map[string]Score, condition string, args ...any) error {
	var key string
	var score Score
	for err := range scanRows(ctx, s.db, "SELECT key, score, maximum FROM "+currentReports+condition, args, &key, &score.Score, &score.Max) {
		if err != nil {
			return fmt.Errorf("reading the scores: %w", err)
		}
		into[key] = score
	}
	return nil
}

// Report returns the curation report of a live record, or [ErrNotFound].
func (s *Store) Report(ctx context.Context, key string) (report []byte, err error) {
	err = s.db.QueryRowContext(ctx, "SELECT report FROM "+currentReports+" WHERE key = $1", SanitiseText(key)).Scan(&report)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, ErrNotFound
	}
	if err == nil {
		report, err = decompressor().DecodeAll(report, nil)
	}
	if err != nil {
		return nil, fmt.Errorf("reading a report: %w", err)
	}
	return report, nil
}

// A Version is a record as it was when it was read.
type Version struct {
	*record.Record
	number int64
	digest []byte
}

// Versions returns a page of the live records of a source, with the originals of those that are wanted.
// It continues after a record of the previous page, or starts if that is nil. No transaction stays open.
func (s *Store) Versions(ctx context.Context, source string, after *Version, limit int, wanted func(*record.Record) bool) (page []*Version, err error) {
	var from int64
	if after != nil {
		from = after.number
	}
	var content, original, buffer []byte
	var row Version
	var id string
	for err := range scanRows(ctx, s.db, `SELECT number, id, digest, content, original FROM catalog_records
		JOIN catalog_contents c ON c.record = number JOIN catalog_originals o ON o.record = number
		WHERE number > $1 AND source = $2 ORDER BY number LIMIT $3`, []any{from, SanitiseText(source), limit}, &row.number, &id, &row.digest, &content, &original) {
		v := &Version{&record.Record{Source: SanitiseText(source), ID: id}, row.number, row.digest}
		if err == nil {
			buffer, err = unpack(content, buffer, v.Record)
		}
		if err == nil && wanted(v.Record) {
			v.Original, err = decompressor().DecodeAll(original, nil)
		}
		if err != nil {
			return nil, fmt.Errorf("reading the catalogue: %w", err)
		}
		page = append(page, v)
	}
	return page, nil
}

// A PackedReport is a score and a report that are ready to be written.
type PackedReport struct {
	Score
	number         int64
	key            string
	digest, report []byte
}

// PackReport compresses a report on this version of the record.
func (v *Version) PackReport(score Score, report []byte) PackedReport {
	return PackedReport{score, v.number, v.Key(), v.digest, compressor().EncodeAll(report, nil)}
}

func (a PackedReport) fingerprint() []byte {
	return fmt.Appendf(nil, "%x %v %v", a.digest, a.Score.Score, a.Max)
}

// PutReports stores scores and reports. The generation changes only if a score does.
func (s *Store) PutReports(ctx context.Context, all []PackedReport) error {
	return s.write(ctx, func(b *Batch) error {
		for _, a := range all {
			var old PackedReport
			b.scan("SELECT digest, score, maximum, report FROM catalog_reports WHERE record = $1", []any{a.number}, &old.digest, &old.Score.Score, &old.Max, &old.report)
			if old.Score == a.Score && bytes.Equal(old.digest, a.digest) && bytes.Equal(old.report, a.report) {
				continue
			}
			if old.digest != nil {
				b.toggleFingerprint(a.key, old.fingerprint())
			}
			b.toggleFingerprint(a.key, a.fingerprint())
			b.exec(`INSERT INTO catalog_reports (record, digest, score, maximum, report) VALUES ($1, $2, $3, $4, $5)
				ON CONFLICT (record) DO UPDATE SET digest = $2, score = $3, maximum = $4, report = $5`, a.number, a.digest, a.Score.Score, a.Max, a.report)
		}
		return nil
	})
}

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
		b.exec("UPDATE catalog_curations SET report = NULL WHERE source = $1 AND report IS NOT NULL", SanitiseText(c.Source))
		b.exec("INSERT INTO catalog_curations (source, finished, records, score, maximum, report) VALUES ($1, $2, $3, $4, $5, $6)",
			SanitiseText(c.Source), c.Time.Unix(), c.Records, c.Score.Score, c.Max, report)
		return nil
	})
}

// isLatest selects a source's last curation, unless the source has been removed or emptied.
const isLatest = `report IS NOT NULL AND EXISTS (SELECT 1 FROM catalog_feeds f JOIN catalog_records r ON r.feed = f.number
	WHERE f.source = catalog_curations.source AND r.digest IS NOT NULL)`

// Curations returns the last curation of each source.
func (s *Store) Curations(ctx context.Context) ([]Curation, error) {
	return s.curations(ctx, isLatest+" ORDER BY source")
}

// History returns up to limit of the last curations of a source, the earliest first.
func (s *Store) History(ctx context.Context, source string, limit int) ([]Curation, error) {
	history, err := s.curations(ctx, "source = $1 ORDER BY number DESC LIMIT $2", SanitiseText(source), limit)
	slices.Reverse(history)
	return history, err
}

func (s *Store) curations(ctx context.Context, condition string, args ...any) ([]Curation, error) {
	all := []Curation{}
	var c Curation
	for err := range scanRows(ctx, s.db, "SELECT source, finished, records, score, maximum FROM catalog_curations WHERE "+condition, args,
		&c.Source, (*unixTime)(&c.Time), &c.Records, &c.Score.Score, &c.Max) {
		if err != nil {
			return nil, fmt.Errorf("reading the history of scores: %w", err)
		}
		all = append(all, c)
	}
	return all, nil
}

// SourceReport returns the last curation report of a source, or [ErrNotFound].
func (s *Store) SourceReport(ctx context.Context, source string) (report []byte, err error) {
	switch err := s.db.QueryRowContext(ctx, "SELECT report FROM catalog_curations WHERE source = $1 AND "+isLatest, SanitiseText(source)).Scan(&report); {
	case errors.Is(err, sql.ErrNoRows):
		return nil, ErrNotFound
	case err != nil:
		return nil, fmt.Errorf("reading a report: %w", err)
	}
	return report, nil
}
