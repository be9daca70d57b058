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

const mostTied, mostSimilar = 100, 5

// An Entry is a record with what its duplicates add, and all that the catalogue knows around it.
type Entry struct {
	Summary
	Record       *record.Record              `json:"record"`
	Origins      []Origin                    `json:"origins" doc:"The records that are merged here."`
	CloseMatches []Summary                   `json:"closeMatches" doc:"The same resource in other sources."`
	Series       []Summary                   `json:"series" doc:"Up to 100 records that differ only in language."`
	Similar      []Summary                   `json:"similar"`
	LinkStates   map[string]record.LinkState `json:"linkStates" doc:"Of the links that have been checked."`
	Inside       []Resource                  `json:"searchInside" doc:"The resources of the federation that the record describes."`
}

// An Origin is a record as its source has it.
type Origin struct {
	Key     string    `json:"key"`
	ID      string    `json:"id"`
	Format  string    `json:"format"`
	Changed time.Time `json:"changed,omitzero"`
}

// Entry returns the record with a key, or [ErrNotFound]. Its outline is its own, also where it is a duplicate.
func (c *Catalog) Entry(ctx context.Context, key, locale string) (*Entry, error) {
	e, n, records, err := c.find(ctx, key)
	if err != nil {
		return nil, err
	}
	r := match.Merge(records)
	entry := &Entry{Summary: summarise(r, locale), Record: r, Inside: c.inside(r)}
	for _, r := range records {
		entry.Origins = append(entry.Origins, Origin{r.Key(), r.ID, r.Format, r.Changed})
	}
	matches, series := e.tied(n, e.matches), e.tied(n, e.series)
	similar := e.similar(r, roaring.BitmapOf(slices.Concat(matches, series, []uint32{n})...))
	for list, numbers := range map[*[]Summary][]uint32{&entry.CloseMatches: matches, &entry.Series: series, &entry.Similar: similar} {
		if *list, err = c.summaries(ctx, e, numbers[:min(len(numbers), mostTied)], locale); err != nil {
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
func (c *Catalog) find(ctx context.Context, key string) (e *edition, n uint32, records []*record.Record, err error) {
	if e, err = c.edition(); err != nil {
		return nil, 0, nil, err
	}
	found := e.exactly(byKey, key)
	if found.IsEmpty() {
		return nil, 0, nil, ErrNotFound
	}
	own, err := c.Store.Record(ctx, key)
	if err == nil {
		records, err = c.recordsOf(ctx, e, found.Minimum())
	}
	others := slices.DeleteFunc(records, func(r *record.Record) bool { return r.Key() == key })
	return e, found.Minimum(), append([]*record.Record{own}, others...), err
}

// tied returns the other leaders in the groups of a record and its duplicates.
func (e *edition) tied(n uint32, by groups) []uint32 {
	others, seen := roaring.New(), map[int32]bool{}
	for _, duplicate := range e.duplicates.with(n) {
		if !seen[by.of[duplicate]] {
			seen[by.of[duplicate]] = true
			for _, other := range by.with(duplicate) {
				others.Add(e.leader(other))
			}
		}
	}
	others.Remove(n)
	return others.ToArray()
}

// similar searches for the most telling words of a record: those that are rare, and in its title or repeated.
func (e *edition) similar(r *record.Record, except *roaring.Bitmap) (numbers []uint32) {
	const mostLookedUp, mostUsed = 150, 12
	weights, having := map[string]float64{}, map[string]*roaring.Bitmap{}
	for _, f := range []record.Field{record.Title, record.Subject, record.Description} {
		for _, v := range r.Fields[f] {
			for _, written := range lexcql.Words(v.Original) {
				if key := lexcql.Key(written); len(key) > 2 && (len(weights) < mostLookedUp || weights[key] > 0) {
					weights[key] += map[bool]float64{true: 1, false: 2}[f == record.Description]
				}
			}
		}
	}
	telling := newPodium(mostUsed, func(a, b string) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b)) })
	for key, count := range weights {
		if having[key] = roaring.AndNot(e.exactly(allText, key), except); !having[key].IsEmpty() {
			weights[key] = math.Sqrt(count) * e.rarity(having[key])
			telling.add(key)
		}
	}
	// One word in common is chance.
	once, twice := roaring.New(), roaring.New()
	var words []word
	for _, key := range telling.sorted() {
		twice.Or(roaring.And(once, having[key]))
		once.Or(having[key])
		words = append(words, word{key: key})
	}
	hits := twice.ToArray()
	first, _ := e.best(hits, e.score(twice, hits, words), mostSimilar)
	for _, hit := range first {
		numbers = append(numbers, hit.number)
	}
	return numbers
}
