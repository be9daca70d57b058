package curate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

// A Profile is the report on a CMDI profile.
type Profile struct {
	File        string `json:"file"`
	ID          string `json:"id,omitempty"`
	Name        string `json:"name,omitempty"`
	Description string `json:"description,omitempty"`
	Version     string `json:"cmdiVersion,omitempty"`
	Public      *bool  `json:"public" nullable:"true" doc:"null if the XSD states no status."`
	Assessment
	Components  Declarations `json:"components"`
	Elements    Declarations `json:"elements" doc:"The elements and attributes that take a value."`
	WithConcept int          `json:"withConcept" doc:"The number of elements and attributes with a concept link."`
	Concepts    []Concept    `json:"concepts,omitempty" doc:"The concepts of the elements and attributes, the most frequent first."`
	Facets      []Facet      `json:"facets,omitempty"`
}

// Declarations counts the components or the elements of a profile.
type Declarations struct {
	Total    int `json:"total"`
	Unique   int `json:"unique"`
	Required int `json:"required"`

	seen map[string]bool
}

func (d *Declarations) add(e *cmdi.Element) {
	if d.seen == nil {
		d.seen = map[string]bool{}
	}
	d.seen[cmp.Or(e.ComponentID, e.Name)] = true
	d.Total++
	d.Unique = len(d.seen)
	d.Required += int(point(e.Required))
}

// A Concept counts a profile's links to one concept.
type Concept struct {
	URL      string `json:"url"`
	Count    int    `json:"count"`
	Required int    `json:"required"`
}

// Profile curates a profile.
func (c *Curator) Profile(p *cmdi.Profile, file string) *Profile {
	r := &Profile{File: file, ID: p.ID, Name: p.Name, Description: p.Description, Version: string(p.Version)}
	if p.Status != "" {
		r.Public = new(p.Status != "development")
		if !*r.Public {
			r.addFinding(Finding{Code: "not-public", Gain: 1})
		}
	}
	r.checkDeprecation(p)
	r.checkSchema(p)
	r.countConcepts(p)

	coverage := c.computeCoverage(p)
	covered := 0
	for i, name := range c.facets() {
		r.Facets = append(r.Facets, Facet{Name: name, Path: coverage.paths[i]})
		if coverage.paths[i] != "" {
			covered++
		} else {
			r.addFinding(Finding{Code: "uncovered-facet", Facet: name, Suggestion: conceptFor(c.Reader.Mapping.Rules(name)), Gain: share(1, len(c.facets()))})
		}
	}
	if covered < len(r.Facets) && coverage.better() != nil {
		r.addFinding(*coverage.better())
	}
	r.setScore(profileCriteria(r.Public, share(r.WithConcept, r.Elements.Total), share(covered, len(r.Facets))))
	r.finishFindings()
	return r
}

func (r *Profile) checkSchema(p *cmdi.Profile) {
	schema, err := p.Schema()
	if err != nil {
		r.addFinding(Finding{Code: "faulty-schema", Value: err.Error()})
		return
	}
	for _, problem := range schema.Warnings() {
		r.addFinding(Finding{Code: "faulty-schema", Line: problem.Line, Value: problem.Message})
	}
	for _, construct := range schema.Unsupported() {
		r.addFinding(Finding{Code: "not-judged", Value: construct})
	}
}

func (r *Profile) countConcepts(p *cmdi.Profile) {
	var unlinked []*cmdi.Element
	paths := map[cmdi.Concept]int{}
	for e := range p.Elements() {
		if e.IsComponent {
			r.Components.add(e)
			continue
		}
		r.Elements.add(e)
		if e.Concept == "" {
			unlinked = append(unlinked, e)
			continue
		}
		if _, known := paths[e.Concept]; !known {
			paths[e.Concept] = len(r.Concepts)
			r.Concepts = append(r.Concepts, Concept{URL: e.ConceptLink})
		}
		concept := &r.Concepts[paths[e.Concept]]
		concept.Count++
		concept.Required += int(point(e.Required))
		r.WithConcept++
	}
	slices.SortStableFunc(r.Concepts, func(a, b Concept) int { return b.Count - a.Count })
	for _, e := range unlinked {
		name := e.Name
		if e.Parent != nil { // a component that is used in many places is fixed once
			name = e.Parent.Name + "/" + name
		}
		r.addFinding(Finding{Code: "no-concept", Element: name, Gain: share(1, r.Elements.Total)})
	}
}

// conceptFor returns a concept that maps to a facet, in the form in which people look it up.
func conceptFor(rules []*cmdi.Facet) string {
	for _, rule := range rules {
		for _, c := range rule.Concepts {
			if term, ok := strings.CutPrefix(string(c), "dc:"); ok {
				return "http://purl.org/dc/terms/" + term
			} else if number, ok := strings.CutPrefix(string(c), "ccr:"); ok {
				return "CCR_C-" + number
			}
		}
	}
	return "…"
}
