package suggest

import (
	"strings"
	"unicode"
)

// Caret returns two lines for a terminal: a text around one character, counted from 1, and a caret under that.
func Caret(text string, pos int) string {
	const reach = 60
	line := []rune(text)
	for i, r := range line {
		if unicode.IsControl(r) {
			line[i] = ' '
		}
	}
	at := min(max(pos-1, 0), len(line))
	from := max(at-reach, 0)
	return string(line[from:min(at+reach, len(line))]) + "\n" + strings.Repeat(" ", at-from) + "^"
}
