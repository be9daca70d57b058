package lexcql

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const zeroWidthSpace = '\u200b'

// Fold returns text as the relation = compares it: without regard to case, Unicode forms,
// ligatures, long s, ß or the shape of an apostrophe, but with its accents.
func Fold(text string) string { return lower(simplify(text)) }

// variants are the characters with a plainer spelling that Unicode's compatibility forms leave alone.
var variants = strings.NewReplacer(
	"ß", "ss", "ẞ", "SS", "æ", "ae", "Æ", "AE", "œ", "oe", "Œ", "OE",
	"’", "'", "‘", "'", "ʼ", "'", "‐", "-", "\u00ad", "", "\u200b", "", "\ufeff", "",
)

func simplify(text string) string {
	if isASCII(text) {
		return text
	}
	return norm.NFC.String(variants.Replace(norm.NFKD.String(text)))
}

func lower(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return norm.NFC.String(strings.Map(lowerRune, text))
}

// lowerRune goes by way of the capital, which joins σ and ς. That would also join the Turkish
// letters ı and i, and make a letter of the iota subscript.
func lowerRune(r rune) rune {
	if r == 'ı' || r == '\u0345' {
		return r
	}
	return unicode.ToLower(unicode.ToUpper(r))
}

// accents are the marks that a searcher may leave out. The vowel signs of Indic scripts are not.
var accents = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036F, Stride: 1}, // Latin, Greek, Cyrillic
	{Lo: 0x0591, Hi: 0x05C7, Stride: 1}, // Hebrew points
	{Lo: 0x064B, Hi: 0x065F, Stride: 1}, // Arabic vowel signs
	{Lo: 0x0670, Hi: 0x0670, Stride: 1},
	{Lo: 0x0951, Hi: 0x0954, Stride: 1}, // Vedic tones
	{Lo: 0x1AB0, Hi: 0x1AFF, Stride: 1},
	{Lo: 0x1DC0, Hi: 0x1DFF, Stride: 1},
}}

// stroked holds the letters whose diacritic Unicode does not separate from them.
var stroked = map[rune]rune{
	'ø': 'o', 'Ø': 'O', 'ł': 'l', 'Ł': 'L', 'đ': 'd', 'Đ': 'D', 'ħ': 'h', 'Ħ': 'H', 'ŧ': 't', 'Ŧ': 'T', 'ı': 'i',
}

func unaccent(text string) string {
	if isASCII(text) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.Is(accents, r) && unicode.IsMark(r) {
			return -1
		}
		return unstroke(r)
	}, norm.NFD.String(text)))
}

func unstroke(r rune) rune {
	if plain, ok := stroked[r]; ok {
		return plain
	}
	return r
}

// Key is looser than every comparison, and works character by character. So texts that match have
// the same key, spelling rules aside, and a text that starts or ends with another has a key that does.
func Key(text string) string {
	if isASCII(text) {
		for i := range len(text) {
			if text[i] <= ' ' {
				return strings.ToLower(strings.Join(strings.Fields(text), ""))
			}
		}
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsMark(r) {
			return -1
		}
		return unstroke(lowerRune(r))
	}, variants.Replace(norm.NFKD.String(text)))
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
