package charset

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Western is the code page in which spreadsheets save CSV in western Europe and the Americas.
const Western = "windows-1252"

// Decode returns text that declares no encoding as UTF-8 without a byte-order mark. If it is not
// in UTF-8, UTF-16 or UTF-32, it is taken to be in [Western].
func Decode(data []byte) string {
	if enc := Wide(data); enc != nil {
		data, _ = enc.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	} else if !utf8.Valid(data) {
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	return strings.TrimPrefix(string(data), BOM)
}

// DecodeLines is like [Decode], but takes only those lines to be in [Western] that are not in UTF-8.
func DecodeLines(data []byte) string {
	if Wide(data) != nil || utf8.Valid(data) {
		return Decode(data)
	}
	var text strings.Builder
	for data = bytes.TrimPrefix(data, []byte(BOM)); len(data) > 0; {
		end := bytes.IndexAny(data, "\r\n") + 1
		if end == 0 {
			end = len(data)
		}
		line := data[:end]
		if !utf8.Valid(line) {
			line, _ = charmap.Windows1252.NewDecoder().Bytes(line)
		}
		text.Write(line)
		data = data[end:]
	}
	return text.String()
}

// LooksWestern reports whether the text in r is not Unicode, and reads like a language of western
// Europe in [Western]. That can be wrong, so a caller that acts on it should warn.
func LooksWestern(r io.Reader) bool {
	text, err := NewReader(r, "")
	if err != nil {
		return false
	}
	sample := sampleFromFirstNonASCII(text)
	if provesUTF8(sample) {
		return false
	}
	nonASCII, implausible := 0, 0
	for i, c := range sample {
		if c < utf8.RuneSelf {
			continue
		}
		if _, size := utf8.DecodeRune(sample[i:]); size > 1 && c <= 0xC5 {
			return false // UTF-8 with a stray byte in it
		}
		nonASCII++
		// Other alphabets turn into long runs of accented letters, and other code pages' letters into symbols.
		inRun := i >= 2 && sample[i-1] >= utf8.RuneSelf && sample[i-2] >= utf8.RuneSelf
		if inRun || !isCommonInProse(charmap.Windows1252.DecodeByte(c)) {
			implausible++
		}
	}
	return implausible*20 < nonASCII
}

func isCommonInProse(r rune) bool {
	return unicode.IsLetter(r) || strings.ContainsRune("€‚„…‘’“”–—«»¡¿°§·×©®´\u00a0", r)
}

func sampleFromFirstNonASCII(r *bufio.Reader) []byte {
	for {
		chunk, err := r.Peek(r.Size())
		if i := slices.IndexFunc(chunk, func(c byte) bool { return c >= utf8.RuneSelf }); i >= 0 {
			_, _ = r.Discard(i) // cannot fail after Peek
			sample, _ := io.ReadAll(io.LimitReader(r, sampleSize))
			return sample
		}
		if err != nil {
			return nil
		}
		_, _ = r.Discard(len(chunk))
	}
}
