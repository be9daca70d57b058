package store

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Score is a record's points for quality, out of those that could be judged. Max is above 0.
type Score struct {
	Score float64 `json:"score"`
	Max   float64 `json:"max"`
}

// Percent is the share of the maximum, rounded down, by which scores with different maxima are compared.
func (s Score) Percent() int { return int(100*s.Score/s.Max + 1e-9) }

// reported is the live records that have not changed since they were curated, with their reports.
const reported = "catalog_reports p JOIN catalog_records r ON r.number = p.record AND r.digest = p.digest"

// Scores returns the score of each live record that has one, by key. When one changes, so does the generation.
func (s *Store) Scores(ctx context.Context) (map[string]Score, error) {
	scores := map[string]Score{}
	return scores, s.readScores(ctx, scores, "")
}

// ScoresOf is [Store.Scores] for some keys.
func (s *Store) ScoresOf(ctx context.Context, keys []string) (map[string]Score, error) {
	scores := map[string]Score{}
	for some := range slices.Chunk(keys, 200) {
		args, marks := make([]any, len(some)), make([]string, len(some))
		for i, key := range some {
			args[i], marks[i] = Text(key), fmt.Sprint("$", i+1)
		}
		if err := s.readScores(ctx, scores, " WHERE key IN ("+strings.Join(marks, ",")+")", args...); err != nil {
			return nil, err
		}
	}
	return scores, nil
}

func (s *Store) readScores(ctx context.Context, into map[string]Score, condition string, args ...any) error {
	for row, err := range rows(ctx, s.db, "SELECT key, score, maximum FROM "+reported+condition, args...) {
		var key string
		var score Score
		if err == nil {
			err = row.Scan(&key, &score.Score, &score.Max)
		}
		if err != nil {
			return fmt.Errorf("reading the scores: %w", err)
		}
		into[key] = score
	}
	return nil
}

// Report returns what curation has said of a live record, or [ErrNotFound].
func (s *Store) Report(ctx context.Context, key string) (report []byte, err error) {
	err = s.db.QueryRowContext(ctx, "SELECT report FROM "+reported+" WHERE key = $1", Text(key)).Scan(&report)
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

// Versions returns up to limit live records of a source, with the originals of those that are wanted.
// It goes on after one that it has returned, or starts if that is nil, and holds no transaction meanwhile.
func (s *Store) Versions(ctx context.Context, source string, after *Version, limit int, wanted func(*record.Record) bool) (page []*Version, err error) {
	var from int64
	if after != nil {
		from = after.number
	}
	var content, original, buffer []byte
	for row, err := range rows(ctx, s.db, `SELECT number, id, digest, content, original FROM catalog_records
		JOIN catalog_contents c ON c.record = number JOIN catalog_originals o ON o.record = number
		WHERE number > $1 AND source = $2 ORDER BY number LIMIT $3`, from, Text(source), limit) {
		v := &Version{Record: &record.Record{Source: Text(source)}}
		if err == nil {
			err = row.Scan(&v.number, &v.ID, &v.digest, &content, &original)
		}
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

// An Assessment is a score and a report that are ready to be written.
type Assessment struct {
	Score
	number         int64
	key            string
	digest, report []byte
}

// Assess does the costly part of writing a report.
func (v *Version) Assess(score Score, report []byte) Assessment {
	return Assessment{score, v.number, v.Key(), v.digest, compressor().EncodeAll(report, nil)}
}

func (a Assessment) fingerprint() []byte {
	return fmt.Appendf(nil, "%x %v %v", a.digest, a.Score.Score, a.Max)
}

// PutAssessments stores scores and reports. It leaves the generation as it is if the scores are the same.
func (s *Store) PutAssessments(ctx context.Context, all []Assessment) error {
	return s.write(ctx, func(b *Batch) error {
		for _, a := range all {
			var old Assessment
			b.scan("SELECT digest, score, maximum, report FROM catalog_reports WHERE record = $1", []any{a.number}, &old.digest, &old.Score.Score, &old.Max, &old.report)
			if old.Score == a.Score && bytes.Equal(old.digest, a.digest) && bytes.Equal(old.report, a.report) {
				continue
			}
			if old.digest != nil {
				b.toggle(a.key, old.fingerprint())
			}
			b.toggle(a.key, a.fingerprint())
			b.exec(`INSERT INTO catalog_reports (record, digest, score, maximum, report) VALUES ($1, $2, $3, $4, $5)
				ON CONFLICT (record) DO UPDATE SET digest = $2, score = $3, maximum = $4, report = $5`, a.number, a.digest, a.Score.Score, a.Max, a.report)
		}
		return nil
	})
}
