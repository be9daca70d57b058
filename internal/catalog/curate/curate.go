// Package curate scores CMDI profiles and records, and says how to improve them. Its steps, scores and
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
	// NeedSchema makes a missing profile XSD a fatal finding. Otherwise a record with a mistyped
	// profile ID could pass a quality gate, because less of it is assessed.
	NeedSchema bool

	coverages                       sync.Map          // of func() *coverage, by *cmdi.Profile
	candidates                      []*profileSummary // to recommend; nil for a profile that is unreadable, deprecated or in development
	submissions                     chan struct{}     // a semaphore that limits how many are parsed and in memory at once
	candidatesOnce, submissionsOnce sync.Once
}

// Limit returns the size of the largest document that is curated.
func (c *Curator) Limit() int64 { return cmp.Or(c.MaxSize, DefaultMaxSize) }

func (c *Curator) facets() []string {
	if len(c.Facets) == 0 {
		return DefaultFacets
	}
	return c.Facets
}

// An Outcome has the report on a record or on a profile, or neither if the document was skipped.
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

// curate detects by content whether a document is a record or a profile.
// It fails only if ctx is done, or link states cannot be looked up.
func (c *Curator) curate(ctx context.Context, d harvest.Document, links linkSource) (Outcome, error) {
	o := Outcome{Document: d}
	xml, problem := c.parse(d)
	switch {
	case problem == nil && xml.Root.Name == "schema":
		profile, err := cmdi.ParseProfile(d.Data)
		if err == nil {
			o.Profile = c.Profile(profile, d.Location)
		} else if !d.Optional {
			o.Profile = &Profile{File: d.Location, Assessment: fatal(Finding{Code: "not-profile", Value: err.Error()}, profileCriteria(nil, 0, 0))}
		}
		return o, nil
	case problem == nil && (cmdi.Is(xml.Root) || strings.Contains(xml.Root.Space, "clarin.eu/cmd")):
		e := &recordCheck{curator: c, xml: xml, Record: &Record{File: d.Location, Size: d.Size}}
		o.Record = e.Record
		err := e.run(ctx, links)
		if err == nil && c.Normalise && !e.Fatal {
			o.Normalised = e.normalised(d.Data)
		}
		return o, err
	case problem == nil:
		problem = &Finding{Code: "not-cmdi", Element: xml.Root.Name}
	}
	if !d.Optional || d.Err != nil || problem.Code != "not-cmdi" && strings.Contains(string(d.Data), "clarin.eu/cmd") {
		o.Record = &Record{File: d.Location, Size: d.Size}
		c.setFatal(o.Record, *problem)
	}
	return o, nil
}

type document struct {
	Root *tree.Node
	xmltree.Lines
}

func (c *Curator) parse(d harvest.Document) (*document, *Finding) {
	if d.Err != nil {
		return nil, &Finding{Code: "unreadable", Value: d.Err.Error()}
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

// setFatal gives a record a fatal finding, and therefore a score of 0, as in the paper.
func (c *Curator) setFatal(r *Record, cause Finding) {
	var counts ScoreInput
	if c.Links != nil {
		counts.Links.Checked = 1
	}
	counts.HasSchema = new(false)
	r.Assessment = fatal(cause, counts.Criteria())
}
