package xmltree

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"unicode"
)

// unsafe are the characters that XML Schema allows in a URI, but Java does not.
const unsafe = " \"<>\\^`{|}"

// URI returns text as an xs:anyURI. Characters that are invalid in their position are percent-encoded.
func URI(text string) string {
	if text == "" {
		return ""
	}
	scheme, rest, _ := strings.Cut(text, ":")
	plain := scheme == "https" && !strings.Contains(rest, ":") || (scheme == "urn" || scheme == "hdl") && !strings.HasPrefix(rest, "/")
	if plain && !strings.ContainsAny(rest, "%[]@"+unsafe) && strings.Count(rest, "#") < 2 {
		return text
	}
	var uri strings.Builder
	fragment := strings.IndexByte(text, '#')
	for i := range len(text) {
		switch c := text[i]; {
		case c == '%' && !isEscape(text[i:]), c == '#' && i > fragment, c == '[' && !strings.HasSuffix(text[:i], "//"),
			c == ']' && !strings.Contains(text[:i], "//["), strings.IndexByte(unsafe, c) >= 0:
			fmt.Fprintf(&uri, "%%%02X", c)
		default:
			uri.WriteByte(c)
		}
	}
	if _, err := url.Parse(uri.String()); err != nil {
		return url.QueryEscape(text)
	}
	return uri.String()
}

// IsURI reports whether java.net.URI accepts text. It is stricter than xs:anyURI, and CLARIN's
// client parses the identifiers of layers and the references of segments with it.
func IsURI(text string) bool {
	if strings.ContainsFunc(text, isSpaceOrControl) || strings.ContainsAny(text, unsafe) || strings.Count(text, "#") > 1 {
		return false
	}
	if _, err := url.PathUnescape(text); err != nil {
		return false
	}
	text, _, _ = strings.Cut(text, "#")
	u, err := url.Parse(text)
	if err != nil || strings.ContainsAny(u.RawPath, "[]") {
		return false
	}
	afterScheme := strings.TrimPrefix(text[len(u.Scheme):], ":")
	return afterScheme != "//" && (afterScheme != "" || u.Scheme == "")
}

func isSpaceOrControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Z, r) }

// StrictURI is like [URI], but its result also passes [IsURI].
func StrictURI(text string) string {
	// Most segments have no reference, and are spared the parsing.
	if uri := URI(text); uri == "" || IsURI(uri) {
		return uri
	}
	return url.QueryEscape(text)
}

func isEscape(text string) bool {
	_, err := url.PathUnescape(text[:min(len(text), 3)])
	return err == nil
}

var mimeType = regexp.MustCompile(`^[a-zA-Z0-9]+/[a-zA-Z0-9]([.-]?[a-zA-Z0-9])*(\+[a-zA-Z0-9]+)?$`)

// IsMIMEType reports whether the schemas of FCS accept text as the type of a view.
func IsMIMEType(text string) bool { return mimeType.MatchString(text) }
