package islrn

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

const mostLanguages = 500

// Types are the broad kinds of resource that a form offers. Any that the catalogue knows is taken.
var Types = []string{"corpus", "treebank", "lexicon", "wordList", "wordnet", "thesaurus", "terminology", "ontology", "grammar",
	"languageDescription", "languageModel", "tool", "service", "evaluation", "guidelines", "dataset", "collection"}

func isType(kind string) bool { return harmonise.Label(record.Type, kind, "en") != kind }

// withBroader returns a type after the one that it is a kind of, if there is one.
func withBroader(kind string) []string {
	return harmonise.Values(record.Type, harmonise.Label(record.Type, kind, "en"))
}

// narrowest returns the first of some types, or the kind of it that follows.
func narrowest(kinds []string) string {
	if len(kinds) > 1 && slices.Contains(withBroader(kinds[1]), kinds[0]) {
		return kinds[1]
	}
	return append(kinds, "")[0]
}

func (fs *Faults) languages(lists []string) (codes []string) {
	names := strings.FieldsFunc(prose(strings.Join(lists, ";")), func(r rune) bool { return strings.ContainsRune(",;|\n、，", r) })
	if len(names) > mostLanguages {
		fs.add("languages", msgTooManyLanguages.With(mostLanguages))
		return lists
	}
	for _, name := range names {
		if fs.line("languages", &name); name == "" || fs.Of("languages") != nil {
			continue
		}
		known := harmonise.Values(record.Language, name)
		if len(known) == 0 {
			fs.add("languages", msgUnknownLanguage.With(name))
		}
		codes = append(codes, slices.DeleteFunc(slices.Clone(known), func(code string) bool { return slices.Contains(codes, code) })...)
	}
	if fs.Of("languages") != nil {
		return lists
	}
	return codes
}

// LanguageNames returns the languages as a form can give them back: by name where that is unmistakable.
func (m Metadata) LanguageNames(locale string) string {
	var names []string
	for _, code := range m.Languages {
		name := harmonise.Label(record.Language, code, locale)
		if !slices.Equal(new(Faults).languages([]string{name}), []string{code}) {
			name = code
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
