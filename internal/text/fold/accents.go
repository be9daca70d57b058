package fold

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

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

// WithoutAccents removes accents, strokes, and the vowel points of Hebrew and Arabic. It keeps case.
func WithoutAccents(text string) string { return withoutMarks(text, accents) }

// WithoutDiacritics is like [WithoutAccents], but removes all marks of Hebrew and Arabic, and all
// that belong to no one script, such as the voicing marks of kana.
func WithoutDiacritics(text string) string {
	return withoutMarks(text, unicode.Inherited, unicode.Hebrew, unicode.Arabic)
}

func withoutMarks(text string, marks ...*unicode.RangeTable) string {
	if IsASCII(text) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) && unicode.In(r, marks...) {
			return -1
		}
		return unstroke(r)
	}, norm.NFD.String(text)))
}

// stroked holds the letters whose diacritic Unicode does not separate from them.
var stroked = map[rune]rune{
	'ø': 'o', 'Ø': 'O', 'ł': 'l', 'Ł': 'L', 'đ': 'd', 'Đ': 'D', 'ħ': 'h', 'Ħ': 'H', 'ŧ': 't', 'Ŧ': 'T', 'ı': 'i',
}

func unstroke(r rune) rune {
	if r < 'Ø' || r > 'ŧ' { // spares most characters the look-up
		return r
	}
	if plain, ok := stroked[r]; ok {
		return plain
	}
	return r
}

// IndexKey is looser than every comparison of entries or tokens, and works character by character.
// So texts that match have the same key, and a text that starts or ends with another has a key that does.
func IndexKey(text string) string {
	if IsASCII(text) {
		return strings.ToLower(text)
	}
	return indexKey(text, true)
}

// IndexKeyWithoutSpaces is [IndexKey] without white space.
func IndexKeyWithoutSpaces(text string) string {
	if !IsASCII(text) {
		return indexKey(text, false)
	}
	for i := range len(text) {
		if text[i] <= ' ' {
			return strings.ToLower(strings.Join(strings.Fields(text), ""))
		}
	}
	return strings.ToLower(text)
}

func indexKey(text string, keepSpaces bool) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) || !keepSpaces && unicode.IsSpace(r) {
			return -1
		}
		return unstroke(lower(r))
	}, variants.Replace(norm.NFKD.String(text)))
}

// Name applies [CaseAndVariants] and removes non-spacing marks, so that "zurich" finds "Zürich".
// The result is in NFD.
func Name(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(CaseAndVariants(text)))
}
