// Package alphabet puts words in the alphabetical order of a language.
package alphabet

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/text/langcode"
)

// Default names Unicode's default order, which English, German, French and many other languages have.
const Default = langcode.Undetermined

// borrowed holds the languages whose order package collate knows under another name. It lists nb, but sorts
// that in the default order.
var borrowed = map[string]string{"en": Default, "de": Default, "fr": Default, "no": "nn", "nb": "nn", "sh": "hr"}

// NameOf returns the name of a language's order. Languages with the same name sort alike.
func NameOf(lang string) string {
	code := language.Macro.Make(langcode.Short(langcode.ISO3(lang))).String()
	code = cmp.Or(borrowed[code], code)
	if slices.ContainsFunc(collate.Supported(), func(t language.Tag) bool { return t.String() == code }) {
		return code
	}
	return Default
}

// An Order compares letters first, then accents, then case. A space or hyphen comes before any letter.
// It is not safe for concurrent use.
type Order struct {
	exact, caseless *collate.Collator
	buffer          collate.Buffer
}

// Of returns the order of a language, or the one with a name from [NameOf].
func Of(lang string) *Order {
	tag := language.Make(NameOf(lang))
	return &Order{exact: collate.New(tag), caseless: collate.New(tag, collate.IgnoreCase)}
}

// Key returns a string that sorts as the word does. No two words have the same key, so a word marks
// one place in a list.
func (o *Order) Key(word string) string {
	o.buffer.Reset()
	return string(o.exact.KeyFromString(&o.buffer, word)) + "\x00" + word
}

// CaselessKey is the same for words that differ only in case, or as little. By [Order.Key], those are neighbours.
func (o *Order) CaselessKey(word string) string {
	o.buffer.Reset()
	return string(o.caseless.KeyFromString(&o.buffer, word))
}

// CompareIgnoringCase compares words by [Order.CaselessKey].
func (o *Order) CompareIgnoringCase(a, b string) int {
	return strings.Compare(o.CaselessKey(a), o.CaselessKey(b))
}

// Sort sorts words.
func (o *Order) Sort(words []string) {
	type keyed struct{ key, word string }
	all := make([]keyed, len(words))
	for i, word := range words {
		all[i] = keyed{o.Key(word), word}
	}
	slices.SortFunc(all, func(a, b keyed) int { return strings.Compare(a.key, b.key) })
	for i := range all {
		words[i] = all[i].word
	}
}

// Normalise returns a word as it is listed: in NFC, and with single spaces.
func Normalise(word string) string {
	return norm.NFC.String(strings.Join(strings.Fields(word), " "))
}
