package tree

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A document past one of these limits is refused.
const (
	MaxSize  = 64 << 20 // bytes
	MaxDepth = 200
	MaxNodes = 1_000_000
)

// ErrTooLarge is the cause when a document is larger than [MaxSize].
var ErrTooLarge = fmt.Errorf("the document is larger than the limit of %d MiB; split it", MaxSize>>20)

var (
	tooDeep = fmt.Sprintf("the nesting is deeper than the limit of %d levels; close what was left open", MaxDepth)
	tooMany = fmt.Sprintf("the document has more than the limit of %d parts; split it", MaxNodes)
)

// A SyntaxError is a fault in a document.
type SyntaxError struct {
	Line    int
	Message string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

func errorAt(text string, offset int, message string) error {
	return &SyntaxError{Line(text, offset), message}
}

// Line returns the number of the line that holds a byte of text.
func Line(text string, offset int) int { return 1 + strings.Count(text[:min(offset, len(text))], "\n") }

// Decode returns a document as UTF-8. It goes by a byte-order mark or an XML declaration, and
// guesses no code page. If the bytes do not fit, it returns them as they are beside the error.
func Decode(document []byte) (string, error) {
	if len(document) > MaxSize {
		return "", ErrTooLarge
	}
	enc := wideEncoding(document)
	if enc == nil && !utf8.Valid(document) { // editors save as UTF-8 and leave an old declaration standing
		if enc = declaredEncoding(document); enc == nil {
			text := string(document)
			return text, errorAt(text, firstInvalid(document), "the text is not UTF-8, and names no other encoding that is known; save it as UTF-8")
		}
	}
	if enc != nil {
		document, _ = enc.NewDecoder().Bytes(document) // these decoders replace what they cannot read
	}
	return strings.TrimLeft(string(document), "\ufeff"), nil
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or by the zeros in a first character of ASCII.
func wideEncoding(b []byte) encoding.Encoding {
	switch {
	case len(b) < 4:
		return nil
	case b[0] == 0 && b[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case b[2] == 0 && b[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case b[0] == 0 || b[0] == 0xFE && b[1] == 0xFF:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case b[1] == 0 || b[0] == 0xFF && b[1] == 0xFE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)

func declaredEncoding(document []byte) encoding.Encoding {
	m := declaration.FindSubmatch(document[:min(len(document), 256)])
	if m == nil || bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		return nil
	}
	for _, name := range []string{string(m[1]), strings.ReplaceAll(string(m[1]), "-", "")} {
		if enc, err := htmlindex.Get(name); err == nil && enc != encoding.Replacement {
			return enc
		}
	}
	return nil
}

func firstInvalid(b []byte) (offset int) {
	for {
		r, size := utf8.DecodeRune(b[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}
