package cmdi

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Mapping says which concepts give which facets. It must not be changed once it is in use.
type Mapping struct {
	// Facets may have a name more than once. A later one counts only if the earlier gave nothing.
	Facets []Facet
}

// A Facet is a rule by which a record's values of one kind are found.
type Facet struct {
	Name      string // as CLARIN has it, such as languageCode
	Concepts  []Concept
	Accept    *Contexts // if both are nil, any context is accepted
	Reject    *Contexts
	Blacklist []string       // parts of an element's path
	Fallbacks []tree.Pattern // for a record in which the concepts give nothing

	also    []tree.Pattern // what counts beside the concepts
	asides  []string       // parts of the keys below the root that show a node to be about something else
	nearest bool           // of the nodes found, only those in the component nearest to the root count
}

// Contexts is a set of the concepts that the nearest linked ancestor of an element may have.
type Contexts struct {
	Concepts []Concept
	Any      bool // any concept
	Empty    bool // no linked ancestor
}

func (c *Contexts) lists(context Concept) bool {
	return c != nil && (context == "" && c.Empty || slices.Contains(c.Concepts, context))
}

// Takes reports whether an element of a profile gives values of f by its own concept.
func (f *Facet) Takes(e *Element) bool { return slices.Contains(f.Concepts, e.Concept) && f.allows(e) }

// allows judges where an element stands. What is listed goes before "any".
func (f *Facet) allows(e *Element) bool {
	switch context := e.Context(); {
	case f.Blacklist != nil && containsAny(e.Path+"/", f.Blacklist):
		return false
	case f.Accept.lists(context):
		return true
	case f.Reject.lists(context), f.Reject != nil && f.Reject.Any:
		return false
	default:
		return f.Accept == nil || f.Accept.Any && context != ""
	}
}

func containsAny(text string, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

// A target is where a facet goes in a record.
type target struct {
	fill  fill.Target
	field record.Field // empty for links and places
}

// targets are the facets that a record has a place for.
var targets = map[string]target{
	"name": {fill.Title, record.Title}, "description": {fill.Description, record.Description}, "id": {fill.Identifier, record.Identifier},
	"creator": {fill.Creator, record.Creator}, "organisation": {fill.Organisation, record.Organisation}, "collection": {fill.Collection, record.Collection},
	"subject": {fill.Subject, record.Subject}, "keywords": {fill.Keywords, record.Subject}, "genre": {fill.Genre, record.Genre},
	"modality": {fill.Modality, record.Modality}, "format": {fill.MediaType, record.MediaType}, "languageCode": {fill.Language, record.Language},
	"resourceClass": {fill.Type, record.Type}, "license": {fill.Licence, record.Licence}, "availability": {fill.Availability, record.Availability},
	"licenseType": {fill.Availability, record.Availability}, "country": {fill.Country, record.Country}, "temporalCoverage": {fill.Year, record.Year},
	// CLARIN has none of these.
	"version": {fill.Version, record.Version}, "usage": {fill.Usage, record.Usage}, "place": {fill: fill.Place},
	"landingPage": {fill: fill.LandingPage}, "download": {fill: fill.Download},
}
