package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/lexcql"
)

// A baseline counts facets in SQLite under the best conditions: in memory, with numbers for values,
// and with the hits of each search computed beforehand.
type baseline struct {
	db     *sql.DB
	values map[[2]string]int // by facet and key
}

func newBaseline(ctx context.Context, path string) (*baseline, error) {
	records, err := store.OpenExisting(ctx, path)
	if err != nil {
		return nil, err
	}
	defer records.Close()
	p := &baseline{values: map[[2]string]int{}}
	p.db, err = sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	p.db.SetMaxOpenConns(1)
	if _, err := p.db.ExecContext(ctx, `PRAGMA temp_store = MEMORY;
		CREATE TABLE facets (record INT, value INT, PRIMARY KEY (record, value)) WITHOUT ROWID;
		CREATE TABLE hits (search INT, record INT, PRIMARY KEY (search, record)) WITHOUT ROWID`); err != nil {
		return nil, err
	}
	n := 0
	for r, err := range records.Records(ctx) {
		n++
		if err == nil {
			err = p.add(ctx, n, r)
		}
		if err != nil {
			return nil, err
		}
	}
	_, err = p.db.ExecContext(ctx, `CREATE INDEX by_value ON facets (value); ANALYZE`)
	return p, err
}

func (p *baseline) add(ctx context.Context, n int, r *record.Record) error {
	var facets, hits []string
	for _, f := range catalog.Facets {
		values := r.Values(record.Field(f))
		if f == catalog.Source {
			values = []string{r.Source}
		}
		for _, value := range values {
			key := [2]string{string(f), lexcql.Key(value)}
			if p.values[key] == 0 {
				p.values[key] = len(p.values) + 1
			}
			facets = append(facets, fmt.Sprintf("(%d,%d)", n, p.values[key]))
		}
	}
	for i, s := range searches {
		if s.finds(r) {
			hits = append(hits, fmt.Sprintf("(%d,%d)", i, n))
		}
	}
	_, err := p.db.ExecContext(ctx, "INSERT OR IGNORE INTO facets VALUES "+strings.Join(facets, ",")+"; INSERT INTO hits VALUES "+strings.Join(hits, ","))
	return err
}

func (s search) finds(r *record.Record) bool {
	return (s.language == "" || slices.Contains(r.Values(record.Language), s.language)) && (s.word == "" || mentions(r.Outline, s.word))
}

func mentions(nodes []record.Node, wanted string) bool {
	return slices.ContainsFunc(nodes, func(n record.Node) bool {
		for _, word := range lexcql.Words(n.Text) {
			if strings.EqualFold(word, wanted) {
				return true
			}
		}
		return mentions(n.Children, wanted)
	})
}

// count returns the number of hits of a search for each facet value.
func (p *baseline) count(ctx context.Context, search int) (map[int]int, error) {
	query := fmt.Sprintf(`SELECT value, count(*) FROM hits CROSS JOIN facets USING (record) WHERE search = %d GROUP BY value`, search)
	if search == 0 {
		query = `SELECT value, count(*) FROM facets GROUP BY value`
	}
	rows, err := p.db.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	counts := map[int]int{}
	for rows.Next() {
		var value, count int
		err = errors.Join(err, rows.Scan(&value, &count))
		counts[value] = count
	}
	return counts, errors.Join(err, rows.Err())
}
