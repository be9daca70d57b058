// Package curate scores CMDI profiles and records, and says how to mend them. Its steps, scores and
// reports are those of Ostojić and Ďurčo, "Metadata benchmarking and curation module" (CLARIN-PLUS
// D2.1, 2016). docs/curation.md is its manual.
package curate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// DefaultMaxSize is the paper's limit for a record, in bytes.
const DefaultMaxSize = 10 << 20

// DefaultFacets are those that CLARIN's curation dashboard scores.
var DefaultFacets = []string{"collection", "name", "description", "languageCode", "resourceClass", "license", "availability",
	"organisation", "subject", "keywords", "genre", "modality", "format", "country", "temporalCoverage"}

// A Curator is safe for concurrent use. Its zero value works, and its fields must not change once it is in use.
type Curator struct {
	Reader    format.Reader
	Links     *linkcheck.Checker // nil if offline
	Facets    []string           // that are scored; [DefaultFacets] if nil
	MaxSize   int64              // [DefaultMaxSize] if 0
	Normalise bool               // whether to make [Outcome.Normalised]
	// NeedSchema makes it fatal that no XSD of a record's profile is at hand. Otherwise a mistyped id
	// would pass a gate, with less of the record judged.
	NeedSchema bool

	coverages sync.Map // of func() *coverage, by *cmdi.Profile
	rivals    rivals
	turns     turns
}

// Limit returns the size of the largest document that is curated.
func (c *Curator) Limit() int64 { return cmp.Or(c.MaxSize, DefaultMaxSize) }

func (c *Curator) facets() []string {
	if len(c.Facets) == 0 {
		return DefaultFacets
	}
	return c.Facets
}

// An Outcome has the report on a record or that on a profile, or neither if the document was passed over.
type Outcome struct {
	Record     *Record
	Profile    *Profile
	Document   harvest.Document
	Normalised []byte
}

// Report returns whichever report there is.
func (o Outcome) Report() Report {
	if o.Profile != nil {
		return o.Profile
	}
	return o.Record
}

// curate tells a record from a profile by its content. It fails only if ctx ends, or links cannot be looked up.
func (c *Curator) curate(ctx context.Context, d harvest.Document, links linkSource) (Outcome, error) {
	o := Outcome{Document: d}
	xml, fault := c.parse(d)
	switch {
	case fault == nil && xml.Root.Name == "schema":
		profile, err := cmdi.ParseProfile(d.Data)
		if err == nil {
			o.Profile = c.Profile(profile, d.Place)
		} else if !d.Optional {
			o.Profile = &Profile{File: d.Place, Verdict: fatal(Finding{Code: "not-profile", Value: err.Error()}, profileCriteria(nil, 0, 0))}
		}
		return o, nil
	case fault == nil && (cmdi.Is(xml.Root) || strings.Contains(xml.Root.Space, "clarin.eu/cmd")):
		e := &examination{curator: c, xml: xml, Record: &Record{File: d.Place, Size: d.Size}}
		o.Record = e.Record
		err := e.run(ctx, links)
		if err == nil && c.Normalise && !e.Fatal {
			o.Normalised = e.normalised(d.Data)
		}
		return o, err
	case fault == nil:
		fault = &Finding{Code: "not-cmdi", Element: xml.Root.Name}
	}
	if !d.Optional || d.Fault != nil || fault.Code != "not-cmdi" && strings.Contains(string(d.Data), "clarin.eu/cmd") {
		o.Record = &Record{File: d.Place, Size: d.Size}
		c.end(o.Record, *fault)
	}
	return o, nil
}

// A document is a well-formed record or profile.
type document struct {
	Root *tree.Node
	xmltree.Lines
}

func (c *Curator) parse(d harvest.Document) (*document, *Finding) {
	if d.Fault != nil {
		return nil, &Finding{Code: "unreadable", Value: d.Fault.Error()}
	}
	if d.Size > c.Limit() {
		return nil, &Finding{Code: "too-large", Value: fmt.Sprintf("%.4g MiB", float64(c.Limit())/(1<<20))}
	}
	var root *xmltree.Node
	text, err := source.Decode(d.Data)
	if err == nil {
		root, text, err = xmltree.ParseWellFormed(text)
	}
	if err == nil {
		err = xmltree.CheckTolerated(text)
	}
	if syntax, ok := errors.AsType[*source.Error](err); ok {
		return nil, &Finding{Code: "broken-xml", Line: syntax.Position.Line, Value: syntax.Err.Error()}
	} else if err != nil {
		return nil, &Finding{Code: "unreadable", Value: err.Error()}
	}
	return &document{tree.FromXML(root), xmltree.Lines{Text: text}}, nil
}

// end gives a record a fatal finding, and with it the paper's score of 0.
func (c *Curator) end(r *Record, cause Finding) {
	var counts Counts
	if c.Links != nil {
		counts.Links.Checked = 1
	}
	counts.HasSchema = new(false)
	r.Verdict = fatal(cause, counts.Criteria())
}
