package cmdi

import (
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
)

// Profiles use the same concepts and names for a resource and for related people, projects and papers,
// and seldom link the enclosing component to a concept. These parts of component names identify them.
const (
	people = ` actor speaker/ interviewee interviewer participant signer informant person contact author creator contributor
		character/ sender/ recipient/ birth holder licensor `
	others = ` project funding funder /publications/ citation documentation documentinfo /references/ webreference related relation
		metadatainfo metadatarecord metadatacreator metadatalanguage validation usagereport sourcedesc originalsource `
	parts = ` mediafile writtenresource subresource associatedfile /source/ /resources/ annotation `
	terms = ` /access licen /price `
)

// ofPeople has the concepts of an actor, a contact person, an author and a creator.
var ofPeople = &Contexts{Concepts: concepts(`ccr:4146 ccr:6712 ccr:4341 ccr:4115 ccr:6130 dc:creator dc:contributor`)}

// The fallbacks are the element names that profiles commonly use for each concept. They apply if a
// profile has no concept link, or there is no XSD.
var defaultMapping = &Mapping{Facets: []Facet{
	facet("name", `ccr:2545 dc:title ccr:6119 ccr:4114 ccr:5428 ccr:2965 ccr:5125 ccr:5127 ccr:2544 ccr:4160 ms:resourceName wikidata:Q783521 wikidata:P1476`,
		`//(title|resourceTitle|dc-title|mainTitle|textTitle|resourceName|name|resourceShortName) /CMD/Components/*/label`,
		people+others+parts+terms+`language location country /publication/ institution organi /key /@`).nearestOnly(),
	facet("name", `ccr:2537 ccr:2536`, `//(title|projectTitle|projectName|name|label)`, people+`language location`).nearestOnly(),
	facet("name", ``, `//(identifier|id|code|fullName|lastName|name)`, `language location country project`).nearestOnly(),

	facet("description", `ccr:2520 dc:description dc:abstract ccr:6124 ccr:6005 ms:description`,
		`//(description|dc-description|abstract|summary)`,
		people+others+parts+terms+`language location size modality operation infolink /publication/`).nearestOnly(),
	facet("description", ``, `//(description|projectDescription) //projectDesc/*`, people+parts+terms+`language publication documentation`).nearestOnly(),

	facet("languageCode", `ccr:2482 ccr:2484 dc:language ccr:5358 ccr:5361 ms:language wikidata:Q34770 wikidata:P220`,
		`//(iso-639-3-code|languageName|languageId|languageCode|languageTerm|dc-language|language|content_language|subject_language) //@olac-language`,
		people+others+`description/@ tagset`).notIn(ofPeople).alsoAt(`//subject/@olac-language`),

	facet("resourceClass", `ccr:3806 dc:type ccr:5424 ccr:6582 ccr:2487 ccr:3810 ccr:3786 ms:resourceType ms:lrType`,
		`//(resourceClass|resourceType|typeOfResource|dc-type|DCtype|toolType|corpusType|lexiconType|lexicalMainType|applicationType)
		/CMD/Components/*/(type|dataType) //(dataInfo|dc-terms)/type`,
		people+others+parts+`input output creation`).alsoAt(`//type/@olac-linguistic-type //(detailedType|lexicalConceptualResourceType)`),
	facet("license", `ccr:2457 ccr:6586 ccr:6584 ccr:3800 ccr:5362 dc:license dc:rights ms:licenceTermsName ms:licenceTermsURL wikidata:Q79719`,
		`//(licence|license|licenceName|licenseName|licenceURL|licenseURL|rights|dc-rights|rightsURI|edm-rights)
		//(licence|license)/(uri|url|identifier|@target)`, others),
	facet("availability", `ccr:5439 ccr:2453 ccr:6846 dc:accessRights ms:accessRights`,
		`//(distributionType|availability|accessRights|otherAccessInfo) //availability/@status //accessInfo/condition`, others+`restrictionsofuse`),
	facet("usage", `ms:intendedApplication ms:usedInApplication`, `//(useNLPSpecific|intendedApplication|intendedUse|toolTask)`, ``),

	facet("subject", `dc:subject ccr:2591 ccr:2503 ccr:6543 ccr:6147 ccr:2467 ccr:3796 ccr:2527 ccr:5316`,
		`//(subject|dc-subject|topic|domain|researchField)`, people+others).alsoAt(`//@olac-linguistic-field`),
	facet("keywords", `ccr:5436 ccr:6013 ccr:278`, `//(keyword|keywords|tag)`, people+others+`skos`),
	facet("genre", `ccr:2470 ccr:3899`, `//(genre|subGenre|textGenre) //@olac-discourse-type`, people+others),
	facet("modality", `ccr:2490 ms:modalityType`, `//(modality|modalities|modalityType)`, people+others),
	facet("format", `ccr:2571 ms:dataFormat`, `//(mimeType|format) //subresourceTechnicalInfo/mediaType`, people+others),

	facet("creator", `dc:creator ccr:4115 ccr:6130 ccr:2512 ms:resourceCreator wikidata:P50 wikidata:P170`,
		`//(creator|dc-creator|author|resourceCreator|resourceCreatorPerson|resourceCreatorOrganization)`, others+parts+`/publication/`),
	facet("organisation", `dc:publisher ccr:6134 ccr:2459 ccr:2979 wikidata:P123`,
		`//(publisher|dc-publisher|organisation|organization|organisationName|organizationName|institute|distributor|edm-dataProvider|affiliation)`,
		others+parts+`actor interview /publication/ contactperson`),
	facet("organisation", `ccr:2459 ccr:2979`, `//(organisation|organization)`, `funding funder actor metadata`),
	facet("collection", ``, `/CMD/Header/MdCollectionDisplayName`, ``),
	facet("country", `ccr:2532 ccr:3792 ccr:2092 ccr:5462 ccr:6825 wikidata:Q6256`,
		`//(country|countryName|countryCode|countryCoding) //(spatial|coverage)[@dcterms-type="ISO3166"]`,
		people+others+`organi institution`).notIn(ofPeople),
	facet("place", ``, `//(latitude|lat|wgs84_pos-lat|northBoundLatitude|coordinates|geographicalCoordinates|geoLocation|bundleGeoLocation|spatial|coverage)`,
		`actor speaker/ contact birth`),

	facet("temporalCoverage", `dc:issued ccr:2538 ccr:5774 ms:publicationDate`,
		`//(dateIssued|issued|dcterms-issued|publicationYear|publicationDate|distributionDate) //publication/activityInfo/when/* //publicationStmt/date`,
		people+others+parts),
	facet("temporalCoverage", `dc:created ccr:2510 dc:date ccr:2509 ccr:6123`,
		`//(created|dcterms-created|creationDate|creationYear|creationEndDate|recordingDate|dc-date|edm-year|date|year|availabilityStartDate)`,
		people+others+parts+terms).nearestOnly(),
	facet("temporalCoverage", `ccr:2502 dc:temporal ccr:3654 ccr:3664 ccr:4343 ccr:2539`, `//(timeCoverage|temporal|startYear|creationYear)`, people+others),

	facet("version", `ccr:2547 ccr:6720 ms:version`, `//(version|versionIdentifier|versionNumber)`, people+others+parts+terms+`tool/`).nearestOnly(),
	facet("id", `ccr:2573 dc:identifier ccr:3894 ms:LRIdentifier`, `//(pid|doi|islrn|identifier|dc-identifier|idno) /CMD/Components/*/id`,
		people+others+parts+terms+`language subject keyword resourcetype`).nearestOnly(),
	facet("landingPage", `ms:landingPage ccr:2573 dc:identifier ccr:2969`,
		`//(landingPage|pid|identifier|dc-identifier|catalogueLink|referenceLink) //identificationInfo/url /CMD/Components/*/(url|website)`,
		people+others+parts+`licen language subject keyword resourcetype`).nearestOnly(),
	facet("download", `ms:downloadLocation`, `//downloadLocation`, others),
}}

func facet(name, linked, fallbacks, exclusions string) Facet {
	return Facet{Name: name, Concepts: concepts(linked), Fallbacks: tree.Patterns(fallbacks), exclusions: strings.Fields(exclusions)}
}

func (f Facet) nearestOnly() Facet {
	f.nearest = true
	return f
}

func (f Facet) alsoAt(paths string) Facet {
	f.extraPaths = tree.Patterns(paths)
	return f
}

func (f Facet) notIn(contexts *Contexts) Facet {
	f.Reject = contexts
	return f
}

func concepts(list string) (concepts []Concept) {
	for c := range strings.FieldsSeq(list) {
		concepts = append(concepts, Concept(c))
	}
	return concepts
}
