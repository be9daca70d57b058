// Package spelling finds a word however it is written: pasted with punctuation, in another spelling, or misspelt.
//
// [Cleaned] removes what was pasted with a word. [Variants] spells it in other ways, [Key] looks those up, and
// [Compare] says how close a headword is. [Closest] ranks the corrections of a misspelling.
package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// MaxLength is the length in bytes of the longest word that is worth looking for in other forms.
const MaxLength = 200

// A Likeness says how a headword differs from a typed word. Greater is closer.
type Likeness int

// The likenesses.
const (
	Different  Likeness = iota
	Respelt             // in other accents, ae for ä, or the hyphen of an affix
	Unaccented          // only in accents that were not typed
	Equivalent          // only in case, separators, letter shapes, or marks that writers normally leave out
)

// Compare returns how closely a headword is spelt like a typed word.
func Compare(typed, headword string) Likeness {
	a, b := essential(typed), essential(headword)
	switch {
	case a == "":
		return Different
	case isFullHebrewSpelling(a, headword):
		return Respelt
	case a != b && !sameLetters(a, b):
		return Different
	case affixHyphens(typed) != affixHyphens(headword):
		return Respelt
	case a == b:
		return Equivalent
	case omitsAccents(a, b):
		return Unaccented
	}
	return Respelt
}

// Key is the same for two words that are not [Different], once one of them is replaced by the right one of its
// [Variants]. It equals [fold.IndexKeyWithoutSpaces] for most words.
func Key(word string) string {
	return strings.Map(plainLetter, fold.IndexKeyWithoutSpaces(word))
}

// essential returns a word in lower case and NFC, without what [Equivalent] ignores.
func essential(word string) string {
	return strings.Map(plainLetter, withoutOptionalMarks(fold.CaseAndVariants(word)))
}

func withoutOptionalMarks(word string) string {
	if fold.IsASCII(word) {
		return word
	}
	var base rune
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if !unicode.IsMark(r) {
			base = unicode.ToLower(r)
		} else if isOptionalMark(r, base) {
			return -1
		}
		return r
	}, norm.NFD.String(word)))
}

// separators divide a word or enclose a part of it: hyphens, brackets, syllable dots, the Arabic tatweel, and
// the marks of stress and length that are no combining characters.
const separators = "-‐‑‒–—־゠⸗()[]|·‧・ـˈˌːˑ"

// letterShapes maps characters that writers and keyboards put in each other's place.
var letterShapes = map[rune]rune{
	'ٱ': 'ا', 'ى': 'ي', 'ی': 'ي', 'ک': 'ك', 'ة': 'ه', 'ہ': 'ه', 'ە': 'ه', // Arabic, Persian and Urdu
	'׳': '\'', '״': '"', // Hebrew
	'\u0901': '\u0902', // the nasal signs of Devanagari
}

// plainLetter drops separators and invisible characters, and unifies letter shapes.
func plainLetter(r rune) rune {
	if 'a' <= r && r <= 'z' {
		return r
	}
	if unicode.IsSpace(r) || strings.ContainsRune(separators, r) || unicode.Is(unicode.Cf, r) {
		return -1
	}
	if plain, ok := letterShapes[r]; ok {
		return plain
	}
	return r
}

const (
	grave, acute, macron, breve, dotAbove, diaeresis = '\u0300', '\u0301', '\u0304', '\u0306', '\u0307', '\u0308'
	nuktas                                           = "\u093c\u09bc\u0a3c\u0abc\u0b3c" // the dot that Indic scripts put under borrowed sounds
	doubleGrave, invertedBreve                       = '\u030f', '\u0311'
)

// isOptionalMark is true of a mark that dictionaries print, and that writers normally leave out.
func isOptionalMark(mark, base rune) bool {
	switch {
	case unicode.In(base, unicode.Hebrew, unicode.Arabic, unicode.Syriac), base == 'ـ':
		return true // vowel points, and the hamza on alef
	case strings.ContainsRune(nuktas, mark):
		return true
	case mark == macron, mark == doubleGrave, mark == invertedBreve:
		return true // length and tone
	case unicode.Is(unicode.Cyrillic, base):
		return mark == acute || mark == grave || mark == diaeresis && base == 'е' // stress, and ё
	case mark == dotAbove:
		return base == 'i' // left over from the Turkish İ
	}
	return mark == breve && strings.ContainsRune("eiouyαιυ", base) // ă and ğ are letters of their own
}

// HasOptionalMarks reports whether dictionaries print a word's script, or a language, with marks that writers
// normally leave out. The language is an ISO 639-3 code, and may be empty.
func HasOptionalMarks(word, lang string) bool {
	switch lang {
	case "lat", "grc", "ang", "got", "goh", "gmh", "san", "slv", "lit", "hrv", "hbs":
		return true
	}
	return !fold.IsASCII(word) && strings.ContainsFunc(word, func(r rune) bool {
		return unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Cyrillic)
	})
}

func sameLetters(a, b string) bool {
	for _, letter := range []string{"й", "ї", "ў"} { // Unicode takes these for letters with an accent
		if strings.Count(a, letter) != strings.Count(b, letter) {
			return false
		}
	}
	return fold.WithoutAccents(a) == fold.WithoutAccents(b) ||
		fold.WithoutAccents(toDigraphs.Replace(a)) == fold.WithoutAccents(toDigraphs.Replace(b))
}

// omitsAccents reports whether each typed letter is that of the headword, with or without its accents.
func omitsAccents(typed, headword string) bool {
	if typed == fold.WithoutAccents(headword) {
		return true
	}
	for _, letter := range headword {
		r, size := utf8.DecodeRuneInString(typed)
		if r != letter && string(r) != fold.WithoutAccents(string(letter)) {
			return false
		}
		typed = typed[size:]
	}
	return typed == ""
}

// affixHyphens reports whether a word starts, and whether it ends, with a hyphen.
func affixHyphens(word string) [2]bool {
	return [2]bool{strings.TrimLeft(word, hyphens) != word, strings.TrimRight(word, hyphens) != word}
}

const hyphens = "-‐‑–־"
