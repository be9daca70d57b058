package xmltree

import (
	"bytes"
	"cmp"
	"html"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// Decode returns a document as UTF-8. The label is the charset in its HTTP header, if any. Valid
// UTF-8 is taken as that whatever the label, since no other encoding is valid UTF-8 by chance.
func Decode(data []byte, label string, violations *Violations) string {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	data, marked := bytes.CutPrefix(data, []byte(charset.BOM))
	if marked {
		violations.Add("the response starts with a byte-order mark")
	}
	if utf8.Valid(data) {
		return string(data)
	}
	violations.Add("the response is not in UTF-8")
	label = cmp.Or(charset.Declared(data), label)
	if enc, err := charset.Lookup(label); err == nil && !charset.IsUTF(label) {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			return string(decoded)
		}
	}
	// A byte outside ASCII becomes up to three. Growing the text step by step would leave several times its size as garbage.
	capacity := len(data)
	for _, b := range data {
		if b >= utf8.RuneSelf {
			capacity += 2
		}
	}
	var text strings.Builder
	text.Grow(capacity)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// readText resolves the references in character data, and drops what XML does not allow.
func readText(raw string, violations *Violations) string {
	var escaped, control bool
	for i := range len(raw) {
		if c := raw[i]; c <= '&' {
			escaped = escaped || c == '&'
			control = control || c < ' ' && c != '\n' && c != '\t'
		}
	}
	if control {
		raw = strings.ReplaceAll(raw, "\r\n", "\n")
	}
	if escaped {
		raw = unescape(raw, violations)
	}
	if (control || escaped) && strings.ContainsFunc(raw, isControl) {
		violations.Add("the text has control characters")
		return strings.Map(dropControl, raw)
	}
	return raw
}

// unescape also undoes a second escaping, as in &amp;quot;, unless violations is nil.
func unescape(raw string, violations *Violations) string {
	var text strings.Builder
	text.Grow(len(raw))
	for {
		before, after, found := strings.Cut(raw, "&")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		value, rest := reference(after)
		if violations != nil && len(rest) == len(after) {
			violations.Add(`the text has an "&" that is not escaped`)
		} else if violations != nil && strings.HasPrefix(after, "amp;") {
			if again, beyond := reference(rest); len(beyond) < len(rest) {
				violations.Add("the text is escaped twice")
				value, rest = again, beyond
			}
		}
		text.WriteString(value)
		raw = rest
	}
}

// reference reads what follows an ampersand. If that is not a reference, it consumes nothing.
func reference(text string) (value, rest string) {
	end := strings.IndexByte(text[:min(len(text), 12)], ';')
	if end < 0 {
		return "&", text
	}
	switch name := text[:end]; name {
	case "amp", "#38":
		value = "&"
	case "lt":
		value = "<"
	case "gt":
		value = ">"
	case "quot":
		value = `"`
	default:
		value = html.UnescapeString("&" + name + ";")
		if utf8.RuneCountInString(value) != 1 {
			return "&", text
		}
	}
	return value, text[end+1:]
}

func isControl(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func dropControl(r rune) rune {
	switch {
	case r == '\v' || r == '\f':
		return ' '
	case isControl(r):
		return -1
	}
	return r
}
