package source

import (
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// Decode returns a document as UTF-8. It goes by a byte-order mark or an XML declaration, and
// guesses no code page. If the bytes do not fit, it returns them unchanged beside the error.
func Decode(document []byte) (string, error) {
	if len(document) > MaxDocumentSize {
		return "", ErrDocumentTooLarge
	}
	enc := charset.Wide(document)
	if enc == nil && !utf8.Valid(document) { // editors save as UTF-8 and leave an outdated declaration in place
		name := charset.Declared(document)
		var err error
		enc, err = charset.Lookup(name)
		if err != nil || charset.IsUTF(name) {
			text := string(document)
			return text, At(text, firstInvalid(text)).Errorf("the text is not UTF-8, and names no other encoding that is known; save it as UTF-8")
		}
	}
	if enc != nil {
		document, _ = enc.NewDecoder().Bytes(document) // these decoders replace what they cannot read
	}
	return strings.TrimLeft(string(document), charset.BOM), nil
}

func firstInvalid(text string) (offset int) {
	for {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}
