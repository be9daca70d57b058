package backend

import (
	"slices"

	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A Browser is a backend that can list its headwords alphabetically.
type Browser interface {
	// Headwords returns them in the order of their language, or if inDefaultOrder, in the one that
	// dictionaries of all languages share.
	Headwords(inDefaultOrder bool) HeadwordList
}

// A HeadwordList has each headword once.
type HeadwordList interface {
	Len() int
	// At returns a headword, and how many entries have it.
	At(i int) (headword string, entries int)
}

// HeadwordLanguage returns the language whose alphabetical order the dictionary has.
func (p *Profile) HeadwordLanguage() string {
	return append(slices.Clip(p.Languages()), langcode.Undetermined)[0]
}
