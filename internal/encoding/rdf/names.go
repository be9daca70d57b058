package rdf

import (
	"slices"
	"strings"
	"unicode"
)

func isLetter(c rune) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
func isDigit(c rune) bool  { return '0' <= c && c <= '9' }
func isHex(c rune) bool    { return isDigit(c) || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F' }

// nameLetters is PN_CHARS_BASE beyond ASCII. Turtle has it from the names of XML.
var nameLetters = [][2]rune{
	{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
	{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
}

// isNameStart is PN_CHARS_U.
func isNameStart(c rune) bool {
	if c <= unicode.MaxASCII {
		return isLetter(c) || c == '_'
	}
	return slices.ContainsFunc(nameLetters, func(r [2]rune) bool { return r[0] <= c && c <= r[1] })
}

// isNameChar is PN_CHARS.
func isNameChar(c rune) bool {
	return isNameStart(c) || isDigit(c) || c == '-' || c == 0xB7 || 0x300 <= c && c <= 0x36F || c == 0x203F || c == 0x2040
}

// isXMLName reports whether name is an NCName.
func isXMLName(name string) bool {
	return strings.IndexFunc(name, isNameStart) == 0 && !strings.ContainsFunc(name, func(c rune) bool { return !isNameChar(c) && c != '.' })
}
