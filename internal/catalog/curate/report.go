package curate

import (
	"io"
	"time"
)

// A Report is a [*Record], a [*Profile] or a [*Collection]. Each can also be marshalled as JSON.
type Report interface {
	// WriteText writes the report as plain text.
	WriteText(w io.Writer) error
	// WriteXML writes the report in the paper's XML structure.
	WriteXML(w io.Writer, at time.Time) error
}

// An Assessment is the score and findings of a record or profile.
type Assessment struct {
	Score    float64     `json:"score"`
	Max      float64     `json:"max" doc:"The number of criteria that could be assessed."`
	Fatal    bool        `json:"fatal" doc:"Whether a finding has ended the curation. The score is then 0."`
	Criteria []Criterion `json:"criteria"`
	Findings []Finding   `json:"findings"`
}

// A Record is the report on a CMDI record. It shares no memory with the document.
type Record struct {
	File  string `json:"file" doc:"Its path, URL or identifier."`
	Key   string `json:"key,omitempty" doc:"The record's key in the catalogue."`
	Title string `json:"title,omitempty"`
	Assessment
	SchemaValid *bool  `json:"schemaValid" nullable:"true" doc:"null if validity was not assessed."`
	Size        int64  `json:"size" doc:"In bytes."`
	Version     string `json:"cmdiVersion,omitempty"`
	ProfileID   string `json:"profile,omitempty"`
	ProfileName string `json:"profileName,omitempty"`
	SelfLink    string `json:"selfLink,omitempty"`
	Statistics
	Facets []Facet `json:"facets,omitempty"`
}

// Validity returns SchemaValid as a code: valid, invalid or unjudged.
func (r *Record) Validity() string {
	switch {
	case r.SchemaValid == nil:
		return "unjudged"
	case *r.SchemaValid:
		return "valid"
	}
	return "invalid"
}

// A Facet has the profile's path for a facet, and a record's values for it.
type Facet struct {
	Name   string   `json:"name"`
	Path   string   `json:"path,omitempty" doc:"The path of the profile's element for the facet, if it has one and its XSD is available."`
	Values []string `json:"values,omitempty" doc:"The first 20, each truncated to 300 bytes."`
}

// Statistics are counted for a record, and summed for a collection.
type Statistics struct {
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

// Elements counts XML elements. A simple element has no child elements.
type Elements struct {
	Total  int `json:"total"`
	Simple int `json:"simple"`
	Empty  int `json:"empty"`
}

// Links counts the values that are URLs. Checked and Broken count unique URLs.
type Links struct {
	Total     int `json:"total"`
	Unique    int `json:"unique"`
	InProxies int `json:"inProxies"`
	Checked   int `json:"checked"`
	Broken    int `json:"broken"`
}

func (t *Statistics) add(more Statistics) {
	p, e, l := more.Proxies, more.Elements, more.Links
	t.Proxies.Total += p.Total
	t.Proxies.WithLink += p.WithLink
	t.Proxies.WithMIME += p.WithMIME
	t.Proxies.LandingPagesWithoutLink += p.LandingPagesWithoutLink
	t.Elements = Elements{t.Elements.Total + e.Total, t.Elements.Simple + e.Simple, t.Elements.Empty + e.Empty}
	t.Links = Links{t.Links.Total + l.Total, t.Links.Unique + l.Unique, t.Links.InProxies + l.InProxies, t.Links.Checked + l.Checked, t.Links.Broken + l.Broken}
	for name, count := range p.Types {
		t.Proxies.count(name, count)
	}
}

// count counts all types that CMDI does not define as "other", so that the map stays small.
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
