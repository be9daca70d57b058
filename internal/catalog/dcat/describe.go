package dcat

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// A rule gives the RDF properties for a field's original and harmonised values.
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

func describe(graph *rdf.Graph, d Dataset, base string) rdf.Node {
	key := d.Key()
	n := newResource(graph, iri(base+key), "dcat:Dataset")
	for _, f := range record.Fields {
		n.addField(d.Record, f)
	}
	for _, year := range d.Values(record.Year) {
		n.add("dct:date", typed(year, "xsd:gYear"))
	}
	for _, p := range d.Places {
		point := "POINT(" + strconv.FormatFloat(p.Longitude, 'f', -1, 64) + " " + strconv.FormatFloat(p.Latitude, 'f', -1, 64) + ")"
		place := n.blank("dct:Location").add("dcat:centroid", typed(point, "gsp:wktLiteral"))
		place.add("rdfs:label", plain(p.Name))
		n.add("dct:spatial", place.Term)
	}
	entry := n.catalogRecord(d.Record)
	for _, l := range d.Links {
		n.addLink(l, entry)
	}
	for _, other := range d.CloseMatches {
		n.add("skos:closeMatch", iri(base+other))
	}
	if len(d.Series) > 0 {
		n.add("dcat:inSeries", iri(base+min(key, slices.Min(d.Series))+"#series"))
	}
	n.add("foaf:isPrimaryTopicOf", entry.Term)
	return graph.Node(n.Term)
}

func (n resource) addField(r *record.Record, f record.Field) {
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
		var object rdf.Term
		if f.Harmonised() {
			object = iri(harmonise.URI(f, value))
		}
		if object.Value == "" {
			object = n.blank(rule.class).add(rule.label, plain(value)).Term
		}
		n.add(rule.resource, object)
	}
}

// catalogRecord describes the metadata record itself, not the resource.
func (n resource) catalogRecord(r *record.Record) resource {
	entry := n.blank("dcat:CatalogRecord").add("dc:source", plain(r.Source)).add("dct:identifier", plain(r.ID))
	if !r.Changed.IsZero() {
		entry.add("dct:modified", typed(r.Changed.UTC().Format(time.RFC3339), "xsd:dateTime"))
	}
	for _, profile := range r.Values(record.Profile) {
		standard := n.blank("dct:Standard").add("dct:title", plain(profile))
		standard.add("dct:identifier", plain(r.ProfileID))
		entry.add("dct:conformsTo", standard.Term)
	}
	return entry.add("dc:format", plain(r.Format))
}

func (n resource) addLink(l record.Link, entry resource) {
	target := iri(cmp.Or(record.WebURL(l.URL), l.URL))
	distribution := n.blank("dcat:Distribution").add("dcat:accessURL", target)
	switch {
	case target.Value == "":
		n.add("dc:relation", plain(l.URL))
	case l.Role == record.Self:
		entry.add("dct:source", target)
	case l.Role == record.LandingPage:
		n.add("dcat:landingPage", target)
	case l.Role == record.Download:
		distribution.add("dcat:downloadURL", target).add("dc:format", plain(l.MediaType))
		n.add("dcat:distribution", distribution.Term)
	case l.Role == record.SearchService:
		distribution.add("dcat:accessService", n.blank("dcat:DataService").add("dcat:endpointURL", target).Term)
		n.add("dcat:distribution", distribution.Term)
	case l.Role == record.SearchPage:
		n.add("dcat:distribution", distribution.Term)
	default:
		n.add("dct:relation", target)
	}
}
