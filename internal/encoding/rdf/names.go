package rdf

import (
	"cmp"
	"regexp"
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

// isAbsolute reports whether ref starts with a scheme.
func isAbsolute(ref string) bool {
	for i, c := range ref {
		switch {
		case c == ':':
			return i > 0
		case isLetter(c), i > 0 && (isDigit(c) || c == '+' || c == '-' || c == '.'):
		default:
			return false
		}
	}
	return false
}

// components has the scheme, authority, path, query and fragment, each with its delimiter.
var components = regexp.MustCompile(`(?s)^([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$`)

// resolve follows RFC 3986, section 5.2. net/url would percent-encode the letters that an IRI may
// contain, and so produce a different IRI.
func resolve(base, ref string) string {
	if base == "" || isAbsolute(ref) {
		return ref
	}
	b, r := components.FindStringSubmatch(base), components.FindStringSubmatch(ref)
	authority, path, query := r[2], r[3], r[4]
	switch {
	case authority != "":
	case path == "":
		return b[1] + b[2] + b[3] + cmp.Or(query, b[4]) + r[5]
	case path[0] == '/':
		authority = b[2]
	case b[2] != "" && b[3] == "":
		authority, path = b[2], "/"+path
	default:
		authority, path = b[2], b[3][:strings.LastIndexByte(b[3], '/')+1]+path
	}
	return b[1] + authority + withoutDots(path) + query + r[5]
}

func withoutDots(path string) string {
	segments := strings.Split(path, "/")
	kept := make([]string, 0, len(segments))
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && (len(kept) > 1 || len(kept) == 1 && kept[0] != "") {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}
