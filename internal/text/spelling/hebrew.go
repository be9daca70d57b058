package spelling

import (
	"slices"
	"strings"
)

// Hebrew without vowel points is written with a vav for o and u, and with a yod for i. A dictionary that has the
// points often leaves those letters out.

const (
	vav, yod = 'ו', 'י'

	pointsForVav = "\u05b3\u05b8\u05b9\u05bb\u05c7"
	pointsForYod = "\u05b4\u05b5"
)

// hebrewVariants returns a word without each combination of its first inner vavs and yods.
func hebrewVariants(word string) []string {
	if !strings.ContainsAny(word, string([]rune{vav, yod})) {
		return nil
	}
	letters := []rune(word)
	variants := []string{""}
	for i, letter := range letters {
		var without []string
		if (letter == vav || letter == yod) && i > 0 && i < len(letters)-1 && len(variants) < 1<<maxDigraphs {
			without = slices.Clone(variants)
		}
		for n := range variants {
			variants[n] += string(letter)
		}
		variants = append(variants, without...)
	}
	return variants[1:]
}

// isFullHebrewSpelling reports whether a word has letters in place of some vowel points of a headword.
func isFullHebrewSpelling(word, headword string) bool {
	variants := hebrewVariants(word)
	if variants == nil {
		return false
	}
	short := essential(headword)
	hasPointsFor := func(letter rune, points string) bool {
		return strings.Count(word, string(letter)) == strings.Count(short, string(letter)) || strings.ContainsAny(headword, points)
	}
	return slices.Contains(variants, short) && hasPointsFor(vav, pointsForVav) && hasPointsFor(yod, pointsForYod)
}
