package xsd

import (
	"strconv"
	"strings"
)

// isURI reports whether a text is a URI reference of RFC 3986 once the characters that XLink escapes
// are escaped. As in libxml2, brackets may enclose any host and appear in a fragment, and a port has digits.
func isURI(text string) bool {
	if scheme, rest, found := strings.Cut(text, "//["); found && (scheme == "" || strings.HasSuffix(scheme, ":") && isScheme(scheme[:len(scheme)-1])) {
		_, rest, found = strings.Cut(rest, "]")
		if found {
			text = "//[]" + rest
		}
	}
	text, fragment, _ := strings.Cut(text, "#")
	text, query, _ := strings.Cut(text, "?")
	if end := strings.IndexAny(text, ":/"); end >= 0 && text[end] == ':' {
		if !isScheme(text[:end]) {
			return false
		}
		text = text[end+1:]
	}
	if rest, found := strings.CutPrefix(text, "//"); found {
		var authority string
		authority, text, _ = strings.Cut(rest, "/")
		if !isAuthority(authority) {
			return false
		}
	}
	return isURIPart(text, "[]") && isURIPart(query, "[]") && isURIPart(fragment, "#")
}

func isScheme(text string) bool {
	for i := range len(text) {
		if c := text[i]; !isLetter(c) && (i == 0 || !isDigit(c) && c != '+' && c != '-' && c != '.') {
			return false
		}
	}
	return text != ""
}

func isAuthority(text string) bool {
	if user, rest, found := strings.Cut(text, "@"); found && isURIPart(user, "[]") {
		text = rest
	}
	if strings.HasPrefix(text, "[") {
		_, rest, closed := strings.Cut(text, "]")
		if !closed || rest != "" && rest[0] != ':' {
			return false
		}
		text = rest
	}
	host, port, hasPort := strings.Cut(text, ":")
	if hasPort {
		if _, err := strconv.ParseUint(port, 10, 31); err != nil {
			return false
		}
	}
	return isURIPart(host, "[]@")
}

// isURIPart reports whether a text has none of the forbidden characters, and two hexadecimal digits after each "%".
func isURIPart(text, forbidden string) bool {
	for i := range len(forbidden) {
		if strings.IndexByte(text, forbidden[i]) >= 0 {
			return false
		}
	}
	for {
		var found bool
		_, text, found = strings.Cut(text, "%")
		if !found {
			return true
		}
		if _, err := strconv.ParseUint(text[:min(len(text), 2)], 16, 8); err != nil || len(text) < 2 {
			return false
		}
	}
}
