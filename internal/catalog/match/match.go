// Package match finds the records that describe the same resource: duplicates within a source,
// close matches across sources, and series of records that differ only in language.
//
//	var finder match.Finder
//	for _, r := range records {
//		finder.Add(r)
//	}
//	twins := finder.Ties().Duplicates(0)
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
		f.languageSets, f.setPositions = [][]string{nil}, map[string]int32{"": 0}
	}
	codes = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(codes))), func(code string) bool { return code == "und" })
	key := strings.Join(codes, " ")
	if _, ok := f.setPositions[key]; !ok {
		f.setPositions[key], f.languageSets = int32(len(f.languageSets)), append(f.languageSets, codes)
	}
	return f.setPositions[key]
}

// Ties finds the ties between the records that have been added.
func (f *Finder) Ties() *Ties {
	t := &Ties{sources: make([]hash, len(f.digests))}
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

// Ties are between the numbers of records. They are safe for concurrent use, and need the Finder no longer.
type Ties struct {
	sources                       []hash
	duplicates, series, resources groups
}

// Duplicates returns the records of n's source that are merged with it, n among them, in ascending
// order. It returns nil if n is alone. The caller must not change the slice.
func (t *Ties) Duplicates(n int) []int { return t.duplicates.of(n) }

// Series returns the records of n's source that differ from it only in language, with n and the
// duplicates of each, in ascending order. It returns nil if there are none. The caller must not change the slice.
func (t *Ties) Series(n int) []int { return t.series.of(n) }

// CloseMatches returns the records of other sources that describe the same resource, in ascending order.
func (t *Ties) CloseMatches(n int) (others []int) {
	for _, other := range t.resources.of(n) {
		if t.sources[other] != t.sources[n] {
			others = append(others, other)
		}
	}
	return others
}
