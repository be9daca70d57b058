package catalog

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

// Limits on a query.
const (
	DefaultLimit = 20
	MaxLimit     = 250
	MaxOffset    = 10_000
	maxWords     = 64
	maxFilters   = 64
	maxLength    = 4096 // of all texts, in bytes
)

// A Query selects the records that match all its parts.
type Query struct {
	Texts   []string // each is one step of the portal's breadcrumb trail
	Filters map[Facet][]string
	Area    string

	Offset, Limit int
	FacetLimit    int    // values of each facet; none if 0
	Locale        string // of labels and titles
}

// QueryOf reads the texts and filters of a query from URL parameters.
func QueryOf(params url.Values) Query {
	given := func(name string) []string {
		return slices.DeleteFunc(slices.Clone(params[name]), func(value string) bool { return strings.TrimSpace(value) == "" })
	}
	q := Query{Texts: given("query"), Filters: map[Facet][]string{}, Area: params.Get("area")}
	for _, f := range Facets {
		q.Filters[f] = given(string(f))
	}
	return q
}

// A clause matches if any of its terms does, or if it is negated, if none does.
type clause struct {
	terms   []term
	negated bool
}

type term struct {
	field record.Field // any text if empty
	text  string
	words []word
}

type word struct {
	key, stem string // without a stem, only the exact word matches
	prefix    bool
}

// token matches an optional minus sign, an optional field, and a word or a phrase. The closing quote may be missing.
var token = regexp.MustCompile(`(-?)(?:(?i:(` + fieldNames() + `)):)?(?:["“„]([^"“”]*)["“”]?|([^\s\p{Z}]+))`)

func fieldNames() string {
	names := []string{"license"}
	for _, f := range record.Fields {
		names = append(names, string(f))
	}
	return strings.Join(names, "|")
}

// FieldNamed returns the field with a name, or "".
func FieldNamed(name string) record.Field {
	if i := slices.IndexFunc(record.Fields, func(f record.Field) bool { return strings.EqualFold(string(f), name) }); i >= 0 {
		return record.Fields[i]
	}
	if strings.EqualFold(name, "license") {
		return record.Licence
	}
	return ""
}

// InField restricts each term of a text to a field, unless the term names its own.
func InField(f record.Field, text string) string {
	return token.ReplaceAllStringFunc(text, func(written string) string {
		if m := token.FindStringSubmatch(written); f != "" && m[2] == "" && written != "OR" && written != "AND" {
			return m[1] + string(f) + ":" + written[len(m[1]):]
		}
		return written
	})
}

// parse has no syntax errors: anything that is not syntax is treated as words, or ignored.
func parse(texts []string) (clauses []clause, err error) {
	if len(strings.Join(texts, "")) > maxLength {
		return nil, message.InvalidParameter("query", msgTooLong.With(maxLength))
	}
	words := 0
	for _, text := range texts {
		if number, ok := record.ParseISLRN(text); ok {
			text = number // drops the word "ISLRN", and keeps the digit groups in order
		}
		first, joined := len(clauses), false
		for _, m := range token.FindAllStringSubmatch(text, -1) {
			t := newTerm(FieldNamed(m[2]), m[3]+m[4], m[3] != "")
			terms := []term{t}
			if number, ok := record.ParseISLRN(t.text); ok {
				terms = append(terms, newTerm(t.field, number, true), newTerm(t.field, strings.ReplaceAll(number, "-", ""), true))
			}
			words += len(t.words)
			switch {
			case m[0] == "OR":
				joined = len(clauses) > first
			case m[0] == "AND" || t.words == nil:
			case joined:
				last := &clauses[len(clauses)-1]
				last.terms = append(last.terms, terms...)
				joined = false
			default:
				clauses = append(clauses, clause{terms, m[1] == "-"})
			}
		}
	}
	if words > maxWords {
		return nil, message.InvalidParameter("query", msgTooManyWords.With(maxWords))
	}
	return clauses, nil
}

func newTerm(f record.Field, text string, quoted bool) term {
	t := term{field: f, text: text}
	for _, written := range lexcql.Words(text) {
		if key := lexcql.Key(written); key != "" && len(written) <= maxWordLength {
			t.words = append(t.words, word{key: key})
		}
	}
	switch last := len(t.words) - 1; {
	case last >= 0 && strings.HasSuffix(text, "*") && len(t.words[last].key) > 1:
		t.words[last].prefix = true
	case last == 0 && !quoted:
		t.words[0].stem = stem(t.words[0].key)
	}
	return t
}

// stem uses the English stemmer, since most metadata is in English. Short words may be codes, and are not stemmed.
func stem(key string) string {
	if singular, ok := map[string]string{"corpora": "corpus", "lexica": "lexicon", "thesauri": "thesaurus"}[key]; ok {
		key = singular
	}
	if len(key) <= 3 {
		return key
	}
	env := snowballstem.NewEnv(key)
	english.Stem(env)
	return env.Current()
}

func (w word) matches(key string) bool {
	return key == w.key || w.prefix && strings.HasPrefix(key, w.key) || len(w.stem) > 3 && strings.HasPrefix(key, w.root()) && stem(key) == w.stem || w.isPlural(key)
}

// isPlural handles stems that are too short to match by prefix: map and maps.
func (w word) isPlural(key string) bool {
	return len(w.stem) == 3 && (key == w.stem+"s" || key == w.stem && w.key == key+"s")
}

// root is the common prefix of all keys that a word matches.
func (w word) root() string {
	if w.stem == "" {
		return w.key
	}
	return w.stem[:min(len(w.stem), max(len(w.stem)-2, 3))]
}

// Errors in the parameters of a search.
var (
	msgTooLong        = message.Define("catalog.query-too-long", "the query is longer than {{.limit}} bytes; remove some words")
	msgTooManyWords   = message.Define("catalog.too-many-words", "the query has more than {{.limit}} words; remove some")
	msgTooManyValues  = message.Define("catalog.too-many-values", "at most {{.limit}} values are allowed")
	msgTooManyHits    = message.Define("catalog.too-many-hits", `the query has {{.hits}} hits; narrow it to {{.limit}}, or ask the operator for the output of "catalog export"`)
	msgInvalidOffset  = message.Define("catalog.invalid-offset", "must be a number up to {{.limit}}; narrow the search to see other records")
	msgInvalidYear    = message.Define("catalog.invalid-year", `"{{.value}}" is not a year or period; write 1999 or 1990-1999`)
	msgInvalidArea    = message.Define("catalog.invalid-area", `"{{.value}}" is not an area; write west,south,east,north in degrees, as in 5.9,47.3,15,55`)
	msgInvalidQuality = message.Define("catalog.invalid-quality", `"{{.value}}" is not a range of percentages; write 70-100 or 0-49`)
)
