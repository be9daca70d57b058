package fold

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// plainLetters spells the letters that Unicode does not decompose.
var plainLetters = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ħ': "h", 'ς': "σ"}

// Text returns the words of s with a space between them: in lower case, and without accents,
// apostrophes and punctuation. The catalogue's embedded tables are keyed by it.
func Text(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	gap := false
	for _, r := range norm.NFKD.String(s) {
		switch {
		case r >= 0x300 && r < 0x370, strings.ContainsRune("'’‘ʼʻ`\u00ad", r):
		case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
			if gap && b.Len() > 0 {
				b.WriteByte(' ')
			}
			gap = false
			r = unicode.ToLower(r)
			if r > unicode.MaxASCII && plainLetters[r] != "" {
				b.WriteString(plainLetters[r])
			} else {
				b.WriteRune(r)
			}
		default:
			gap = true
		}
	}
	return b.String()
}

// Words returns the words of [Text].
func Words(s string) []string { return strings.Fields(Text(s)) }

// Key returns [Text] without its spaces.
func Key(s string) string { return strings.ReplaceAll(Text(s), " ", "") }

// Set returns the [Words] of s as a set.
func Set(s string) map[string]bool {
	set := map[string]bool{}
	for _, word := range Words(s) {
		set[word] = true
	}
	return set
}
