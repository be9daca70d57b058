package format

import (
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// isDataCite is also true of kernel 2.0, which has no namespace, and of OpenAIRE's use of the kernel.
func isDataCite(n *tree.Node) bool {
	return n.Key == "resource" && (strings.Contains(n.Space, "datacite.org") || n.Has("titles") && n.Has("identifier", "creators"))
}

func readDataCite(n *tree.Node) *record.Record {
	id := n.Value("identifier")
	if !strings.Contains(id, "/") { // a draft has a stand-in
		id = ""
	}
	return build("DataCite", id, n, dataCite)
}

var dataCite = fill.Table{
	fill.Title.From(`titles/title[not(@titleType)] titles/title[@titleType="TranslatedTitle"] titles/title[@titleType="AlternativeTitle"]
		else titles/title`),
	fill.Description.From(`descriptions/description[@descriptionType="Abstract"] else descriptions/description description`),
	fill.Identifier.From(`identifier alternateIdentifiers/alternateIdentifier`),
	fill.Version.From(`version`),
	fill.Creator.From(`creators/creator`),
	fill.Organisation.From(`publisher creators/creator/affiliation contributors/contributor[@contributorType="HostingInstitution"]`),
	fill.Collection.From(`relatedItems/relatedItem[@relationType="IsPartOf"]/titles/title`),
	fill.Subject.From(`subjects/subject`),
	fill.MediaType.From(`formats/format`),
	fill.Language.From(`language`),
	fill.Type.From(`resourceType resourceType/@resourceTypeGeneral`),
	fill.Licence.From(`//rights/(@rightsURI|@rightsIdentifier) //rights licenseCondition/@uri licenseCondition`),
	fill.Country.From(`geoLocations/geoLocation/geoLocationPlace`),
	fill.Place.From(`geoLocations/geoLocation/(geoLocationPoint|geoLocationBox) else //inPolygonPoint else //polygonPoint`),
	fill.Year.From(`publicationYear else dates/date[@dateType="Issued"] else dates/date`),
	fill.LandingPage.From(`identifier alternateIdentifiers/alternateIdentifier`),
	fill.Download.From(`file`),
	fill.Related.From(`relatedIdentifiers/relatedIdentifier relatedItems/relatedItem/relatedItemIdentifier`),
}
