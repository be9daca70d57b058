package curate

import (
	"io"
	"time"
)

// A Report is a [*Record], a [*Profile] or a [*Collection]. Each is also its own JSON.
type Report interface {
	// WriteText writes it for people.
	WriteText(w io.Writer) error
	// WriteXML writes it in the paper's structure.
	WriteXML(w io.Writer, at time.Time) error
}

// A Verdict is what the reports on records and profiles share.
type Verdict struct {
	Score    float64     `json:"score"`
	Max      float64     `json:"max" doc:"The number of criteria that could be judged."`
	Fatal    bool        `json:"fatal" doc:"Whether a finding has ended the curation. The score is then 0."`
	Criteria []Criterion `json:"criteria"`
	Findings []Finding   `json:"findings"`
}

// A Record is the report on one. It shares no memory with the document.
type Record struct {
	File  string `json:"file" doc:"Its path, URL or identifier."`
	Key   string `json:"key,omitempty" doc:"In the catalogue."`
	Title string `json:"title,omitempty"`
	Verdict
	SchemaValid *bool  `json:"schemaValid" nullable:"true" doc:"null if that was not judged."`
	Size        int64  `json:"size" doc:"In bytes."`
	Version     string `json:"cmdiVersion,omitempty"`
	ProfileID   string `json:"profile,omitempty"`
	ProfileName string `json:"profileName,omitempty"`
	SelfLink    string `json:"selfLink,omitempty"`
	Tallies
	Facets []Facet `json:"facets,omitempty"`
}

// Validity puts SchemaValid into words: valid, invalid or unjudged.
func (r *Record) Validity() string {
	switch {
	case r.SchemaValid == nil:
		return "unjudged"
	case *r.SchemaValid:
		return "valid"
	}
	return "invalid"
}

// A Facet says whether a profile provides for one, and what a record has for it.
type Facet struct {
	Name   string   `json:"name"`
	Path   string   `json:"path,omitempty" doc:"Where the profile has a place for it, if it has one and its XSD is known."`
	Values []string `json:"values,omitempty" doc:"The first 20, each cut to 300 bytes."`
}

// Tallies are what is counted in a record, and added up for a collection.
type Tallies struct {
	Proxies  Proxies  `json:"proxies"`
	Elements Elements `json:"elements"`
	Links    Links    `json:"links"`
}

// Proxies counts resource proxies.
type Proxies struct {
	Total    int            `json:"total"`
	WithLink int            `json:"withLink"`
	WithMIME int            `json:"withMimeType"`
	Types    map[string]int `json:"types,omitempty"`

	LandingPagesWithoutLink int `json:"landingPagesWithoutLink,omitempty"`
}

// Elements counts the elements of XML. A simple one holds no others.
type Elements struct {
	Total  int `json:"total"`
	Simple int `json:"simple"`
	Empty  int `json:"empty"`
}

// Links counts the values that are web addresses. Checked and Broken are of the unique ones.
type Links struct {
	Total     int `json:"total"`
	Unique    int `json:"unique"`
	InProxies int `json:"inProxies"`
	Checked   int `json:"checked"`
	Broken    int `json:"broken"`
}

func (t *Tallies) add(more Tallies) {
	p, e, l := more.Proxies, more.Elements, more.Links
	t.Proxies.Total, t.Proxies.WithLink, t.Proxies.WithMIME = t.Proxies.Total+p.Total, t.Proxies.WithLink+p.WithLink, t.Proxies.WithMIME+p.WithMIME
	t.Proxies.LandingPagesWithoutLink += p.LandingPagesWithoutLink
	t.Elements = Elements{t.Elements.Total + e.Total, t.Elements.Simple + e.Simple, t.Elements.Empty + e.Empty}
	t.Links = Links{t.Links.Total + l.Total, t.Links.Unique + l.Unique, t.Links.InProxies + l.InProxies, t.Links.Checked + l.Checked, t.Links.Broken + l.Broken}
	for name, count := range p.Types {
		t.Proxies.count(name, count)
	}
}

// count puts together the types that CMDI does not have, of which there may be any number.
func (p *Proxies) count(kind string, n int) {
	if p.Types == nil {
		p.Types = map[string]int{}
	}
	for _, known := range []string{"Resource", "Metadata", "LandingPage", "SearchPage", "SearchService"} {
		if kind == known {
			p.Types[known] += n
			return
		}
	}
	p.Types["other"] += n
}
