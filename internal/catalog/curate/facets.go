package curate

import (
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

const maxValues = 20 // that a report repeats of a facet

// A coverage is where a profile has a place for each facet, and which profile has more.
type coverage struct {
	places []string // by facet; empty where there is none
	better func() *Finding
}

func (c *Curator) cover(p *cmdi.Profile) *coverage {
	places := p.Places(c.Reader.Mapping, c.facets())
	return &coverage{places, sync.OnceValue(func() *Finding { return c.betterThan(sketchOf(p, places)) })}
}

// coverageOf is cover for the profiles of records, which are few and come again.
func (c *Curator) coverageOf(p *cmdi.Profile) *coverage {
	known, ok := c.coverages.Load(p)
	if !ok {
		known, _ = c.coverages.LoadOrStore(p, sync.OnceValue(func() *coverage { return c.cover(p) }))
	}
	return known.(func() *coverage)()
}

// coverFacets also normalises what it finds.
func (e *examination) coverFacets() {
	names, profile := e.curator.facets(), e.instance.Profile
	var lacking []string
	e.counts.Facets, e.Facets = len(names), make([]Facet, len(names))
	for i, found := range e.instance.Facets(e.curator.Reader.Mapping, names) {
		facet := &e.Facets[i]
		if facet.Name = names[i]; profile != nil {
			facet.Path = e.curator.coverageOf(profile).places[i]
		}
		for _, v := range found.Values[:min(len(found.Values), maxValues)] {
			facet.Values = append(facet.Values, cut(v.Original, maxText))
		}
		missing := Finding{Code: "missing-facet", Facet: facet.Name, Element: shortPath(facet.Path), Gain: share(1, len(names))}
		switch {
		case facet.Values != nil:
			e.counts.FacetsCovered++
			e.normalise(found)
		case facet.Name == "collection" && !e.counts.HasCollection && (profile == nil || strings.HasPrefix(facet.Path, "/CMD/Header/")):
			e.Findings[slices.IndexFunc(e.Findings, func(f Finding) bool { return f.Code == "no-collection" })].Gain += missing.Gain
		case facet.Path != "":
			e.note(missing)
		case profile == nil:
			missing.Code = "unplaced-facet"
			e.note(missing)
		default:
			lacking = append(lacking, facet.Name)
		}
		if facet.Name == "name" && facet.Values != nil {
			e.Title = facet.Values[0]
		}
	}
	if lacking != nil {
		e.note(Finding{Code: "narrow-profile", Facet: strings.Join(lacking, ", "), Gain: share(len(lacking), len(names))})
		if better := e.curator.coverageOf(profile).better(); better != nil {
			e.note(*better)
		}
	}
}

// shortPath leaves out what all paths of a record start with.
func shortPath(path string) string {
	below, inPayload := strings.CutPrefix(path, "/CMD/Components/")
	if _, rest, deeper := strings.Cut(below, "/"); inPayload && deeper {
		return rest
	}
	return strings.TrimPrefix(below, "/CMD/")
}
