package wiktextract

import (
	"net/url"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// editions are those that Wiktextract can read. The English one is first, and wins a tie.
var editions = strings.Fields("en de fr es it pt nl pl cs ru el tr id ms vi th ja ko zh zh-Hant")

// votes finds the edition, which no key states, by the language in which languages are named:
// "de" is "German" in one and "Allemand" in another.
type votes map[string]int

func (v votes) count(w *word) {
	v.add(w.langCode, w.lang)
	for _, t := range w.translations[:min(len(w.translations), 10)] {
		v.add(t.LangCode, t.Lang)
	}
}

func (v votes) add(code, name string) {
	base, err := language.ParseBase(code)
	if err != nil || name == "" {
		return
	}
	for _, edition := range editions {
		if strings.EqualFold(display.Languages(language.Make(edition)).Name(base), name) {
			v[edition]++
		}
	}
}

func (v votes) winner() string {
	best := ""
	for _, edition := range editions {
		if v[edition] > v[best] {
			best = edition
		}
	}
	return strings.TrimSuffix(best, "-Hant")
}

func home(edition string) string { return "https://" + edition + ".wiktionary.org/" }

func page(edition, title string) string {
	if edition == "" {
		return ""
	}
	return home(edition) + "wiki/" + url.PathEscape(strings.ReplaceAll(title, " ", "_"))
}
