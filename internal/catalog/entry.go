package catalog

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/lexcql"
)

const maxRelated, maxSimilar = 100, 5

// An Entry is a record merged with its duplicates, together with its related records, link states and score.
type Entry struct {
	Summary
	Record       *record.Record              `json:"record"`
	Origins      []Origin                    `json:"origins" doc:"The records that are merged here."`
	CloseMatches []Summary                   `json:"closeMatches" doc:"The same resource in other sources."`
	Series       []Summary                   `json:"series" doc:"Up to 100 records that differ only in language."`
	Similar      []Summary                   `json:"similar"`
	LinkStates   map[string]record.LinkState `json:"linkStates" doc:"The results of link checks, by URL."`
	SearchInside []Resource                  `json:"searchInside" doc:"The resources of the federation that the record describes."`
}

// An Origin identifies one harvested record of an [Entry].
type Origin struct {
	Key     string    `json:"key"`
	ID      string    `json:"id"`
	Format  string    `json:"format"`
	Changed time.Time `json:"changed,omitzero"`
}

// Entry returns the record with a key, or [ErrNotFound]. It keeps its own outline even if it is a duplicate.
func (c *Catalog) Entry(ctx context.Context, key, locale string) (*Entry, error) {
	snap, n, records, err := c.find(ctx, key)
	if err != nil {
		return nil, err
	}
	r := match.Merge(records)
	entry := &Entry{Summary: summarise(r, locale), Record: r, SearchInside: c.resourcesOf(r)}
	for _, r := range records {
		entry.Origins = append(entry.Origins, Origin{r.Key(), r.ID, r.Format, r.Changed})
	}
	matches, series := snap.related(n, snap.matches), snap.related(n, snap.series)
	similar := snap.similar(r, roaring.BitmapOf(slices.Concat(matches, series, []uint32{n})...))
	for list, numbers := range map[*[]Summary][]uint32{&entry.CloseMatches: matches, &entry.Series: series, &entry.Similar: similar} {
		*list, err = c.summaries(ctx, snap, numbers[:min(len(numbers), maxRelated)], locale)
		if err != nil {
			return nil, err
		}
	}
	var urls []string
	for _, link := range r.Links {
		urls = append(urls, link.URL)
	}
	entry.LinkStates, err = c.Store.LinkStates(ctx, urls)
	return entry, cmp.Or(err, c.addScores(ctx, &entry.Summary))
}

// find returns the record with a key first, and then its duplicates.
func (c *Catalog) find(ctx context.Context, key string) (snap *snapshot, n uint32, records []*record.Record, err error) {
	snap, err = c.currentSnapshot()
	if err != nil {
		return nil, 0, nil, err
	}
	found := snap.withKey(byKey, key)
	if found.IsEmpty() {
		return nil, 0, nil, ErrNotFound
	}
	own, err := c.Store.Record(ctx, key)
	if err == nil {
		records, err = c.recordsOf(ctx, snap, found.Minimum())
	}
	others := slices.DeleteFunc(records, func(r *record.Record) bool { return r.Key() == key })
	return snap, found.Minimum(), append([]*record.Record{own}, others...), err
}

// related returns the other primary records in the groups of a record and its duplicates.
func (snap *snapshot) related(n uint32, by groups) []uint32 {
	others := roaring.New()
	seen := map[int32]bool{}
	for _, duplicate := range snap.duplicates.groupOf(n) {
		if !seen[by.of[duplicate]] {
			seen[by.of[duplicate]] = true
			for _, other := range by.groupOf(duplicate) {
				others.Add(snap.primary(other))
			}
		}
	}
	others.Remove(n)
	return others.ToArray()
}

// similar searches for the most distinctive words of a record: rare words that are in its title or repeated.
func (snap *snapshot) similar(r *record.Record, except *roaring.Bitmap) (numbers []uint32) {
	const maxLookedUp, maxUsed = 150, 12
	weights := map[string]float64{}
	having := map[string]*roaring.Bitmap{}
	for _, f := range []record.Field{record.Title, record.Subject, record.Description} {
		weight := 2.0
		if f == record.Description {
			weight = 1
		}
		for _, v := range r.Fields[f] {
			for _, written := range lexcql.Words(v.Original) {
				if key := lexcql.Key(written); len(key) > 2 && (len(weights) < maxLookedUp || weights[key] > 0) {
					weights[key] += weight
				}
			}
		}
	}
	distinctive := newTopK(maxUsed, func(a, b string) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b)) })
	for key, count := range weights {
		having[key] = roaring.AndNot(snap.withKey(allText, key), except)
		if !having[key].IsEmpty() {
			weights[key] = math.Sqrt(count) * snap.idf(having[key])
			distinctive.add(key)
		}
	}
	// A similar record must share at least two of the words, since one may be a coincidence.
	once, twice := roaring.New(), roaring.New()
	var words []word
	for _, key := range distinctive.sorted() {
		twice.Or(roaring.And(once, having[key]))
		once.Or(having[key])
		words = append(words, word{key: key})
	}
	hits := twice.ToArray()
	first, _ := snap.best(hits, snap.score(twice, hits, words), maxSimilar)
	for _, hit := range first {
		numbers = append(numbers, hit.number)
	}
	return numbers
}
