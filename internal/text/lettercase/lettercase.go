// Package lettercase tells from a dictionary's headwords whether their capitals mean anything.
package lettercase

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// Counts count those headwords of a dictionary that are in a script with capitals.
type Counts struct {
	Lowercase   int // those that start with a small letter
	Required    int // those that start with a capital, which their language or part of speech may require
	Unexplained int // the others
}

// Add counts the headword of an entry.
func (c *Counts) Add(e *dataview.Entry) {
	word := e.Headword().Text
	switch {
	case startsWith(word, unicode.IsLower):
		c.Lowercase++
	case !IsCapitalised(word):
	case word != strings.ToUpper(word) && mayRequireCapital(e):
		c.Required++
	default:
		c.Unexplained++
	}
}

// Total returns how many headwords have been counted.
func (c Counts) Total() int { return c.Lowercase + c.Required + c.Unexplained }

// Meaning returns what capitals mean in the dictionary. They are typographic if nine in ten headwords have one, unless
// those are names or German nouns.
func (c Counts) Meaning() dataview.HeadwordCase {
	switch total := c.Total(); {
	case total == 0:
		return ""
	case c.Lowercase*10 < total && c.Unexplained*10 >= total:
		return dataview.CaseTypographic
	}
	return dataview.CaseSignificant
}

// IsCapitalised reports whether the first letter of a word is a capital.
func IsCapitalised(word string) bool { return startsWith(word, unicode.IsUpper) }

func startsWith(word string, is func(rune) bool) bool {
	for _, r := range word {
		if unicode.IsLetter(r) {
			return is(r)
		}
	}
	return false
}

// CapitalisesNouns reports whether a language, given by its ISO 639-3 code, capitalises every noun.
func CapitalisesNouns(lang string) bool {
	return slices.Contains([]string{"deu", "ltz", "gsw", "bar", "ksh", "nds", "pdc", "stq"}, lang)
}

func mayRequireCapital(e *dataview.Entry) bool {
	pos := ""
	if tags := e.Fields[dataview.POS]; len(tags) > 0 {
		pos, _ = upos.Of(tags[0].Text)
	}
	return pos == "PROPN" || (pos == "" || pos == "NOUN") && CapitalisesNouns(langcode.ISO3(e.Lang))
}
