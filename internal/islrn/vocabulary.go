package islrn

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

const maxLanguages = 500

// Types are the broad resource types that a form offers. Any type known to the catalogue is accepted.
var Types = []string{"corpus", "treebank", "lexicon", "wordList", "wordnet", "thesaurus", "terminology", "ontology", "grammar",
	"languageDescription", "languageModel", "tool", "service", "evaluation", "guidelines", "dataset", "collection"}

func isType(kind string) bool { return harmonise.Label(record.Type, kind, "en") != kind }

// withBroader returns a type, preceded by its broader type if it has one.
func withBroader(kind string) []string {
	return harmonise.Values(record.Type, harmonise.Label(record.Type, kind, "en"))
}

// narrowest returns the first type, or the second if that is a subtype of the first.
func narrowest(kinds []string) string {
	if len(kinds) > 1 && slices.Contains(withBroader(kinds[1]), kinds[0]) {
		return kinds[1]
	}
	return append(kinds, "")[0]
}

func (errs *FieldErrors) languages(lists []string) (codes []string) {
	names := strings.FieldsFunc(cleanText(strings.Join(lists, ";")), func(r rune) bool { return strings.ContainsRune(",;|\n、，", r) })
	if len(names) > maxLanguages {
		errs.add("languages", msgTooManyLanguages.With(maxLanguages))
		return lists
	}
	for _, name := range names {
		errs.line("languages", &name)
		if name == "" || errs.Of("languages") != nil {
			continue
		}
		known := harmonise.Values(record.Language, name)
		if len(known) == 0 {
			errs.add("languages", msgUnknownLanguage.With(name))
		}
		codes = append(codes, slices.DeleteFunc(slices.Clone(known), func(code string) bool { return slices.Contains(codes, code) })...)
	}
	if errs.Of("languages") != nil {
		return lists
	}
	return codes
}

// LanguageNames formats the languages for a form: by name where that is unambiguous, otherwise by code.
func (m Metadata) LanguageNames(locale string) string {
	var names []string
	for _, code := range m.Languages {
		name := harmonise.Label(record.Language, code, locale)
		if !slices.Equal(new(FieldErrors).languages([]string{name}), []string{code}) {
			name = code
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
