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

// A Query asks for the records that meet all its parts.
type Query struct {
	Texts   []string // each is a step of the trail
	Filters map[Facet][]string
	Area    string

	Offset, Limit int
	FacetLimit    int    // values of each facet; none if 0
	Locale        string // of labels and titles
}

// QueryOf reads the parameters that say what to find.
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

// A clause is met by any of its terms, or if it is negated, by none.
type clause struct {
	terms   []term
	negated bool
}

// A term is a word, or several that must follow each other.
type term struct {
	field record.Field // any text if empty
	text  string
	words []word
}

type word struct {
	key, stem string // a word with no stem is found only as it is
	prefix    bool
}

// token is a sign, a field, and a word or a phrase. A missing closing quote is forgiven.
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
	return map[bool]record.Field{true: record.Licence}[strings.EqualFold(name, "license")]
}

// InField returns a text whose terms are all sought in one field, unless they name another.
func InField(f record.Field, text string) string {
	return token.ReplaceAllStringFunc(text, func(written string) string {
		if m := token.FindStringSubmatch(written); f != "" && m[2] == "" && written != "OR" && written != "AND" {
			return m[1] + string(f) + ":" + written[len(m[1]):]
		}
		return written
	})
}

// parse takes any text: what has no meaning as syntax is words, or nothing.
func parse(texts []string) (clauses []clause, err error) {
	if len(strings.Join(texts, "")) > maxLength {
		return nil, message.InvalidParameter("query", msgTooLong.With(maxLength))
	}
	words := 0
	for _, text := range texts {
		if number, ok := record.ParseISLRN(text); ok {
			text = number // and not the word ISLRN as well, or groups of digits in any order
		}
		first, joined := len(clauses), false
		for _, m := range token.FindAllStringSubmatch(text, -1) {
			t := newTerm(FieldNamed(m[2]), m[3]+m[4], m[3] != "")
			terms := []term{t}
			if number, ok := record.ParseISLRN(t.text); ok {
				terms = append(terms, spellingsOf(t.field, number)...)
			}
			switch words += len(t.words); {
			case m[0] == "OR":
				joined = len(clauses) > first
			case m[0] == "AND" || t.words == nil:
			case joined:
				last := &clauses[len(clauses)-1]
				last.terms, joined = append(last.terms, terms...), false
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
		if key := lexcql.Key(written); key != "" && len(written) <= longestWord {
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

// stem knows English, which most metadata is in, and leaves alone what is as short as a code.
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

// isPlural covers the words whose stem is too short to tell them from others: map and maps.
func (w word) isPlural(key string) bool {
	return len(w.stem) == 3 && (key == w.stem+"s" || key == w.stem && w.key == key+"s")
}

// root is how all the keys start that a word matches.
func (w word) root() string {
	if w.stem == "" {
		return w.key
	}
	return w.stem[:min(len(w.stem), max(len(w.stem)-2, 3))]
}
