package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// sampleSize is how many pairs of each kind are labelled: those with the lowest digests.
const sampleSize = 100

func duplicates() {
	all := records()
	var finder match.Finder
	for _, r := range all {
		finder.Add(r)
	}
	relations := finder.Relations()
	sample := readSample("pairs.tsv")
	for _, kind := range []struct {
		name    string
		related func(int) []int
	}{{"Duplicates", relations.Duplicates}, {"Close matches", relations.CloseMatches}} {
		pairs := map[string][2]*record.Record{}
		for n, r := range all {
			// Each record is paired with the first of its group, so that one large group does not fill the sample.
			if related := kind.related(n); len(related) > 0 && related[0] < n {
				pairs[digest(all[related[0]].ID+" "+r.ID)] = [2]*record.Record{all[related[0]], r}
			}
		}
		answers := map[string]int{}
		for _, key := range slices.Sorted(maps.Keys(pairs))[:min(len(pairs), sampleSize)] {
			answer := sample[key].answer
			answers[answer]++
			if answer != "same" {
				note("%s %s\n\t%s\n\t%s", key, answer, summary(pairs[key][0]), summary(pairs[key][1]))
			}
		}
		fmt.Printf("%s among %d records: %d pairs; the same resource %v, %d unclear, %d different, %d not labelled\n", kind.name, len(all), len(pairs),
			share{answers["same"], min(len(pairs), sampleSize)}, answers["?"], answers["different"], answers[""])
	}
}

func summary(r *record.Record) string {
	var parts []string
	for _, f := range []record.Field{record.Title, record.Version, record.Identifier, record.Language, record.Type, record.Description} {
		parts = append(parts, fmt.Sprintf("%.70s", strings.Join(strings.Fields(strings.Join(r.Values(f), ", ")), " ")))
	}
	if len(r.Links) > 0 {
		parts = append(parts, match.NormaliseLink(r.Links[0].URL))
	}
	return strings.Join(parts, "|")
}
