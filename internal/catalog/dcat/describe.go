package dcat

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A rule says how a field is stated: by its original values, and by what those mean.
type rule struct {
	original string // takes a literal
	resource string // takes an IRI, or else a blank node of a class with a label
	class    string
	label    string
}

var rules = map[record.Field]rule{
	record.Title:        {original: "dct:title"},
	record.Description:  {original: "dct:description"},
	record.Identifier:   {original: "dct:identifier"},
	record.Version:      {original: "dcat:version"},
	record.Subject:      {original: "dcat:keyword"},
	record.Genre:        {original: "dc:subject"},
	record.Modality:     {original: "dc:subject"},
	record.MediaType:    {original: "dc:format"},
	record.Year:         {original: "dc:date"},
	record.Creator:      {"", "dct:creator", "foaf:Agent", "foaf:name"},
	record.Organisation: {"", "dct:publisher", "foaf:Organization", "foaf:name"},
	record.Collection:   {"", "dct:isPartOf", "dcat:Resource", "dct:title"},
	record.Language:     {"dc:language", "dct:language", "dct:LinguisticSystem", "rdfs:label"},
	record.Type:         {"dc:type", "dct:type", "skos:Concept", "skos:prefLabel"},
	record.Usage:        {"dc:subject", "dcat:theme", "skos:Concept", "skos:prefLabel"},
	record.Licence:      {"dc:rights", "dct:license", "dct:LicenseDocument", "rdfs:label"},
	record.Availability: {"dc:rights", "dct:accessRights", "dct:RightsStatement", "rdfs:label"},
	record.Country:      {"dc:coverage", "dct:spatial", "dct:Location", "rdfs:label"},
}

func describe(d Dataset, base string) *node {
	key := d.Key()
	n := &node{iri: iri(base + key), class: "dcat:Dataset"}
	for _, f := range record.Fields {
		n.addField(d.Record, f)
	}
	for _, year := range d.Values(record.Year) {
		n.add("dct:date", term{text: year, datatype: "xsd:gYear"})
	}
	for _, p := range d.Places {
		point := "POINT(" + strconv.FormatFloat(p.Longitude, 'f', -1, 64) + " " + strconv.FormatFloat(p.Latitude, 'f', -1, 64) + ")"
		place := blank("dct:Location", "dcat:centroid", term{text: point, datatype: "gsp:wktLiteral"})
		place.node.add("rdfs:label", term{text: p.Name})
		n.add("dct:spatial", place)
	}
	entry := catalogRecord(d.Record)
	for _, l := range d.Links {
		n.addLink(l, entry)
	}
	for _, other := range d.CloseMatches {
		n.add("skos:closeMatch", term{iri: iri(base + other)})
	}
	if len(d.Series) > 0 {
		n.add("dcat:inSeries", term{iri: iri(base + min(key, slices.Min(d.Series)) + "#series")})
	}
	return n.add("foaf:isPrimaryTopicOf", term{node: entry})
}

func (n *node) addField(r *record.Record, f record.Field) {
	rule := rules[f]
	if rule.original != "" {
		for _, v := range r.Fields[f] {
			n.add(rule.original, literal(v.Original, v.Lang))
		}
	}
	if rule.resource == "" {
		return
	}
	for _, value := range r.Values(f) {
		object := blank(rule.class, rule.label, term{text: value})
		if f.Harmonised() {
			if known := iri(harmonise.URI(f, value)); known != "" {
				object = term{iri: known}
			}
		}
		n.add(rule.resource, object)
	}
}

// catalogRecord describes the description.
func catalogRecord(r *record.Record) *node {
	entry := (&node{class: "dcat:CatalogRecord"}).add("dc:source", term{text: r.Source}).add("dct:identifier", term{text: r.ID})
	if !r.Changed.IsZero() {
		entry.add("dct:modified", term{text: r.Changed.UTC().Format(time.RFC3339), datatype: "xsd:dateTime"})
	}
	for _, profile := range r.Values(record.Profile) {
		standard := blank("dct:Standard", "dct:title", term{text: profile})
		standard.node.add("dct:identifier", term{text: r.ProfileID})
		entry.add("dct:conformsTo", standard)
	}
	return entry.add("dc:format", term{text: r.Format})
}

func (n *node) addLink(l record.Link, entry *node) {
	target := term{iri: iri(cmp.Or(record.WebURL(l.URL), l.URL))}
	distribution := blank("dcat:Distribution", "dcat:accessURL", target)
	switch {
	case target.iri == "":
		n.add("dc:relation", term{text: l.URL})
	case l.Role == record.Self:
		entry.add("dct:source", target)
	case l.Role == record.LandingPage:
		n.add("dcat:landingPage", target)
	case l.Role == record.Download:
		distribution.node.add("dcat:downloadURL", target).add("dc:format", term{text: l.MediaType})
		n.add("dcat:distribution", distribution)
	case l.Role == record.SearchService:
		distribution.node.add("dcat:accessService", blank("dcat:DataService", "dcat:endpointURL", target))
		n.add("dcat:distribution", distribution)
	case l.Role == record.SearchPage:
		n.add("dcat:distribution", distribution)
	default:
		n.add("dct:relation", target)
	}
}
