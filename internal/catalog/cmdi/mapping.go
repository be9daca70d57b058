package cmdi

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Mapping says which concepts give which facets. It must not be changed once it is in use.
type Mapping struct {
	// Facets may have a name more than once. A later rule applies only if the earlier ones found nothing.
	Facets []Facet
}

// A Facet is a rule by which a record's values of one kind are found.
type Facet struct {
	Name      string // CLARIN's name, such as languageCode
	Concepts  []Concept
	Accept    *Contexts // if both are nil, any context is accepted
	Reject    *Contexts
	Blacklist []string       // parts of an element's path
	Fallbacks []tree.Pattern // for a record in which the concepts give nothing

	extraPaths []tree.Pattern // paths that apply in addition to the concepts
	exclusions []string       // parts of the keys below the root that mark a node as describing something other than the resource
	nearest    bool           // of the nodes found, only those in the component nearest to the root count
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

// allows checks the path and context of an element. A listed context takes precedence over "any".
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

type target struct {
	fill  fill.Target
	field record.Field // empty for links and places
}

// targets are the facets that can be stored in a record.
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

// A Concept is the meaning that a profile gives to an element, in a form that is equal for all its
// spellings: "ccr:2544", "dc:title", "wikidata:P50", "ms:resourceName", or else the link without its scheme.
type Concept string

var spellings = []struct {
	prefix string
	link   *regexp.Regexp
}{
	// The CLARIN Concept Registry took over ISOcat's numbers.
	{"ccr:", regexp.MustCompile(`(?:/datcat/DC-|/rest/dc/|CCR_[A-Z]-)(\d+)`)},
	{"dc:", regexp.MustCompile(`^purl\.org/dc/(?:terms|elements/1\.[01])/(\w+)`)},
	{"wikidata:", regexp.MustCompile(`^wikidata\.org/\w+/(?:Property:)?(\w+)`)},
	{"ms:", regexp.MustCompile(`^w3id\.org/meta-share/meta-share/(.+)`)},
}

// ConceptOf returns the concept that a link names, or "" if the link is empty.
func ConceptOf(link string) Concept {
	link = strings.TrimSpace(link)
	for _, prefix := range []string{"http://", "https://", "www."} {
		link = strings.TrimPrefix(link, prefix)
	}
	for _, s := range spellings {
		if m := s.link.FindStringSubmatch(link); m != nil {
			return Concept(s.prefix + m[1])
		}
	}
	return Concept(strings.Clone(strings.TrimSuffix(link, "/")))
}
