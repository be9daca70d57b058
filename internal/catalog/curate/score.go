package curate

import "math"

// A Criterion gives up to one point. One that was not judged is left out of the maximum.
type Criterion struct {
	Name   string  `json:"name"`
	Score  float64 `json:"score"`
	Judged bool    `json:"judged"`
}

// Counts is all that a record's score comes from.
type Counts struct {
	WithinLimit, InRegistry            bool
	HasSchema                          *bool // nil if that is not known
	HasProfile, HasCollection, HasSelf bool  // in the header
	Tallies
	Facets, FacetsCovered int
}

// Criteria returns the eleven of the paper's section 6.8.
func (c Counts) Criteria() []Criterion {
	return []Criterion{
		{"size", point(c.WithinLimit), true},
		{"schema", point(c.HasSchema != nil && *c.HasSchema), c.HasSchema != nil},
		{"registry", point(c.InRegistry), true},
		{"profile", point(c.HasProfile), true},
		{"collection", point(c.HasCollection), true},
		{"selfLink", point(c.HasSelf), true},
		{"proxies", point(c.Proxies.Total > 0), true},
		{"proxyLinks", share(c.Proxies.WithLink, c.Proxies.Total), true},
		{"populated", share(c.Elements.Simple-c.Elements.Empty, c.Elements.Simple), true},
		{"links", share(c.Links.Checked-c.Links.Broken, c.Links.Checked), c.Links.Checked > 0},
		{"facets", share(c.FacetsCovered, c.Facets), true},
	}
}

// profileCriteria returns the three of section 6.7. Public is nil if that is not known.
func profileCriteria(public *bool, linked, covered float64) []Criterion {
	return []Criterion{{"public", point(public != nil && *public), public != nil}, {"concepts", linked, true}, {"profileFacets", covered, true}}
}

// judge sets the score, to the three decimals of the paper.
func (v *Verdict) judge(criteria []Criterion) {
	v.Criteria, v.Score, v.Max = criteria, 0, 0
	for _, c := range criteria {
		v.Score, v.Max = v.Score+c.Score, v.Max+point(c.Judged)
	}
	if v.Score = round(v.Score, 3); v.Findings == nil {
		v.Findings = []Finding{}
	}
}

func fatal(cause Finding, zeros []Criterion) Verdict {
	v := Verdict{Fatal: true}
	v.note(cause)
	v.judge(zeros)
	v.word()
	return v
}

func point(met bool) float64 {
	if met {
		return 1
	}
	return 0
}

func share[T int | int64 | float64](part T, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

func round(x float64, decimals int) float64 {
	return math.Round(x*math.Pow10(decimals)) / math.Pow10(decimals)
}
