package backend

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// nounCapitalising are the languages that capitalise every noun.
var nounCapitalising = []string{"deu", "ltz", "gsw", "bar", "ksh", "nds", "pdc", "stq"}

// CaseCounts count the headwords of a dictionary that are in a script with capitals.
type CaseCounts struct {
	Lowercase   int // those that start with a small letter
	Capitalised int // those that start with a capital, as their language or part of speech may require
	Typographic int // those whose capitals must be the dictionary's convention, if there are many
}

func (c *CaseCounts) add(e *dataview.Entry) {
	word := strings.TrimLeftFunc(e.Headword().Text, func(r rune) bool { return !unicode.IsLetter(r) })
	switch {
	case strings.IndexFunc(word, unicode.IsLower) == 0:
		c.Lowercase++
	case strings.IndexFunc(word, unicode.IsUpper) != 0:
	case word != strings.ToUpper(word) && mayRequireCapital(e):
		c.Capitalised++
	default:
		c.Typographic++
	}
}

func mayRequireCapital(e *dataview.Entry) bool {
	pos := ""
	if tags := e.Fields[dataview.POS]; len(tags) > 0 {
		pos, _ = upos.Of(tags[0].Text)
	}
	return pos == "PROPN" || (pos == "" || pos == "NOUN") && slices.Contains(nounCapitalising, langcode.ISO3(e.Lang))
}

// HeadwordCase returns what capitals mean in the dictionary. They are typographic if nine in ten headwords have one, unless
// those are names or German nouns.
func (p *Profile) HeadwordCase() dataview.HeadwordCase {
	c := p.Cases
	switch cased := c.Lowercase + c.Capitalised + c.Typographic; {
	case cased == 0:
		return ""
	case c.Lowercase*10 < cased && c.Typographic*10 >= cased:
		return dataview.CaseTypographic
	}
	return dataview.CaseSignificant
}
