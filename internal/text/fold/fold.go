// Package fold removes the differences of case, accents and spelling that a comparison ignores.
//
// Which marks count as accents depends on what is compared:
//
//	[WithoutAccents]     dictionary entries, in LexCQL
//	[WithoutDiacritics]  corpus tokens, under the flag /d of FCS-QL
//	[IndexKey]           all that may match in either, so it drops every mark
//	[Name]               names of institutions
//	[Text]               labels and titles in metadata
package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// CaseAndVariants applies [Variants] and [Case]. It keeps accents.
func CaseAndVariants(text string) string { return Case(Variants(text)) }

// variants are the characters with a plainer spelling that Unicode's compatibility forms leave alone.
var variants = strings.NewReplacer(
	"ß", "ss", "ẞ", "SS", "æ", "ae", "Æ", "AE", "œ", "oe", "Œ", "OE",
	"’", "'", "‘", "'", "ʼ", "'", "‐", "-", "\u00ad", "", "\u200b", "", "\ufeff", "",
)

// Variants replaces compatibility forms, ligatures, long s, ß and curly apostrophes by their plain
// spelling, and drops invisible characters. The result is in NFC.
func Variants(text string) string {
	if IsASCII(text) {
		return text
	}
	return norm.NFC.String(variants.Replace(norm.NFKD.String(text)))
}

// Case returns text in lower case and NFC.
func Case(text string) string {
	if IsASCII(text) {
		return strings.ToLower(text)
	}
	return norm.NFC.String(strings.Map(lower, text))
}

// lower goes by way of the capital, which joins σ and ς. That would also join the Turkish
// letters ı and i, and make a letter of the iota subscript.
func lower(r rune) rune {
	if r == 'ı' || r == '\u0345' {
		return r
	}
	return unicode.ToLower(unicode.ToUpper(r))
}

// IsASCII reports whether text is ASCII, which no normalisation form changes.
func IsASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
