package dictd

import (
	"html"
	"regexp"
	"slices"
	"strings"
)

// WikDict extracts FreeDict's newer dictionaries from Wiktionary, and leaves some of its markup in them.

var (
	wikiLink      = regexp.MustCompile(`\[\[(?:[^\[\]|]*\|)?((?:[^\[\]]|\[[^\[\]]*\])*)\]\]`)
	wikiRemainder = strings.NewReplacer("[[", "", "]]", "", "{{", "", "}}", "", "'''", "", "''", "")
	entity        = regexp.MustCompile(`&#?\w+;`)
	wikiSection   = regexp.MustCompile(`^([^#]*)#(\pL.*)`)
)

func withoutWikiMarkup(text string) string {
	if !strings.ContainsAny(text, "[]{}'&") {
		return text
	}
	text = wikiRemainder.Replace(wikiLink.ReplaceAllString(text, "$1"))
	return entity.ReplaceAllStringFunc(text, html.UnescapeString)
}

// dottedOrdinals are the languages in which a definition may start with an ordinal, as in "3. Person".
var dottedOrdinals = strings.Fields("ces dan deu est fin hrv hun isl lav nno nob nor pol slk slv srp tur")

// wikiDefinition also removes the marker or number of a list, and the punctuation after a label that was lost.
func wikiDefinition(text, lang string) string {
	if !slices.Contains(dottedOrdinals, lang) {
		text, _ = cutNumber(text)
	}
	return strings.TrimLeft(withoutWikiMarkup(text), "#,:; ")
}

// wikiLinkTarget returns the word that a link such as "zig#zig (Französisch)" means. A section that is named after
// a longer form, as in "planter#se planter", is that form.
func wikiLinkTarget(link string) string {
	m := wikiSection.FindStringSubmatch(strings.TrimSpace(link))
	if m == nil {
		return link
	}
	page, section := m[1], m[2]
	if page != "" && strings.HasSuffix(section, page) {
		return section
	}
	return page
}
