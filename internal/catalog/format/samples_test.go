package format_test

const lreMapTurtle = `@prefix m: <http://www.resourcebook.eu/lremap/owl/lremap_resource.owl#> .
@prefix i: <http://www.resourcebook.eu/lremap/owl/lremap_ri#> .
i:r1 a <http://www.w3.org/2002/07/owl#NamedIndividual>, m:Lexicon; m:hasResourceName i:Walser_W%C3%B6rter;
	m:hasResourceUse m:Machine_Translation; m:hasResourceModality m:Written; m:hasResourceAvailability i:From_Owner;
	<http://lexvo.org/ontology#language> <http://lexvo.org/id/iso639-3/wae>;
	<http://purl.org/dc/terms/references> <http://www.resourcebook.eu/lremap/owl/lremap_sub#LREC2014-1X> .
i:Walser_W%C3%B6rter a m:ResourceName .
i:r2 a m:NoType; m:hasResourceName i:Tagger .`

var samples = []struct{ name, document, want string }{
	{
		"OLAC 1.1",
		`<o:olac xmlns:o="http://www.language-archives.org/OLAC/1.1/" xmlns="http://purl.org/dc/terms/" xmlns:x="http://www.w3.org/2001/XMLSchema-instance">
		<alternative>WW</alternative><title xml:lang="de">Walser
		  Wörter</title><contributor x:type="o:role" o:code="compiler">Keller, Ruth</contributor>
		<subject x:type="o:language" o:code="wae">Walser</subject><language x:type="o:language" o:code="deu"/><language>French</language>
		<subject x:type="o:linguistic-field" o:code="lexicography"/><type x:type="o:linguistic-type" o:code="lexicon"/>
		<type x:type="o:discourse-type" o:code="narrative"/><type x:type="DCMIType">Text</type><format>2 boxes</format><format>audio/x-wav</format>
		<spatial x:type="ISO3166">CH</spatial><spatial x:type="Point">name=Vals; east=9.18; north=46.62</spatial>
		<spatial x:type="Box">northlimit=-10; southlimit=-20; westlimit=170; eastlimit=-160</spatial>
		<created>1998</created><modified>2020</modified><license>CC BY 4.0</license><accessRights>open</accessRights>
		<identifier>hdl:1/2</identifier><isPartOf>Alpine archive</isPartOf></o:olac>`,
		`OLAC
		title: Walser Wörter@de | WW
		type: lexicon | Text
		language: wae | deu | French
		licence: CC BY 4.0
		availability: open
		subject: lexicography
		genre: narrative
		mediaType: audio/x-wav
		creator: Keller, Ruth
		collection: Alpine archive
		country: CH
		year: 1998
		identifier: hdl:1/2
		landingPage → hdl:1/2
		{Vals 46.62 9.18}
		{ -15 -175}`,
	},
	{
		"OLAC 0.4",
		`<olac xmlns="http://www.language-archives.org/OLAC/0.4/"><title lang="en">Tales</title><subject.language code="x-sil-WAE">Walser</subject.language>
		<language code="en"/><type.linguistic code="transcription"/><date code="1970"/></olac>`,
		`OLAC
		title: Tales@en
		type: transcription
		language: Walser | en
		year: 1970`,
	},
	{
		"oai_dc",
		`<!DOCTYPE dc SYSTEM "absent.dtd" [<!ENTITY uni "Universität Chur">]>
		<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns="http://purl.org/dc/elements/1.1/"><title>Letters</title>
		<description>&lt;p&gt;From &lt;b&gt;Vals&lt;/b&gt;.&lt;/p&gt;</description><description>Marked with &lt;p&gt;.</description>
		<publisher>&uni;</publisher><date>2019-03-01T10:00:00Z</date><date>2011</date><language>de</language><language>Italian</language>
		<rights>info:eu-repo/semantics/openAccess</rights><rights>MIT</rights><type>unknown</type>
		<identifier>2013/14</identifier><identifier>https://example.org/l.zip</identifier><relation>www.example.org</relation></o:dc>`,
		`Dublin Core
		title: Letters
		description: From Vals. | Marked with <p>.
		language: de | Italian
		licence: MIT
		availability: info:eu-repo/semantics/openAccess
		organisation: Universität Chur
		year: 2011
		identifier: 2013/14 | https://example.org/l.zip
		download → https://example.org/l.zip
		related → http://www.example.org`,
	},
	{
		"qualified Dublin Core",
		`<metadata><qualifieddc xmlns:t="http://purl.org/dc/terms/"><t:title>Songs</t:title><t:abstract>Sung.</t:abstract>
		<t:available>2001</t:available><t:issued>2003</t:issued></qualifieddc></metadata>`,
		`Dublin Core
		title: Songs
		description: Sung.
		year: 2003`,
	},
	{
		"META-SHARE",
		`<resourceInfo xmlns="http://www.ilsp.gr/META-XMLSchema"><identificationInfo><resourceName lang="en">Alpine Speech</resourceName>
		<metaShareId>NOT_DEFINED_FOR_V2</metaShareId><ISLRN>000-000-000-000-0</ISLRN><url>https://example.org/as</url></identificationInfo>
		<distributionInfo><availability>available-restrictedUse</availability><licenceInfo><licence>CC-BY-NC</licence>
		<downloadLocation>https://example.org/as.zip</downloadLocation></licenceInfo></distributionInfo>
		<contactPerson><surname>Clerk</surname><communicationInfo><country>France</country></communicationInfo></contactPerson>
		<metadataInfo><metadataLanguageId>fi</metadataLanguageId></metadataInfo><versionInfo><version>2.1</version></versionInfo>
		<usageInfo><actualUseInfo><useNLPSpecific>speechRecognition</useNLPSpecific></actualUseInfo></usageInfo>
		<resourceCreationInfo><resourceCreator><personInfo><surname>Müller</surname><givenName>Ida</givenName>
		<affiliation><organizationName>Alpine Lab</organizationName></affiliation></personInfo></resourceCreator>
		<creationEndDate>2009-01-01</creationEndDate></resourceCreationInfo>
		<resourceComponentType><corpusInfo><resourceType>corpus</resourceType><corpusMediaType><corpusAudioInfo>
		<languageInfo><languageId>gsw</languageId><languageName>Swiss German</languageName></languageInfo>
		<languageInfo><languageId>none</languageId><languageName>Cimbrian</languageName></languageInfo>
		<modalityInfo><modalityType>spokenLanguage</modalityType></modalityInfo></corpusAudioInfo></corpusMediaType></corpusInfo></resourceComponentType></resourceInfo>`,
		`META-SHARE
		title: Alpine Speech@en
		type: corpus
		language: gsw | Cimbrian
		licence: CC-BY-NC
		availability: available-restrictedUse
		usage: speechRecognition
		modality: spokenLanguage
		creator: Müller, Ida
		organisation: Alpine Lab
		year: 2009-01-01
		version: 2.1
		identifier: 000-000-000-000-0
		landingPage → https://example.org/as
		download → https://example.org/as.zip`,
	},
	{
		"DataCite 4",
		`<resource xmlns="http://datacite.org/schema/kernel-4"><identifier identifierType="DOI">10.5072/x</identifier>
		<creators><creator><creatorName>Ida Müller</creatorName><givenName>Ida</givenName><familyName>Müller</familyName></creator></creators>
		<titles><title titleType="Subtitle">Part one</title><title>Verbs</title></titles><publisher>(:unav)</publisher><publicationYear>2021</publicationYear>
		<resourceType resourceTypeGeneral="Dataset">Treebank</resourceType><rightsList><rights rightsIdentifier="CC0-1.0"/></rightsList>
		<descriptions><description descriptionType="Abstract">One<br/>two</description></descriptions>
		<geoLocations><geoLocation><geoLocationPlace>Norway</geoLocationPlace><geoLocationPoint><pointLongitude>19</pointLongitude>
		<pointLatitude>69.5</pointLatitude></geoLocationPoint></geoLocation><geoLocation><geoLocationPoint><pointLongitude>19</pointLongitude>
		<pointLatitude>95</pointLatitude></geoLocationPoint></geoLocation></geoLocations></resource>`,
		`DataCite 10.5072/x
		title: Verbs
		description: One
		two
		type: Treebank | Dataset
		licence: CC0-1.0
		creator: Ida Müller
		country: Norway
		year: 2021
		identifier: 10.5072/x
		landingPage → 10.5072/x
		{Norway 69.5 19}`,
	},
	{
		"DataCite 3 in oai_datacite",
		`<oai_datacite xmlns="http://schema.datacite.org/oai/oai-1.0/"><schemaVersion>3.1</schemaVersion><payload>
		<resource xmlns="http://datacite.org/schema/kernel-3"><identifier identifierType="Handle">1234.5/6</identifier><titles><title>Nouns</title></titles>
		<geoLocations><geoLocation><geoLocationBox>40 -10 50 0</geoLocationBox></geoLocation></geoLocations></resource></payload></oai_datacite>`,
		`DataCite 1234.5/6
		title: Nouns
		identifier: 1234.5/6
		landingPage → hdl:1234.5/6
		{ 45 -5}`,
	},
	{
		"DataCite 2.0",
		`<resource><identifier>10.5072/y</identifier><titles><title>Old</title></titles><language>ger</language><rights>GPL 2</rights></resource>`,
		`DataCite 10.5072/y
		title: Old
		language: ger
		licence: GPL 2
		identifier: 10.5072/y
		landingPage → 10.5072/y`,
	},
	{
		"LRE Map in Turtle",
		lreMapTurtle,
		`LRE Map http://www.resourcebook.eu/lremap/owl/lremap_ri#r1
		title: Walser Wörter
		type: Lexicon
		language: wae
		availability: From Owner
		usage: Machine Translation
		modality: Written
		collection: LREC 2014
		year: 2014`,
	},
	{
		"LRE Map in RDF/XML",
		`<!DOCTYPE rdf:RDF [<!ENTITY base "http://www.resourcebook.eu/lremap/owl/"><!ENTITY m "&base;lremap_resource.owl#">]>
		<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:m="&m;"><m:Corpus rdf:about="&base;ri#c">
		<m:hasResourceName rdf:resource="&base;ri#Tales_A/B"/></m:Corpus></rdf:RDF>`,
		`LRE Map http://www.resourcebook.eu/lremap/owl/ri#c
		title: Tales A/B
		type: Corpus`,
	},
	{
		"LRE Map as Linghub has it",
		`<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:m="http://www.resourcebook.eu/lremap/owl/lremap_resource.owl#"
		xmlns:c="http://www.w3.org/ns/dcat#" xmlns="http://purl.org/dc/elements/1.1/"><c:Dataset rdf:about="urn:x:1"><title>Parser</title>
		<m:Resourceuse>Parsing</m:Resourceuse><rights>GPL</rights>
		<c:distribution><c:Distribution><c:accessURL rdf:resource="https://example.org/p"/></c:Distribution></c:distribution></c:Dataset></rdf:RDF>`,
		`LRE Map urn:x:1
		title: Parser
		licence: GPL
		usage: Parsing
		landingPage → https://example.org/p`,
	},
	{
		"CKAN",
		`{"success": true, "result": {"id": "7", "name": "ww", "title": "Wörter", "notes_translated": {"en": "Words", "de": ""}, "url": null,
		"author": "[{\"name\": \"Müller\", \"given_name\": \"Ida\"}]", "license_id": "cc-by", "license_title": "CC BY", "version": 1.10,
		"organization": {"name": "lab", "title": "Alpine Lab"}, "groups": [{"name": "ling", "title": "Linguistics"}], "tags": [{"name": "lexicon"}],
		"metadata_created": "2015-01-02T03:04:05.6", "resources": [{"url": "https://example.org/w.csv", "mimetype": "text/csv"}],
		"extras": [{"key": "language", "value": "wae"}, {"key": "spatial", "value": "{\"type\": \"Polygon\", \"coordinates\": [[[8, 46], [10, 46], [10, 47]]]}"}]}}`,
		`CKAN 7
		title: Wörter
		description: Words@en
		language: wae
		licence: CC BY
		subject: lexicon
		mediaType: text/csv
		creator: Müller, Ida
		organisation: Alpine Lab
		collection: Linguistics
		year: 2015-01-02T03:04:05.6
		version: 1.10
		download → https://example.org/w.csv text/csv
		{ 46.5 9}`,
	},
	{
		"the LOD cloud",
		`{"ww": {"_id": "ww", "identifier": "ww", "title": "Words", "description": {"en": "Linked."}, "website": "https://example.org",
		"full_download": [{"download_url": "https://example.org/w.nt", "status": "OK"}], "sparql": [{"access_url": "https://example.org/q"}]}}`,
		`CKAN ww
		title: Words
		description: Linked.@en
		landingPage → https://example.org
		download → https://example.org/w.nt
		related → https://example.org/q`,
	},
	{
		"Croissant",
		`{"@context": {"sc": "https://schema.org/"}, "@graph": [{"@type": "Person", "name": "Other"}, {"@type": ["sc:Dataset"],
		"sc:name": {"@value": "Sätze", "@language": "de"}, "license": {"@id": "https://spdx.org/licenses/MIT"}, "keywords": "qa, news",
		"inLanguage": ["de", {"@type": "Language", "name": "Swahili", "alternateName": "sw"}], "creator": {"@type": "Organization", "name": "Lab"},
		"datePublished": "2024-05-01", "url": "https://example.org/s", "spatialCoverage": {"name": "Kenya", "geo": {"latitude": -1, "longitude": 37}},
		"distribution": [{"contentUrl": "https://example.org/s.csv", "encodingFormat": "text/csv"}, {"contentUrl": "data/s.csv"}]}]}`,
		`Croissant
		title: Sätze@de
		type: Dataset
		language: de | sw
		licence: https://spdx.org/licenses/MIT
		subject: qa | news
		mediaType: text/csv
		creator: Lab
		country: Kenya
		year: 2024-05-01
		landingPage → https://example.org/s
		download → https://example.org/s.csv text/csv
		{Kenya -1 37}`,
	},
	{
		"CMDI without its XSD",
		`<CMD xmlns="http://www.clarin.eu/cmd/"><Header><MdSelfLink>hdl:1/md</MdSelfLink><MdCollectionDisplayName>Alps</MdCollectionDisplayName></Header>
		<Resources><ResourceProxyList><ResourceProxy><ResourceType mimetype="audio/x-wav">Resource</ResourceType><ResourceRef>hdl:1/a</ResourceRef></ResourceProxy>
		<ResourceProxy><ResourceType>SearchService</ResourceType><ResourceRef>https://example.org/fcs</ResourceRef></ResourceProxy></ResourceProxyList></Resources>
		<Components><SpeechCorpusProfile><Project><Title>A grant</Title><Description>Money</Description></Project>
		<GeneralInfo><Name>Gespräche</Name><PID>hdl:1/2</PID><Descriptions><Description>Talk.</Description></Descriptions></GeneralInfo>
		<Language><LanguageName>Walser</LanguageName><LanguageName>Walserdeutsch</LanguageName><ISO639><iso-639-3-code>wae</iso-639-3-code></ISO639></Language>
		<Actor><Name>Ida</Name><Country>Italy</Country><Language><LanguageName>Italian</LanguageName></Language></Actor>
		<DocumentationLanguages><Language><LanguageName>English</LanguageName></Language></DocumentationLanguages>
		<Location><Country><Code>CH</Code></Country><Latitude>46,6</Latitude><Longitude>9,2</Longitude></Location><Genre>Unspecified</Genre>
		<Access><Availability>Under CC BY 4.0</Availability></Access></SpeechCorpusProfile></Components></CMD>`,
		`CMDI 1.1 hdl:1/md
		title: Gespräche
		description: Talk.
		type: Speech corpus
		language: wae
		licence: Under CC BY 4.0
		availability: Under CC BY 4.0
		collection: Alps
		country: CH
		identifier: hdl:1/2
		self → hdl:1/md
		searchService → https://example.org/fcs
		download → hdl:1/a audio/x-wav
		landingPage → hdl:1/2
		{ 46.6 9.2}`,
	},
}
