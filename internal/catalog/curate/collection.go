package curate

// The lists in a collection's report are bounded, so that it takes the same memory for any number of records.
const (
	maxWeakest = 20
	maxListed  = 1000 // broken links, fatal files, profiles, and kinds of fault
	maxFaults  = 50   // the commonest of those
)

// A Collection is the report on many records.
type Collection struct {
	Name    string  `json:"name"`
	Count   int     `json:"count" doc:"Of its records."`
	Score   float64 `json:"score" doc:"The sum of theirs, as is max."`
	Max     float64 `json:"max"`
	Mean    float64 `json:"mean"`
	MeanMax float64 `json:"meanMax"`
	Spread  [10]int `json:"spread" doc:"The records in each tenth of their maximum, from the lowest."`

	Valid    int `json:"valid"`
	Invalid  int `json:"invalid"`
	Unjudged int `json:"unjudged" doc:"Records whose validity was not judged, the fatal ones too."`
	Fatal    int `json:"fatalCount"`
	Skipped  int `json:"skipped" doc:"Files and records in other formats."`

	Size    int64 `json:"size"`
	MinSize int64 `json:"minSize"`
	MaxSize int64 `json:"maxSize"`
	Tallies

	Profiles    []Use     `json:"profiles"`
	Facets      []Use     `json:"facets"`
	Faults      []Fault   `json:"faults" doc:"The commonest first, and suggestions last."`
	Weakest     []Mention `json:"weakest"`
	BrokenLinks []Mention `json:"brokenLinks" doc:"The first 1,000."`
	FatalFiles  []Mention `json:"fatalFiles" doc:"The first 1,000."`

	// ProfileReports are on the XSDs that stand among the records.
	ProfileReports []*Profile `json:"profileReports,omitempty"`

	faults    map[faultKind]*Fault
	selfLinks map[uint64]struct{}
}

// A Use is how many records have a profile or a facet.
type Use struct {
	Name    string `json:"name"`
	Label   string `json:"label,omitempty"`
	Records int    `json:"records"`
}

// A Fault is the findings of one kind in all records.
type Fault struct {
	Records int     `json:"records"`
	Gain    float64 `json:"gain" doc:"What mending it everywhere would add to the mean."`
	Example Mention `json:"example"`

	last int // the record that was counted last
}

type faultKind struct{ code, element, facet string }

// A Mention names a record, and may cite one of its findings.
type Mention struct {
	File    string   `json:"file"`
	Key     string   `json:"key,omitempty"`
	Title   string   `json:"title,omitempty"`
	Score   float64  `json:"score"`
	Max     float64  `json:"max"`
	Finding *Finding `json:"finding,omitempty"`
}

func mention(r *Record) Mention {
	return Mention{File: r.File, Key: r.Key, Title: r.Title, Score: r.Score, Max: r.Max}
}

func (m Mention) citing(f Finding) Mention {
	m.Finding = &f
	return m
}

func (c *Curator) newCollection(name string) *Collection {
	all := &Collection{Name: name, Profiles: []Use{}, Faults: []Fault{}, Weakest: []Mention{}, BrokenLinks: []Mention{}, FatalFiles: []Mention{},
		faults: map[faultKind]*Fault{}, selfLinks: map[uint64]struct{}{}}
	for _, name := range c.facets() {
		all.Facets = append(all.Facets, Use{Name: name})
	}
	return all
}
