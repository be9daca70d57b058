package format

import (
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

func isMetaShare(n *tree.Node) bool {
	return (n.Key == "resourceinfo" || n.Key == "resource") && n.Has("identificationinfo")
}

func readMetaShare(n *tree.Node) *record.Record {
	id := n.Child("identificationinfo").Value("metashareid")
	if len(id) < 32 || strings.ContainsAny(id, "_ ") { // the schema demands one, so most records have a stand-in
		id = ""
	}
	return build("META-SHARE", id, n, metaShare)
}

var metaShare = fill.Table{
	fill.Title.From(`identificationInfo/(resourceName|resourceTitle|resourceShortName)`),
	fill.Description.From(`(identificationInfo|contentInfo)/description`),
	fill.Identifier.From(`identificationInfo/(ISLRN|pid|identifier)`),
	fill.Version.From(`versionInfo/version`),
	fill.Creator.From(`resourceCreationInfo/resourceCreator`),
	fill.Organisation.From(`resourceCreationInfo/resourceCreator//organizationName
		else distributionInfo//organizationName else contactPerson//organizationName`),
	fill.Collection.From(`metadataInfo/source`),
	fill.Subject.From(`//domainInfo/domain //subject_topic`),
	fill.Genre.From(`//(textGenre|audioGenre|speechGenre|videoGenre|imageGenre)`),
	fill.Modality.From(`//modalityType`),
	fill.MediaType.From(`//mimeType`),
	fill.Language.From(`//(languageInfo|inputInfo|outputInfo)/(languageId|languageName)`),
	fill.Type.From(`resourceComponentType/*/(resourceType|lexicalConceptualResourceType|languageDescriptionType) contentInfo/resourceType`),
	fill.Licence.From(`distributionInfo//(licence|license|otherLicenceName)`),
	fill.Availability.From(`distributionInfo/availability`),
	fill.Usage.From(`usageInfo//useNLPSpecific`),
	fill.Country.From(`//geographicCoverage else resourceCreationInfo/resourceCreator//country`),
	fill.Year.From(`resourceCreationInfo/creationEndDate else distributionInfo/availabilityStartDate
		else resourceCreationInfo/creationStartDate else versionInfo/lastDateUpdated`),
	fill.LandingPage.From(`identificationInfo/url`),
	fill.Download.From(`distributionInfo//downloadLocation`),
	fill.SearchPage.From(`distributionInfo//executionLocation`),
	fill.Related.From(`relationInfo/relatedResource/targetResourceNameURI resourceDocumentationInfo/samplesLocation metadataInfo/originalMetadataLink`),
}
