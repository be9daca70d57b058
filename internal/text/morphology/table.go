package morphology

import (
	"embed"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/text/fold"
)

//go:embed tables/*.txt
var tableFiles embed.FS

// tables holds each language's table, which is parsed when it is first needed.
var tables = func() map[string]func() *table {
	files, _ := tableFiles.ReadDir("tables") // embedding fails if there is none
	byLanguage := map[string]func() *table{}
	for _, file := range files {
		lang := strings.TrimSuffix(file.Name(), ".txt")
		byLanguage[lang] = sync.OnceValue(func() *table { return mustLoad(lang) })
	}
	return byLanguage
}()

func mustLoad(lang string) *table {
	p := newParser(lang)
	err := p.include(lang)
	if err != nil {
		panic(fmt.Sprintf("morphology: table %s: %v", lang, err))
	}
	return p.table
}

// A table describes the inflection of one language.
type table struct {
	language         language.Tag
	sections         map[string]section
	prefixes         map[string]bool
	uninflected      map[string]bool
	hunspell         string // hunspellStems, hunspellForms or ""
	plural           string
	stemmer          stemmer
	ignoresAccents   bool
	capitalisesNouns bool
}

// What a language's usual Hunspell dictionary is like.
const (
	hunspellStems = "stems" // its affixes are inflectional, so its stems are base forms
	hunspellForms = "forms" // it lists inflected forms, so its stems say nothing
)

// A section holds inflected forms by their suffix.
type section map[string][]form

// A form is one of the inflected forms of a rule.
type form struct {
	affixes
	rule       *rule
	unaccented bool // the rule spells it with accents
}

// affixes surround a stem. A word without a variable stem is held as a suffix.
type affixes struct {
	prefix, suffix string
	hasStem        bool
}

type rule struct {
	rank     int
	bases    []affixes
	prefixed bool
	tags     []string
	next     []section
	patterns []patternUse // all apply, in turn
	doubt    doubt
}

// doubt says how likely it is that a headword fits a rule by chance.
type doubt int

const (
	certain   doubt = iota
	needsTag        // corner is no form of the noun corn
	ambiguous       // Fischer is no form of Fisch, though both are nouns
	unlikely        // the rule would fit a great many headwords
)

// normalise spells a word as the table does.
func (t *table) normalise(word string) string {
	if t.ignoresAccents {
		return fold.WithoutAccents(t.lower(word))
	}
	return t.lower(word)
}

// lower knows of Greek final sigma and Turkish dotless i, but keeps ß, unlike [fold.Case].
func (t *table) lower(word string) string {
	if !strings.ContainsFunc(word, unicode.IsUpper) {
		return strings.ReplaceAll(word, "’", "'")
	}
	return cases.Lower(t.language).String(strings.ReplaceAll(word, "’", "'"))
}
