package curate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

// A Profile is the report on one.
type Profile struct {
	File        string `json:"file"`
	ID          string `json:"id,omitempty"`
	Name        string `json:"name,omitempty"`
	Description string `json:"description,omitempty"`
	Version     string `json:"cmdiVersion,omitempty"`
	Public      *bool  `json:"public" nullable:"true" doc:"null if the XSD states no status."`
	Verdict
	Components  Declarations `json:"components"`
	Elements    Declarations `json:"elements" doc:"The elements and attributes that take a value."`
	WithConcept int          `json:"withConcept" doc:"How many of those have a concept link."`
	Concepts    []Concept    `json:"concepts,omitempty" doc:"Their concepts, the commonest first."`
	Facets      []Facet      `json:"facets,omitempty"`
}

// Declarations counts those of one kind in a profile.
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
	d.Total, d.Unique, d.Required = d.Total+1, len(d.seen), d.Required+int(point(e.Required))
}

// A Concept is how often a profile links to one.
type Concept struct {
	URL      string `json:"url"`
	Count    int    `json:"count"`
	Required int    `json:"required"`
}

// Profile curates one.
func (c *Curator) Profile(p *cmdi.Profile, file string) *Profile {
	r := &Profile{File: file, ID: p.ID, Name: p.Name, Description: p.Description, Version: string(p.Version)}
	if p.Status != "" {
		if r.Public = new(p.Status != "development"); !*r.Public {
			r.note(Finding{Code: "not-public", Gain: 1})
		}
	}
	r.noteDeprecation(p)
	r.checkSchema(p)
	r.countConcepts(p)

	coverage, covered := c.cover(p), 0
	for i, name := range c.facets() {
		if r.Facets = append(r.Facets, Facet{Name: name, Path: coverage.places[i]}); coverage.places[i] != "" {
			covered++
		} else {
			r.note(Finding{Code: "uncovered-facet", Facet: name, Suggestion: conceptFor(c.Reader.Mapping.Rules(name)), Gain: share(1, len(c.facets()))})
		}
	}
	if covered < len(r.Facets) && coverage.better() != nil {
		r.note(*coverage.better())
	}
	r.judge(profileCriteria(r.Public, share(r.WithConcept, r.Elements.Total), share(covered, len(r.Facets))))
	r.word()
	return r
}

func (r *Profile) checkSchema(p *cmdi.Profile) {
	schema, err := p.Schema()
	if err != nil {
		r.note(Finding{Code: "faulty-schema", Value: err.Error()})
		return
	}
	for _, fault := range schema.Warnings() {
		r.note(Finding{Code: "faulty-schema", Line: fault.Line, Value: fault.Message})
	}
	for _, construct := range schema.Unsupported() {
		r.note(Finding{Code: "not-judged", Value: construct})
	}
}

func (r *Profile) countConcepts(p *cmdi.Profile) {
	var unlinked []*cmdi.Element
	places := map[cmdi.Concept]int{}
	for e := range p.Elements() {
		if e.IsComponent {
			r.Components.add(e)
			continue
		}
		if r.Elements.add(e); e.Concept == "" {
			unlinked = append(unlinked, e)
			continue
		}
		if _, known := places[e.Concept]; !known {
			places[e.Concept], r.Concepts = len(r.Concepts), append(r.Concepts, Concept{URL: e.ConceptLink})
		}
		concept := &r.Concepts[places[e.Concept]]
		concept.Count, concept.Required, r.WithConcept = concept.Count+1, concept.Required+int(point(e.Required)), r.WithConcept+1
	}
	slices.SortStableFunc(r.Concepts, func(a, b Concept) int { return b.Count - a.Count })
	for _, e := range unlinked {
		name := e.Name
		if e.Parent != nil { // a component that is used in many places is mended once
			name = e.Parent.Name + "/" + name
		}
		r.note(Finding{Code: "no-concept", Element: name, Gain: share(1, r.Elements.Total)})
	}
}

// conceptFor returns one that gives a facet, as people look it up.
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
