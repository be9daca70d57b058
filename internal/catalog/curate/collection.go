package curate

import (
	"cmp"
	"hash/maphash"
	"maps"
	"slices"
)

// The lists in a collection's report are bounded, so that it takes the same memory for any number of records.
const (
	maxLowestScoring = 20
	maxListed        = 1000 // broken links, fatal files, profiles, and kinds of finding
	maxGroups        = 50   // kinds of finding in the final report
)

// A Collection is the report on many records.
type Collection struct {
	Name      string  `json:"name"`
	Count     int     `json:"count" doc:"The number of records."`
	Score     float64 `json:"score" doc:"The sum of the records' scores; max is the sum of their maximums."`
	Max       float64 `json:"max"`
	Mean      float64 `json:"mean"`
	MeanMax   float64 `json:"meanMax"`
	Histogram [10]int `json:"spread" doc:"The number of records in each 10% band of score, lowest first."`

	Valid       int `json:"valid"`
	Invalid     int `json:"invalid"`
	NotAssessed int `json:"unjudged" doc:"Records whose validity was not assessed, including those with a fatal finding."`
	Fatal       int `json:"fatalCount"`
	Skipped     int `json:"skipped" doc:"Files and records in other formats."`

	Size    int64 `json:"size"`
	MinSize int64 `json:"minSize"`
	MaxSize int64 `json:"maxSize"`
	Statistics

	Profiles      []RecordCount  `json:"profiles"`
	Facets        []RecordCount  `json:"facets"`
	FindingGroups []FindingGroup `json:"faults" doc:"Findings by kind: the most frequent first, and suggestions last."`
	LowestScoring []RecordRef    `json:"weakest"`
	BrokenLinks   []RecordRef    `json:"brokenLinks" doc:"The first 1,000."`
	FatalFiles    []RecordRef    `json:"fatalFiles" doc:"The first 1,000."`

	// ProfileReports are for the XSDs found among the records.
	ProfileReports []*Profile `json:"profileReports,omitempty"`

	groups    map[groupKey]*FindingGroup
	selfLinks map[uint64]struct{}
}

// A RecordCount is the number of records that have a profile or a facet.
type RecordCount struct {
	Name    string `json:"name"`
	Label   string `json:"label,omitempty"`
	Records int    `json:"records"`
}

// A FindingGroup sums up the findings of one kind in all records.
type FindingGroup struct {
	Records int       `json:"records"`
	Gain    float64   `json:"gain" doc:"How much the mean score would rise if this were fixed in all records."`
	Example RecordRef `json:"example"`

	last int // the record that was counted last
}

type groupKey struct{ code, element, facet string }

// A RecordRef identifies a record, and may quote one of its findings.
type RecordRef struct {
	File    string   `json:"file"`
	Key     string   `json:"key,omitempty"`
	Title   string   `json:"title,omitempty"`
	Score   float64  `json:"score"`
	Max     float64  `json:"max"`
	Finding *Finding `json:"finding,omitempty"`
}

func refTo(r *Record) RecordRef {
	return RecordRef{File: r.File, Key: r.Key, Title: r.Title, Score: r.Score, Max: r.Max}
}

func (m RecordRef) withFinding(f Finding) RecordRef {
	m.Finding = &f
	return m
}

func (c *Curator) newCollection(name string) *Collection {
	all := &Collection{Name: name, Profiles: []RecordCount{}, FindingGroups: []FindingGroup{}, LowestScoring: []RecordRef{}, BrokenLinks: []RecordRef{}, FatalFiles: []RecordRef{},
		groups: map[groupKey]*FindingGroup{}, selfLinks: map[uint64]struct{}{}}
	for _, name := range c.facets() {
		all.Facets = append(all.Facets, RecordCount{Name: name})
	}
	return all
}

var seed = maphash.MakeSeed()

