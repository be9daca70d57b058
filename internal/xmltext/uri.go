package xmltext

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

// unsafe are the characters that XML Schema allows in a URI, but Java does not.
const unsafe = " \"<>\\^`{|}"

// URI returns text as an xs:anyURI. What no URI can hold in its place is percent-encoded.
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

func isEscape(text string) bool {
	_, err := url.PathUnescape(text[:min(len(text), 3)])
	return err == nil
}

var mimeType = regexp.MustCompile(`^[a-zA-Z0-9]+/[a-zA-Z0-9]([.-]?[a-zA-Z0-9])*(\+[a-zA-Z0-9]+)?$`)

// IsMIMEType reports whether the schemas of FCS take text as the type of a view.
func IsMIMEType(text string) bool { return mimeType.MatchString(text) }
