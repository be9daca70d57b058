package curate

import (
	"context"
	"encoding/json"
	"iter"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

const (
	pageSize   = 250                // records that are read or written at a time
	linkMaxAge = 7 * 24 * time.Hour // after which a link is checked again, unless offline
	maxHistory = 60
)

func isCMDI(r *record.Record) bool { return strings.HasPrefix(r.Format, "CMDI") }

// Source is [Curator.Collection] for the CMDI records of a harvested source. It stores their reports, and
// adds to the source's history. Offline, it uses the stored link states.
func (c *Curator) Source(ctx context.Context, s *store.Store, source string, visit func(Outcome) error) (*Collection, error) {
	type result struct {
		Outcome
		version *store.Version
	}
	all := c.newCollection(source)
	links := c.storedLinks(s)
	var unsaved []store.PackedReport
	err := inOrder(ctx, c.workers(), versions(ctx, s, source), func(ctx context.Context, v *store.Version) (result, error) {
		if v.Original == nil {
			return result{}, nil
		}
		o, err := c.curate(ctx, harvest.Document{Location: v.ID, Name: v.ID, Data: v.Original, Size: int64(len(v.Original))}, links)
		return result{o, v}, err
	}, func(r result) error {
		if r.Record != nil {
			r.Record.Key = r.version.Key()
		}
		all.addOutcome(r.Outcome)
		if r.Record != nil {
			report, err := json.Marshal(r.Record)
			if err != nil {
				return err
			}
			unsaved = append(unsaved, r.version.PackReport(store.Score{Score: r.Record.Score, Max: r.Record.Max}, report))
		}
		if len(unsaved) == 4*pageSize {
			if err := s.PutReports(ctx, unsaved); err != nil {
				return err
			}
			unsaved = unsaved[:0]
		}
		return visit(r.Outcome)
	})
	all.finish()
	if err != nil || all.Count == 0 {
		return all, err
	}
	report, err := json.Marshal(all)
	if err == nil {
		err = s.PutReports(ctx, unsaved)
	}
	if err == nil {
		err = s.PutCuration(ctx, store.Curation{Source: source, Time: time.Now(), Records: all.Count, Score: store.Score{Score: all.Mean, Max: all.MeanMax}}, report)
	}
	return all, err
}

func versions(ctx context.Context, s *store.Store, source string) iter.Seq2[*store.Version, error] {
	return func(yield func(*store.Version, error) bool) {
		for last := (*store.Version)(nil); ; {
			page, err := s.Versions(ctx, source, last, pageSize, isCMDI)
			if err != nil {
				yield(nil, err)
			}
			for _, last = range page {
				if !yield(last, nil) {
					return
				}
			}
			if len(page) < pageSize {
				return
			}
		}
	}
}

// storedLinks shares its results with "catalog links".
func (c *Curator) storedLinks(s *store.Store) linkSource {
	live := c.liveLinks()
	return func(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
		states, err := s.LinkStates(ctx, urls)
		due := slices.DeleteFunc(slices.Clone(urls), func(url string) bool { return time.Since(states[url].Checked) < linkMaxAge })
		if err != nil || live == nil || len(due) == 0 {
			return states, err
		}
		fresh, err := live(ctx, due)
		if err != nil {
			return nil, err
		}
		maps.Copy(states, fresh)
		return states, s.PutLinkStates(ctx, fresh)
	}
}

// A Dashboard is the last report on a source, and the means of up to 60 of its curations.
type Dashboard struct {
	Collection
	History []store.Curation `json:"history" doc:"The earliest first."`
}

// Last returns the curation that the report is from.
func (d *Dashboard) Last() store.Curation { return d.History[len(d.History)-1] }

// DashboardOf returns the dashboard of a source, or [store.ErrNotFound].
func DashboardOf(ctx context.Context, s *store.Store, source string) (*Dashboard, error) {
	report, err := s.SourceReport(ctx, source)
	if err != nil {
		return nil, err
	}
	d := new(Dashboard)
	d.History, err = s.History(ctx, source, maxHistory)
	if err != nil {
		return nil, err
	}
	return d, json.Unmarshal(report, &d.Collection)
}

// ReportOf returns the stored report on a record, or [store.ErrNotFound].
func ReportOf(ctx context.Context, s *store.Store, key string) (*Record, error) {
	report, err := s.Report(ctx, key)
	if err != nil {
		return nil, err
	}
	r := new(Record)
	return r, json.Unmarshal(report, r)
}
