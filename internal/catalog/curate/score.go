package curate

import "math"

// A Criterion gives up to one point. One that was not assessed is left out of the maximum.
type Criterion struct {
	Name     string  `json:"name"`
	Score    float64 `json:"score"`
	Assessed bool    `json:"judged"`
}

// ScoreInput is everything that a record's score is computed from.
type ScoreInput struct {
	WithinLimit, InComponentRegistry   bool
	HasSchema                          *bool // nil if that is not known
	HasProfile, HasCollection, HasSelf bool  // in the header
	Statistics
	Facets, FacetsCovered int
}

// Criteria returns the eleven criteria of the paper's section 6.8.
func (c ScoreInput) Criteria() []Criterion {
	return []Criterion{
		{"size", point(c.WithinLimit), true},
		{"schema", point(c.HasSchema != nil && *c.HasSchema), c.HasSchema != nil},
		{"registry", point(c.InComponentRegistry), true},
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

// profileCriteria returns the three criteria of section 6.7. Public is nil if that is not known.
func profileCriteria(public *bool, linked, covered float64) []Criterion {
	return []Criterion{{"public", point(public != nil && *public), public != nil}, {"concepts", linked, true}, {"profileFacets", covered, true}}
}

// setScore sums the criteria, rounded to three decimals as in the paper.
func (v *Assessment) setScore(criteria []Criterion) {
	v.Criteria = criteria
	for _, c := range criteria {
		v.Score += c.Score
		v.Max += point(c.Assessed)
	}
	v.Score = round(v.Score, 3)
	if v.Findings == nil {
		v.Findings = []Finding{}
	}
}

func fatal(cause Finding, zeros []Criterion) Assessment {
	v := Assessment{Fatal: true}
	v.addFinding(cause)
	v.setScore(zeros)
	v.finishFindings()
	return v
}

func point(condition bool) float64 {
	if condition {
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
