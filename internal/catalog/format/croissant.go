package format

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// isCroissant is true of any Dataset of schema.org, of which Croissant is a profile.
func isCroissant(n *tree.Node) bool {
	return slices.ContainsFunc(n.Children, func(c *tree.Node) bool { return c.Key == "@type" && localName(c.Text) == "Dataset" })
}

func readCroissant(n *tree.Node) *record.Record {
	id := fill.AsLink(n.Value("@id"))
	compact(n)
	r := build("Croissant", id, n, croissant)
	r.Add(record.Type, record.Value{Original: "Dataset"})
	return r
}

// compact gives properties their local names, and removes what only tells a program how to load the data.
func compact(n *tree.Node) {
	for _, c := range n.Children {
		c.Rename(localName(c.Name))
		compact(c)
	}
	if n.Text == "" && !n.Has("name", "url", "contenturl") {
		n.Text = fill.AsLink(n.Value("@id"))
	}
	if n.Key == "field" || n.Key == "subfield" {
		n.Remove("source", "references")
	}
	n.Remove("@context", "@id", "@type", "containedin", "md5", "sha256")
}

func localName(name string) string { return name[strings.LastIndexAny(name, ":/#")+1:] }

var croissant = fill.Table{
	fill.Title.From(`name alternateName`),
	fill.Description.From(`description`),
	fill.Identifier.From(`identifier identifier/value`),
	fill.Version.From(`version`),
	fill.Creator.From(`creator author`),
	fill.Organisation.From(`publisher provider sourceOrganization (creator|author)/affiliation`),
	fill.Collection.From(`includedInDataCatalog isPartOf/name`),
	fill.Keywords.From(`keywords`),
	fill.Genre.From(`genre`),
	fill.MediaType.From(`encodingFormat distribution/encodingFormat`),
	fill.Language.From(`inLanguage language`),
	fill.Type.From(`additionalType`),
	fill.Licence.From(`license license/url`),
	fill.Availability.From(`conditionsOfAccess`),
	fill.Usage.From(`dataUseCases`),
	fill.Country.From(`countryOfOrigin spatialCoverage`),
	fill.Place.From(`spatialCoverage/geo spatialCoverage/geo/box`),
	fill.Year.From(`datePublished else dateCreated else dateModified`),
	fill.LandingPage.From(`url else identifier identifier/value`),
	fill.Download.From(`distribution/contentUrl`),
	fill.Related.From(`sameAs isBasedOn`),
}
