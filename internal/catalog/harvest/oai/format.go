package oai

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
)

// A Format is a metadata format that a repository offers.
type Format struct{ Prefix, Namespace string }

// knownFormats are the formats that can be read, richest first. They match a prefix, a space and a namespace.
var knownFormats = []struct {
	pattern *regexp.Regexp
	many    bool // a centre may offer each CMDI profile, and so other records, under a prefix of its own
}{
	{regexp.MustCompile(`clarin\.eu/cmd/1\b`), true},
	{regexp.MustCompile(`(?i)clarin\.eu/cmd|^cmdi`), true},
	{regexp.MustCompile(`(?i)META-XMLSchema|^meta-?share`), false},
	{regexp.MustCompile(`(?i)language-archives\.org/OLAC|^olac`), false},
	{regexp.MustCompile(`(?i)datacite`), false},
	{regexp.MustCompile(`(?i)oai_dc|^dc `), false},
}

func (f Format) rank() int {
	for i, kind := range knownFormats {
		if kind.pattern.MatchString(f.Prefix + " " + f.Namespace) {
			return i
		}
	}
	return len(knownFormats)
}

// Choices returns the prefixes to request, richest first. Those of one choice complement each other.
func Choices(formats []Format) (choices [][]string) {
	byRank := make([][]string, len(knownFormats)+1)
	for _, f := range formats {
		byRank[f.rank()] = append(byRank[f.rank()], f.Prefix)
	}
	for i, kind := range knownFormats {
		prefixes := byRank[i]
		slices.SortFunc(prefixes, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
		if len(prefixes) > 1 && !kind.many {
			prefixes = prefixes[:1] // olac, and not olac_display
		}
		if prefixes != nil {
			choices = append(choices, slices.Compact(prefixes))
		}
	}
	return choices
}

// richest returns each record of a static repository from the best of the lists that have it.
func richest(lists map[string][]Record, formats []Format) (records []Record) {
	ranks := map[string]int{}
	for prefix := range lists {
		ranks[prefix] = Format{Prefix: prefix}.rank()
	}
	for _, f := range formats {
		ranks[f.Prefix] = f.rank()
	}
	taken := map[string]bool{}
	for _, prefix := range slices.SortedFunc(maps.Keys(lists), func(a, b string) int { return cmp.Or(ranks[a]-ranks[b], cmp.Compare(a, b)) }) {
		list := slices.DeleteFunc(lists[prefix], func(r Record) bool { return taken[r.ID] })
		for _, r := range list {
			taken[r.ID] = r.ID != ""
		}
		records = append(records, list...)
	}
	return records
}
