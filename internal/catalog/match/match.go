// Package match finds the records that describe the same resource: duplicates within a source,
// close matches across sources, and series of records that differ only in language.
//
//	var finder match.Finder
//	for _, r := range records {
//		finder.Add(r)
//	}
//	duplicates := finder.Relations().Duplicates(0)
package match

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Finder keeps a small digest of each record. The zero value is ready for use.
type Finder struct {
	digests []digest
	// languageSets are the distinct sets of languages, from position 1 on.
	languageSets [][]string
	setPositions map[string]int32
}

// Add takes a harmonised record. Records are numbered from 0, in the order in which they are added.
func (f *Finder) Add(r *record.Record) { f.digests = append(f.digests, f.digest(r)) }

func (f *Finder) languageSet(codes []string) int32 {
	if f.setPositions == nil {
		f.languageSets = [][]string{nil}
		f.setPositions = map[string]int32{"": 0}
	}
	codes = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(codes))), func(code string) bool { return code == "und" })
	key := strings.Join(codes, " ")
	if _, ok := f.setPositions[key]; !ok {
		f.setPositions[key] = int32(len(f.languageSets))
		f.languageSets = append(f.languageSets, codes)
	}
	return f.setPositions[key]
}

// Relations finds the relations between the records that have been added.
func (f *Finder) Relations() *Relations {
	t := &Relations{sources: make([]hash, len(f.digests))}
	for n := range f.digests {
		t.sources[n] = f.digests[n].source
	}
	duplicates := f.sameResources(false, nil)
	t.duplicates = duplicates.groups()
	t.series = f.series(duplicates).groups()
	if slices.ContainsFunc(t.sources, func(s hash) bool { return s != t.sources[0] }) {
		t.resources = f.sameResources(true, duplicates).groups()
	}
	return t
}

// Relations link records by number. They are safe for concurrent use, and do not refer to the Finder.
type Relations struct {
	sources                       []hash
	duplicates, series, resources groups
}

// Duplicates returns the records of n's source that are merged with it, n among them, in ascending
// order. It returns nil if n is alone. The caller must not change the slice.
func (t *Relations) Duplicates(n int) []int { return t.duplicates.of(n) }

// Series returns the records of n's source that differ from it only in language, with n and the
// duplicates of each, in ascending order. It returns nil if there are none. The caller must not change the slice.
func (t *Relations) Series(n int) []int { return t.series.of(n) }

// CloseMatches returns the records of other sources that describe the same resource, in ascending order.
func (t *Relations) CloseMatches(n int) (others []int) {
	for _, other := range t.resources.of(n) {
		if t.sources[other] != t.sources[n] {
			others = append(others, other)
		}
	}
	return others
}

// Merge returns the first record, with the values, links and places that the others add.
// It changes none of them, and returns nil if there is none.
func Merge(duplicates []*record.Record) *record.Record {
	if len(duplicates) == 0 {
		return nil
	}
	merged := *duplicates[0]
	merged.Fields = map[record.Field][]record.Value{}
	for _, f := range record.Fields {
		if values := union(duplicates, func(r *record.Record) []record.Value { return r.Fields[f] }); values != nil {
			merged.Fields[f] = values
		}
	}
	merged.Links = union(duplicates, func(r *record.Record) []record.Link { return r.Links })
	merged.Places = union(duplicates, func(r *record.Record) []record.Place { return r.Places })
	return &merged
}

func union[T comparable](records []*record.Record, list func(*record.Record) []T) (all []T) {
	seen := map[T]bool{}
	for _, r := range records {
		for _, item := range list(r) {
			if !seen[item] {
				seen[item] = true
				all = append(all, item)
			}
		}
	}
	return all
}
