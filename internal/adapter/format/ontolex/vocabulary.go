package ontolex

import (
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// vocabularies are recognised by a part of their namespace, since files write these with http or https,
// with and without www, and in several versions. Those that share terms share a prefix.
var vocabularies = []struct{ substring, prefix string }{
	{"/22-rdf-syntax-ns", "rdf"},
	{"/rdf-schema", "rdfs"},
	{"/07/owl", "owl"},
	{"/skos-xl", "skosxl"},
	{"/skos/core", "skos"},
	{"/lemon/vartrans", "vartrans"},
	{"/lemon/lexicog", "lexicog"},
	{"/lemon/decomp", "decomp"},
	{"/lemon/frac", "frac"},
	{"/ns/lemon/", "ontolex"}, // and lime
	{"lemon-model.net/lemon", "ontolex"},
	{"monnet-project.eu/lemon", "ontolex"},
	{"lemonEty", "ety"},
	{"lexinfo.net/", "lexinfo"},
	{"/schemas/wn", "lexinfo"},
	{"wordnet-rdf.princeton.edu/ontology", "lexinfo"},
	{"kaiko.getalp.org/dbnary", "lexinfo"},
	{"purl.org/dc/", "dc"},
	{"creativecommons.org/ns", "dc"},
	{"schema.org", "schema"},
	{"xmlns.com/foaf", "foaf"},
	{"/ns/void", "void"},
}

func localName(iri string) string {
	iri = strings.TrimRight(iri, "/")
	return iri[strings.LastIndexAny(iri, "#/")+1:]
}

func shorten(iri string) string {
	for _, v := range vocabularies {
		if strings.Contains(iri, v.substring) {
			return v.prefix + ":" + localName(iri)
		}
	}
	return iri
}

func set(names string) map[string]bool { return input.ByName(map[bool]string{true: names}) }

var (
	entryClasses = set(`ontolex:LexicalEntry ontolex:Word ontolex:MultiwordExpression ontolex:MultiWordExpression
		ontolex:Affix ontolex:Phrase ontolex:Part lexinfo:Noun lexinfo:Verb lexinfo:Adjective lexinfo:Adverb`)
	// Words of other languages that only explain an entry.
	etymonClasses = set("ety:Etymon ety:Cognate")
	// What has a label without being a concept.
	groupClasses    = set("skos:Collection skos:OrderedCollection owl:Class owl:ObjectProperty owl:DatatypeProperty rdf:Property")
	resourceClasses = set("ontolex:Lexicon lexicog:LexicographicResource skos:ConceptScheme ontolex:ConceptSet owl:Ontology void:Dataset")

	senseLinks   = set("ontolex:sense lexinfo:sense")
	conceptLinks = set("ontolex:reference ontolex:isLexicalizedSenseOf ontolex:evokes ontolex:denotes ontolex:concept")
	// The inverses of conceptLinks.
	wordLinks = set("ontolex:isReferenceOf ontolex:lexicalizedSense ontolex:isEvokedBy ontolex:isDenotedBy")

	textProperties = set("rdf:value ontolex:value ontolex:writtenRep skosxl:literalForm lexinfo:writtenForm frac:quotation")
	nameProperties = set("skos:prefLabel skosxl:prefLabel rdfs:label dc:title foaf:name schema:name")

	// nativeParts lead to named resources that belong in an entry's native record.
	nativeParts = set(`ontolex:canonicalForm ontolex:otherForm ontolex:lexicalForm ontolex:sense ontolex:subsense lexinfo:sense
		ontolex:definition skos:definition lexinfo:definition lexicog:usageExample ontolex:example skos:example lexinfo:example
		ontolex:usage ety:etymology ety:etymon ety:hasEtyLink skosxl:prefLabel skosxl:altLabel skosxl:hiddenLabel`)

	// structural properties map to no field: they link the graph, or are read from the other end.
	structural = set(`rdf:type ontolex:isSenseOf ontolex:subsense skos:inScheme skos:topConceptOf ontolex:language dc:language
		rdfs:label skos:prefLabel skosxl:prefLabel ontolex:isReferenceOf ontolex:lexicalizedSense ontolex:isEvokedBy ontolex:isDenotedBy`)
)

// properties holds those whose object, as text, is the value of a field.
var properties = input.ByName(map[dataview.Field]string{
	dataview.Definition:    "skos:definition ontolex:definition lexinfo:definition lexinfo:gloss lexinfo:explanation",
	dataview.Citation:      "lexicog:usageExample skos:example ontolex:example lexinfo:example lexinfo:senseExample frac:attestation",
	dataview.Etymology:     "lexinfo:etymology ety:etymology",
	dataview.Phonetic:      "ontolex:phoneticRep lexinfo:pronunciation lexinfo:phoneticForm",
	dataview.Transcription: "lexinfo:transliteration lexinfo:romanization lexinfo:transcription",
	dataview.POS:           "lexinfo:partOfSpeech lexinfo:part_of_speech",
	dataview.Gender:        "lexinfo:gender",
	dataview.Number:        "lexinfo:number",
	dataview.Case:          "lexinfo:case",
	dataview.Ref:           "rdfs:seeAlso",
})

// relations holds the properties, and categories of relations, that lead to other words.
// They are matched by their local names in lower case, in any vocabulary.
var relations = input.ByName(map[dataview.Field]string{
	dataview.Translation: "translation translatableas directequivalent culturalequivalent lexicalequivalent eq_synonym",
	dataview.Synonym:     "synonym approximatesynonym equivalent",
	dataview.Antonym:     "antonym incompatible",
	dataview.Hypernym:    "hypernym instance_hypernym broader broadertransitive broadergeneric broaderinstantial broaderconcept",
	dataview.Hyponym:     "hyponym instance_hyponym troponym narrower narrowertransitive narrowergeneric narrowerinstantial",
	dataview.Meronym: "meronym meronymterm partmeronym membermeronym substancemeronym narrowerpartitive " +
		"mero_part mero_member mero_substance mero_location mero_portion",
	dataview.Holonym: "holonym holonymterm partholonym memberholonym substanceholonym broaderpartitive " +
		"holo_part holo_member holo_substance holo_location holo_portion",
	dataview.Related: "related relatedterm senserel lexicalrel conceptrel senserelation lexicalvariant derivation derivedfrom " +
		"also similar pertainym pertainsto subterm",
})

// inverses holds the relations of SKOS, which a thesaurus may state in only one direction.
var inverses = map[string]dataview.Field{
	"skos:broader": dataview.Hyponym, "skos:narrower": dataview.Hypernym, "skos:related": dataview.Related,
}

func relationNamed(name string) dataview.Field {
	return relations[strings.ToLower(name[strings.LastIndexAny(name, ":#/")+1:])]
}
