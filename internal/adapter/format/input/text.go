package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrNotUTF8 is the cause when a file is in a code page that nothing names. Code pages cannot be
// told apart with certainty, and a wrong guess would spoil headwords unnoticed.
var ErrNotUTF8 = errors.New("the text is not UTF-8, but in an encoding such as Windows-1252; " +
	"save the file as UTF-8, or state its encoding")

// OpenText opens a file like [Open], and decodes it to UTF-8. The encoding is that of a byte-order
// mark, else that of an XML declaration, else the one named by fallback, else UTF-8.
func OpenText(path, fallback string) (*File, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	head, err := f.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	var enc encoding.Encoding
	if err == nil {
		enc, err = detect(head, fallback)
	}
	if err != nil {
		f.Close()
		return nil, Place{Path: path}.Wrap(err)
	}
	if enc != unicode.UTF8 {
		f.Reader = bufio.NewReaderSize(enc.NewDecoder().Reader(f.Reader), headSize)
	}
	if mark, _ := f.Peek(len(byteOrderMark)); string(mark) == byteOrderMark {
		_, _ = f.Discard(len(mark)) // cannot fail after Peek
	}
	return f, nil
}

// Encoding returns the encoding that has this name.
func Encoding(name string) (encoding.Encoding, error) {
	for _, label := range []string{name, strings.NewReplacer("-", "", "_", "").Replace(name)} {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("the encoding %q is not known; use a name such as utf-8 or windows-1252", name)
}

const byteOrderMark = "\uFEFF"

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

func detect(head []byte, fallback string) (encoding.Encoding, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts(byteOrderMark):
		return unicode.UTF8, nil
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case starts("\xff\xfe"), len(head) >= 4 && head[0] != 0 && head[1] == 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case starts("\xfe\xff"), len(head) >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case provesUTF8(head):
		// Editors save as UTF-8 and leave the old declaration standing.
		return unicode.UTF8, nil
	}
	// A declaration that can be read here is wrong if it says UTF-16.
	if m := declaration.FindSubmatch(head); m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		return Encoding(string(m[1]))
	}
	if fallback != "" {
		return Encoding(fallback)
	}
	return unicode.UTF8, nil
}

// provesUTF8 reports whether head goes beyond ASCII and is valid UTF-8, as text in a code page
// hardly ever is.
func provesUTF8(head []byte) bool {
	if len(head) == headSize {
		head = head[:bytes.LastIndexAny(head, " \t\n>")+1]
	}
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}
