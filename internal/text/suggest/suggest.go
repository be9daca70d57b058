// Package suggest helps people to mend what they have typed: it shows where the fault is, and
// finds the name that they probably meant.
package suggest

import "strings"

// Closest returns the candidate nearest to typed, or "" if none is near enough to be a slip.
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
