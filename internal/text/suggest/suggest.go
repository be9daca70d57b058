// Package suggest helps users fix their input: it marks the position of an error, and finds the name that they
// probably meant.
package suggest

import (
	"strings"
	"unicode"
)

// Closest returns the candidate nearest to typed, or "" if none is near enough to be a typo.
func Closest(typed string, candidates []string) string {
	word := []rune(strings.ToLower(typed))
	best, least := "", len(word)/3+2
	for _, candidate := range candidates {
		if d := distance(word, []rune(strings.ToLower(candidate))); d < least && d < len(word) {
			best, least = candidate, d
		}
	}
	return best
}

// distance is the Levenshtein distance.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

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