// add counts a record, and adds a finding to it if an earlier record has the same self link.
func (c *Collection) add(r *Record) {
	if r.SelfLink != "" {
		before := len(c.selfLinks)
		c.selfLinks[maphash.String(seed, r.SelfLink)] = struct{}{}
		if len(c.selfLinks) == before {
			r.addFinding(Finding{Code: "duplicate-self-link", Element: "MdSelfLink", Value: r.SelfLink})
			r.finishFindings()
		}
	}
	c.Count++
	if c.Count == 1 {
		c.MinSize = r.Size
	}
	c.Score += r.Score
	c.Max += r.Max
	c.Size += r.Size
	c.MinSize, c.MaxSize = min(c.MinSize, r.Size), max(c.MaxSize, r.Size)
	c.Histogram[min(int(10*r.Score/r.Max), 9)]++
	c.Statistics.add(r.Statistics)
	switch {
	case r.SchemaValid == nil:
		c.NotAssessed++
	case *r.SchemaValid:
		c.Valid++
	default:
		c.Invalid++
	}
	for i, facet := range r.Facets {
		c.Facets[i].Records += min(len(facet.Values), 1)
	}
	if i := slices.IndexFunc(c.Profiles, func(u RecordCount) bool { return u.Name == r.ProfileID }); i >= 0 {
		c.Profiles[i].Records++
	} else if r.ProfileID != "" && len(c.Profiles) < maxListed {
		c.Profiles = append(c.Profiles, RecordCount{r.ProfileID, r.ProfileName, 1})
	}
	if at := slices.IndexFunc(c.LowestScoring, func(m RecordRef) bool { return r.Score/r.Max < m.Score/m.Max }); at >= 0 {
		c.LowestScoring = slices.Insert(c.LowestScoring[:min(len(c.LowestScoring), maxLowestScoring-1)], at, refTo(r))
	} else if len(c.LowestScoring) < maxLowestScoring {
		c.LowestScoring = append(c.LowestScoring, refTo(r))
	}
	for _, f := range r.Findings {
		c.addFinding(r, f)
	}
}

func (c *Collection) addFinding(r *Record, f Finding) {
	kind := groupKey{code: f.Code}
	switch f.Code {
	case "empty-list", "unchecked-links": // there is nothing to fix
		return
	case "invalid", "empty-element", "unknown-value", "normalise":
		kind.element = f.Element
	case "missing-facet", "unplaced-facet":
		kind = groupKey{facet: f.Facet}
	case "broken-link":
		if len(c.BrokenLinks) < maxListed {
			c.BrokenLinks = append(c.BrokenLinks, refTo(r).withFinding(f))
		}
	}
	if f.Severity == Fatal {
		c.Fatal++
		if len(c.FatalFiles) < maxListed {
			c.FatalFiles = append(c.FatalFiles, refTo(r).withFinding(f))
		}
	}
	if c.groups[kind] == nil && len(c.groups) >= maxListed {
		kind.element = ""
	}
	group := c.groups[kind]
	if group == nil {
		group = &FindingGroup{Example: refTo(r).withFinding(f)}
		c.groups[kind] = group
	}
	group.Gain += f.Gain
	if group.last != c.Count {
		group.Records++
		group.last = c.Count
	}
}

func (c *Collection) finish() {
	c.Score = round(c.Score, 3)
	c.Mean, c.MeanMax = round(share(c.Score, c.Count), 3), round(share(c.Max, c.Count), 3)
	slices.SortStableFunc(c.Profiles, func(a, b RecordCount) int { return b.Records - a.Records })
	groups := slices.SortedFunc(maps.Values(c.groups), func(a, b *FindingGroup) int {
		x, y := a.Example.Finding, b.Example.Finding
		return cmp.Or(cmp.Compare(point(x.Severity == Info), point(y.Severity == Info)), b.Records-a.Records, x.Severity.rank()-y.Severity.rank(), cmp.Compare(b.Gain, a.Gain), cmp.Compare(x.Message, y.Message))
	})
	for _, f := range groups[:min(len(groups), maxGroups)] {
		f.Gain = round(share(f.Gain, c.Count), 4)
		c.FindingGroups = append(c.FindingGroups, *f)
	}
}
