package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

func linkKey(url string) string { return fmt.Sprintf("%.16x", sha256.Sum256([]byte(url))) }

// LinkStates returns the states of those links that have been checked, by their URLs as records give them.
func (s *Store) LinkStates(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
	states := map[string]record.LinkState{}
	for chunk := range slices.Chunk(urls, 200) {
		byKey := map[string]string{}
		keys := make([]any, len(chunk))
		for i, url := range chunk {
			key := linkKey(url)
			byKey[key] = url
			keys[i] = key
		}
		var key string
		var state record.LinkState
		query := "SELECT key, status, media_type, fault, checked FROM catalog_links" + whereKeyIn(len(keys))
		for err := range scanRows(ctx, s.db, query, keys, &key, &state.Status, &state.MediaType, &state.Error, (*unixTime)(&state.Checked)) {
			if err != nil {
				return nil, fmt.Errorf("reading link check results: %w", err)
			}
			states[byKey[key]] = state
		}
	}
	return states, nil
}

// PutLinkStates stores the results of link checks. It does not change the generation.
func (s *Store) PutLinkStates(ctx context.Context, states map[string]record.LinkState) error {
	return s.write(ctx, func(b *Batch) error {
		for url, state := range states {
			b.exec(`INSERT INTO catalog_links (key, url, status, media_type, fault, checked) VALUES ($1, $2, $3, $4, $5, $6)
				ON CONFLICT (key) DO UPDATE SET status = $3, media_type = $4, fault = $5, checked = $6`,
				linkKey(url), SanitiseText(url), state.Status, SanitiseText(state.MediaType), SanitiseText(state.Error), state.Checked.Unix())
		}
		return nil
	})
}

// A unixTime is scanned from seconds, and is zero for NULL.
type unixTime time.Time

func (t *unixTime) Scan(value any) error {
	var seconds sql.NullInt64
	err := seconds.Scan(value)
	*t = unixTime{}
	if seconds.Valid {
		*t = unixTime(time.Unix(seconds.Int64, 0).UTC())
	}
	return err
}

func seconds(t time.Time) sql.NullInt64 { return sql.NullInt64{Int64: t.Unix(), Valid: !t.IsZero()} }
