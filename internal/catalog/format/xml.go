package format

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

func isOLAC(n *tree.Node) bool {
	return n.Key == "olac" && (n.Space == "" || strings.Contains(n.Space, "language-archives.org"))
}

// isDublinCore checks the children, as qualified Dublin Core has no root element of its own.
func isDublinCore(n *tree.Node) bool {
	elements := n.Elements()
	foreign := slices.DeleteFunc(slices.Clone(elements), func(c *tree.Node) bool { return strings.Contains(c.Space, "purl.org/dc/") })
	return 2*len(foreign) < len(elements) || n.Key == "dc" && (strings.Contains(n.Space, "oai_dc") || n.Has("title"))
}

// dublinCore serves OLAC too, which refines it: up to version 0.4 by names such as subject.language,
// and since 1.0 by xsi:type. In both, a term of a vocabulary is in the attribute code.
var dublinCore = fill.Table{
	fill.Title.From(`title alternative`),
	fill.Description.From(`abstract description else tableOfContents`),
	fill.Identifier.From(`identifier`),
	fill.Creator.From(`creator contributor[@code="author"] else contributor`),
	fill.Organisation.From(`publisher`),
	fill.Collection.From(`isPartOf[not(@type="URI")]`),
	fill.Subject.From(`subject[not(@type="language")][not(@type="discourse-type")][not(@type="ISO639-3")] subject[@type="linguistic-field"]/@code`),
	fill.Genre.From(`(type|subject)[@type="discourse-type"]/@code`),
	fill.MediaType.From(`format[@type="IMT"] format/@code else format`),
	fill.Language.From(`subject[@type="language"] subject[@type="ISO639-3"] subject.language language`),
	fill.Type.From(`(type|type.linguistic|type.data)[not(@type="discourse-type")]/@code (type|type.linguistic|type.data)[not(@code)]`),
	fill.Usage.From(`type.functionality type.functionality/@code`),
	fill.Licence.From(`license (license|rights)/(@resource|@code) rights`),
	fill.Availability.From(`accessRights`),
	fill.Country.From(`(spatial|coverage)[@type="ISO3166"] else spatial[not(@type="Point")][not(@type="Box")] else coverage[not(@type)]`),
	fill.Place.From(`spatial coverage`),
	fill.Year.From(`issued else created else date date/@code else available dateCopyrighted dateAccepted dateSubmitted modified`),
	fill.LandingPage.From(`identifier`),
	fill.Related.From(`(relation|source|isPartOf|hasPart|isVersionOf|hasVersion|isFormatOf|hasFormat|references|isReferencedBy|replaces|isReplacedBy|requires)`),
}

// isDataCite is also true of kernel 2.0, which has no namespace, and of OpenAIRE's use of the kernel.
func isDataCite(n *tree.Node) bool {
	return n.Key == "resource" && (strings.Contains(n.Space, "datacite.org") || n.Has("titles") && n.Has("identifier", "creators"))
}

func readDataCite(n *tree.Node) *record.Record {
	id := n.Value("identifier")
	if !strings.Contains(id, "/") { // a draft has a placeholder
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

func isMetaShare(n *tree.Node) bool {
	return (n.Key == "resourceinfo" || n.Key == "resource") && n.Has("identificationinfo")
}

func readMetaShare(n *tree.Node) *record.Record {
	id := n.Child("identificationinfo").Value("metashareid")
	if len(id) < 32 || strings.ContainsAny(id, "_ ") { // the schema requires one, so most records have a placeholder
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
