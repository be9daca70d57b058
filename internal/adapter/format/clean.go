package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Clean returns text in NFC, with single spaces between its words and no invisible characters
// other than the joiners and direction marks that some scripts are written with.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		if isInvisible(r) && !unicode.IsSpace(r) {
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}

// IsBlank reports whether [Clean] returns "" for text.
func IsBlank(text string) bool { return Clean(text) == "" }

// isClean is the fast path, which saves copying nearly every value.
func isClean(text string) bool {
	previous := ' '
	composed := true
	for _, r := range text {
		switch {
		case r > ' ' && r < 0x7f:
		case r == ' ':
			if previous == ' ' {
				return false
			}
		case r == utf8.RuneError, isInvisible(r), unicode.IsSpace(r):
			return false
		case r >= firstCombiningMark:
			composed = false
		}
		previous = r
	}
	return text == "" || previous != ' ' && (composed || norm.NFC.IsNormalString(text))
}

const firstCombiningMark = 0x300

func isInvisible(r rune) bool {
	const softHyphen, zeroWidthSpace, byteOrderMark = 0xAD, 0x200B, 0xFEFF
	return unicode.IsControl(r) || r == softHyphen || r == zeroWidthSpace || r == byteOrderMark || r == 0xFFFE || r == 0xFFFF
}
