package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// sampleSize is how many pairs of each kind are judged: those with the lowest digests.
const sampleSize = 100

func duplicates() {
	all := records()
	var finder match.Finder
	for _, r := range all {
		finder.Add(r)
	}
	ties, sample := finder.Ties(), readSample("pairs.tsv")
	for _, kind := range []struct {
		name string
		tied func(int) []int
	}{{"Duplicates", ties.Duplicates}, {"Close matches", ties.CloseMatches}} {
		pairs := map[string][2]*record.Record{}
		for n, r := range all {
			// Each record is paired with the first of its group, lest one large group fill the sample.
			if tied := kind.tied(n); len(tied) > 0 && tied[0] < n {
				pairs[digest(all[tied[0]].ID+" "+r.ID)] = [2]*record.Record{all[tied[0]], r}
			}
		}
		verdicts := map[string]int{}
		for _, key := range slices.Sorted(maps.Keys(pairs))[:min(len(pairs), sampleSize)] {
			verdict := sample[key].answer
			if verdicts[verdict]++; verdict != "same" {
				note("%s %s\n\t%s\n\t%s", key, verdict, summary(pairs[key][0]), summary(pairs[key][1]))
			}
		}
		fmt.Printf("%s among %d records: %d pairs; the same resource %v, %d unclear, %d different, %d not judged\n", kind.name, len(all), len(pairs),
			share{verdicts["same"], min(len(pairs), sampleSize)}, verdicts["?"], verdicts["different"], verdicts[""])
	}
}

func summary(r *record.Record) string {
	var parts []string
	for _, f := range []record.Field{record.Title, record.Version, record.Identifier, record.Language, record.Type, record.Description} {
		parts = append(parts, fmt.Sprintf("%.70s", strings.Join(strings.Fields(strings.Join(r.Values(f), ", ")), " ")))
	}
	if len(r.Links) > 0 {
		parts = append(parts, match.Address(r.Links[0].URL))
	}
	return strings.Join(parts, "|")
}
