package rdf

import (
	"cmp"
	"regexp"
	"strings"
)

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
// hold, and so make it another.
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
