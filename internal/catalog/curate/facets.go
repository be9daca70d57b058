package curate

import (
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

const maxValues = 20 // listed in a report for each facet

// A coverage has a profile's path for each facet, and a profile that covers more facets.
type coverage struct {
	paths  []string // by facet; empty where there is none
	better func() *Finding
}

func (c *Curator) computeCoverage(p *cmdi.Profile) *coverage {
	paths := p.FacetPaths(c.Reader.Mapping, c.facets())
	return &coverage{paths, sync.OnceValue(func() *Finding { return c.recommendProfile(summariseProfile(p, paths)) })}
}

// cachedCoverage is computeCoverage for the profiles of records, which are few and recur.
func (c *Curator) cachedCoverage(p *cmdi.Profile) *coverage {
	known, ok := c.coverages.Load(p)
	if !ok {
		known, _ = c.coverages.LoadOrStore(p, sync.OnceValue(func() *coverage { return c.computeCoverage(p) }))
	}
	return known.(func() *coverage)()
}

// checkFacets also suggests normalised forms of the values that it finds.
func (e *recordCheck) checkFacets() {
	names := e.curator.facets()
	profile := e.instance.Profile
	var uncovered []string
	e.counts.Facets = len(names)
	e.Facets = make([]Facet, len(names))
	for i, found := range e.instance.Facets(e.curator.Reader.Mapping, names) {
		facet := &e.Facets[i]
		facet.Name = names[i]
		if profile != nil {
			facet.Path = e.curator.cachedCoverage(profile).paths[i]
		}
		for _, v := range found.Values[:min(len(found.Values), maxValues)] {
			facet.Values = append(facet.Values, truncate(v.Original, maxText))
		}
		missing := Finding{Code: "missing-facet", Facet: facet.Name, Element: shortPath(facet.Path), Gain: share(1, len(names))}
		switch {
		case facet.Values != nil:
			e.counts.FacetsCovered++
			e.normalise(found)
		case facet.Name == "collection" && !e.counts.HasCollection && (profile == nil || strings.HasPrefix(facet.Path, "/CMD/Header/")):
			e.Findings[slices.IndexFunc(e.Findings, func(f Finding) bool { return f.Code == "no-collection" })].Gain += missing.Gain
		case facet.Path != "":
			e.addFinding(missing)
		case profile == nil:
			missing.Code = "unplaced-facet"
			e.addFinding(missing)
		default:
			uncovered = append(uncovered, facet.Name)
		}
		if facet.Name == "name" && facet.Values != nil {
			e.Title = facet.Values[0]
		}
	}
	if uncovered != nil {
		e.addFinding(Finding{Code: "narrow-profile", Facet: strings.Join(uncovered, ", "), Gain: share(len(uncovered), len(names))})
		if better := e.curator.cachedCoverage(profile).better(); better != nil {
			e.addFinding(*better)
		}
	}
}

// shortPath removes the prefix that all paths of a record share.
func shortPath(path string) string {
	below, inPayload := strings.CutPrefix(path, "/CMD/Components/")
	if _, rest, deeper := strings.Cut(below, "/"); inPayload && deeper {
		return rest
	}
	return strings.TrimPrefix(below, "/CMD/")
}
