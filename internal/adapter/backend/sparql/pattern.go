package sparql

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// The variables that patterns bind.
const (
	entry    = "entry"
	headword = "headword"
	value    = "value"
	sense    = "sense"
)

var defaultPrefixes = map[string]string{
	"rdf":      "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
	"rdfs":     "http://www.w3.org/2000/01/rdf-schema#",
	"skos":     "http://www.w3.org/2004/02/skos/core#",
	"dct":      "http://purl.org/dc/terms/",
	"ontolex":  "http://www.w3.org/ns/lemon/ontolex#",
	"lime":     "http://www.w3.org/ns/lemon/lime#",
	"vartrans": "http://www.w3.org/ns/lemon/vartrans#",
	"lexicog":  "http://www.w3.org/ns/lemon/lexicog#",
	"lexinfo":  "http://www.lexinfo.net/ontology/3.0/lexinfo#",
	"lexinfo2": "http://www.lexinfo.net/ontology/2.0/lexinfo#",
}

const written = "ontolex:canonicalForm/ontolex:writtenRep"

// ontoLex holds the property paths to each field: from an entry, and from its senses.
// Each is a separate pattern, so that paths which a store lacks cost nothing.
var ontoLex = []struct{ key, ofEntry, ofSense string }{
	{dataview.Inflected, "ontolex:otherForm/ontolex:writtenRep", ""},
	{"phonetic", "ontolex:canonicalForm/ontolex:phoneticRep", ""},
	{"pos", "lexinfo:partOfSpeech", ""},
	{"gender", "lexinfo:gender ontolex:canonicalForm/lexinfo:gender", ""},
	{"etymology", "lexinfo:etymology", ""},
	{"definition", "skos:definition ontolex:evokes/skos:definition",
		"skos:definition skos:definition/rdf:value ontolex:reference/skos:definition ontolex:isLexicalizedSenseOf/skos:definition"},
	{"translation", "vartrans:translatableAs/" + written, "vartrans:translation/^ontolex:sense/" + written + " lexinfo:translation"},
	{"citation", "", "lexicog:usageExample/rdf:value skos:example skos:example/rdf:value"},
	{"senseRef", "ontolex:denotes", "ontolex:reference ontolex:isLexicalizedSenseOf"},
	{"synonym", "lexinfo:synonym/" + written, "lexinfo:synonym lexinfo:synonym/^ontolex:sense/" + written},
	{"antonym", "lexinfo:antonym/" + written, "lexinfo:antonym lexinfo:antonym/^ontolex:sense/" + written},
	{"hypernym", "", "lexinfo:hypernym/^ontolex:sense/" + written},
	{"hyponym", "", "lexinfo:hyponym/^ontolex:sense/" + written},
}

// A pattern binds one of its variables to the values of a field.
type pattern struct {
	key        string // in the configuration
	text       string
	variable   string
	field      dataview.Field
	kind       string // the values' Type
	configured bool   // from the configuration, not built in
}

// patternsOf returns the headword's pattern first.
func patternsOf(c Config) ([]pattern, error) {
	entries := cmp.Or(strings.TrimSpace(c.Entries), "?entry "+written+" ?headword")
	if err := binds(entries, entry, headword); err != nil {
		return nil, fmt.Errorf("entries: %w", err)
	}
	entries = "{ " + entries + "\n}"
	patterns := []pattern{{key: "lemma", text: entries, variable: headword, field: dataview.Lemma}}
	given := map[string]bool{}
	for _, key := range slices.Sorted(maps.Keys(c.Fields)) {
		p, err := newPattern(key, c.Fields[key])
		if err == nil && p.text != "" {
			p.configured = true
			err = binds(p.text, entry, value)
			patterns = append(patterns, p)
		}
		if err != nil {
			return nil, fmt.Errorf("fields.%s: %w", key, err)
		}
		given[p.key] = true
	}
	if !given[string(dataview.EntryID)] {
		patterns = append(patterns, pattern{key: "entryId", text: entries, variable: entry, field: dataview.EntryID})
	}
	for _, d := range ontoLex {
		for _, text := range slices.Concat(paths("?entry", d.ofEntry), paths("?entry ontolex:sense ?sense . ?sense", d.ofSense)) {
			if p, _ := newPattern(d.key, text); !given[d.key] {
				patterns = append(patterns, p)
			}
		}
	}
	return patterns, nil
}

func paths(subject, list string) (texts []string) {
	for path := range strings.FieldsSeq(list) {
		texts = append(texts, subject+" "+path+" ?value")
		if older := strings.ReplaceAll(path, "lexinfo:", "lexinfo2:"); older != path {
			texts = append(texts, subject+" "+older+" ?value")
		}
	}
	return texts
}

func newPattern(key, text string) (pattern, error) {
	p := pattern{key: key, text: strings.TrimSpace(text), variable: value, field: dataview.Lemma, kind: key}
	if key == dataview.Variant || key == dataview.Inflected {
		return p, nil
	}
	switch f, ok := dataview.ParseField(key); {
	case f == dataview.Lemma, f == dataview.Lang:
		return p, fmt.Errorf("%s comes from ?headword; put its pattern under entries", f)
	case ok:
		p.key = string(f)
		p.field = f
		p.kind = ""
		return p, nil
	}
	known := []string{dataview.Variant, dataview.Inflected}
	for _, f := range dataview.Fields() {
		known = append(known, string(f))
	}
	return p, fmt.Errorf("unknown field; %s", input.Suggestion(key, known))
}

func binds(text string, variables ...string) error {
	for _, name := range variables {
		if !regexp.MustCompile(`[?$]` + name + `\b`).MatchString(text) {
			return fmt.Errorf("the pattern has no ?%s; it needs ?%s", name, strings.Join(variables, " and ?"))
		}
	}
	return nil
}

// group ends the line, in case the pattern ends in a comment.
func (p pattern) group() string { return "{ " + p.text + "\n}" }

// usable returns the condition that the variable holds a value.
func (p pattern) usable() string {
	if allowsIRIs(p.field) {
		return "!isBlank(?" + p.variable + ")"
	}
	return "isLiteral(?" + p.variable + ")"
}

// value returns an empty value for a term that the field cannot have.
func (p pattern) value(t term) dataview.Value {
	switch {
	case t.Type == "bnode", t.Type == "uri" && !allowsIRIs(p.field):
		return dataview.Value{}
	case p.field == dataview.SenseRef:
		if known := input.SenseRef(localName(t.Value)); known.VocabValueRef == t.Value {
			return known
		}
		return input.SenseRef(t.Value)
	case p.field == dataview.Ref:
		return dataview.Value{Text: t.Value, Type: "url"}
	case live.IsTag(p.field) && t.Type == "uri":
		return dataview.Value{Text: localName(t.Value), VocabValueRef: input.WebURL(t.Value)}
	case live.IsTag(p.field), p.field == dataview.Phonetic: // as in en-fonipa, its tag names the alphabet
		return dataview.Value{Text: t.Value}
	}
	return dataview.Value{Text: t.Value, Lang: t.language(), Type: p.kind}
}

func localName(iri string) string {
	iri = strings.TrimRight(iri, "/")
	return iri[strings.LastIndexAny(iri, "#/")+1:]
}
