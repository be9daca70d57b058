// Package charset detects the character encoding of text, and decodes it to UTF-8.
package charset

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// BOM is the byte-order mark in UTF-8.
const BOM = "\uFEFF"

// sampleSize is how many bytes of a stream are examined to detect its encoding.
const sampleSize = 64 << 10

// ErrNotUTF8 is the cause when text is in a code page that is not declared. Code pages cannot be
// told apart with certainty, and a wrong guess would corrupt headwords unnoticed.
var ErrNotUTF8 = errors.New("the text is not UTF-8, but in an encoding such as Windows-1252; " +
	"save the file as UTF-8, or specify its encoding")

// Lookup returns the encoding that has this name, with or without hyphens and underscores.
func Lookup(name string) (encoding.Encoding, error) {
	for _, label := range []string{name, strings.NewReplacer("-", "", "_", "").Replace(name)} {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("the encoding %q is unknown; use a name such as utf-8 or windows-1252", name)
}

// Wide returns the form of UTF-16 or UTF-32 that head starts in, or nil. It uses the byte-order mark,
// or else the zero bytes in two initial Latin-1 characters. The decoder keeps the mark.
func Wide(head []byte) encoding.Encoding {
	switch {
	case hasPrefix(head, "\xff\xfe\x00\x00"), hasZerosAt(head, "x000x000"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case hasPrefix(head, "\x00\x00\xfe\xff"), hasZerosAt(head, "000x000x"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case hasPrefix(head, "\xff\xfe"), hasZerosAt(head, "x0?0"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case hasPrefix(head, "\xfe\xff"), hasZerosAt(head, "0x0?"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func hasPrefix(head []byte, prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }

// hasZerosAt matches the start of head to a pattern: 0 is a zero byte, x any other, and ? either.
func hasZerosAt(head []byte, pattern string) bool {
	if len(head) < len(pattern) {
		return false
	}
	for i, want := range []byte(pattern) {
		if want != '?' && (want == '0') != (head[i] == 0) {
			return false
		}
	}
	return true
}

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// Declared returns the name of the encoding in the XML declaration that head starts with, or "".
func Declared(head []byte) string {
	if match := xmlDeclaration.FindSubmatch(head[:min(len(head), sampleSize)]); match != nil {
		return string(match[1])
	}
	return ""
}

// IsUTF reports whether name is that of UTF-8, UTF-16 or UTF-32.
func IsUTF(name string) bool { return strings.HasPrefix(strings.ToLower(name), "utf") }

func detect(head []byte, fallback string) (encoding.Encoding, error) {
	if enc := Wide(head); enc != nil {
		return enc, nil
	}
	// Editors save as UTF-8 and leave an outdated declaration in place.
	if hasPrefix(head, BOM) || provesUTF8(head) {
		return unicode.UTF8, nil
	}
	// A declaration that is readable as ASCII is wrong if it says UTF-16.
	if name := Declared(head); name != "" && !IsUTF(name) {
		return Lookup(name)
	}
	if fallback != "" {
		return Lookup(fallback)
	}
	return unicode.UTF8, nil
}

// provesUTF8 reports whether sample goes beyond ASCII and is valid UTF-8, as text in a code page
// hardly ever is.
func provesUTF8(sample []byte) bool {
	if len(sample) == sampleSize { // it may end inside a character
		sample = sample[:bytes.LastIndexAny(sample, " \t\n>")+1]
	}
	return utf8.Valid(sample) && utf8.RuneCount(sample) < len(sample)
}
