package spelling

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The costs of the mistakes that turn a word into what was typed. People leave letters out, swap them and double
// them more often than they add or replace one, and they seldom get the first letter wrong.
const (
	costDoubling   = 45
	costSwap       = 60
	costOmission   = 70
	costSimilar    = 80 // a vowel for another, or a letter for one that may sound the same
	costExtraVowel = 90
	costExtra      = 100
	costOther      = 115
	costFirst      = 40 // in addition to one of the above

	costCapital   = 35 // the headword has a capital, and the typed word has none
	costSeparator = 25 // only one of them has a space or hyphen
)

// MaxEdits returns by how many letters a correction may differ from a word's [Key]: 0, 1 or 2.
func MaxEdits(key string) int {
	return min(utf8.RuneCountInString(key)/2, 2)
}

// Closest returns up to limit headwords of which a word may be a misspelling, likeliest first. Those that are
// equally likely stay in order, and those that differ only in case count as one.
func Closest(typed string, headwords []string, limit int) []string {
	type correction struct {
		word string
		cost int
	}
	key := []rune(Key(typed))
	maxCost := MaxEdits(string(key))*costOther + costFirst
	var corrections []correction
	for _, headword := range headwords {
		other := []rune(Key(headword))
		if max(len(key)-len(other), len(other)-len(key)) > 2 || headword == typed {
			continue
		}
		if cost := editCost(key, other); cost <= maxCost {
			corrections = append(corrections, correction{headword, cost + shapeCost(typed, headword)})
		}
	}
	slices.SortStableFunc(corrections, func(a, b correction) int { return cmp.Compare(a.cost, b.cost) })
	var closest []string
	for _, c := range corrections {
		if len(closest) < limit && !slices.ContainsFunc(closest, func(word string) bool { return strings.EqualFold(word, c.word) }) {
			closest = append(closest, c.word)
		}
	}
	return closest
}

func shapeCost(typed, headword string) (cost int) {
	if strings.ContainsFunc(headword, unicode.IsUpper) && !strings.ContainsFunc(typed, unicode.IsUpper) {
		cost += costCapital
	}
	if strings.ContainsAny(headword, " -") != strings.ContainsAny(typed, " -") {
		cost += costSeparator
	}
	return cost
}

// editCost is a weighted Damerau-Levenshtein distance, in which no letter is edited twice.
func editCost(typed, meant []rune) int {
	width := len(meant) + 1
	costs := make([]int, (len(typed)+1)*width)
	for at := 1; at < len(costs); at++ {
		i, j := at/width, at%width
		best := 1 << 30
		if i > 0 {
			best = costs[at-width] + extraCost(typed, i-1)
		}
		if j > 0 {
			best = min(best, costs[at-1]+omissionCost(meant, j-1))
		}
		if i > 0 && j > 0 {
			best = min(best, costs[at-width-1]+replacementCost(typed[i-1], meant[j-1]))
		}
		if i > 1 && j > 1 && typed[i-1] == meant[j-2] && typed[i-2] == meant[j-1] {
			best = min(best, costs[at-2*width-2]+costSwap)
		}
		costs[at] = best
	}
	if len(typed) > 0 && len(meant) > 0 && typed[0] != meant[0] {
		return costs[len(costs)-1] + costFirst
	}
	return costs[len(costs)-1]
}

func extraCost(typed []rune, i int) int {
	switch {
	case i > 0 && typed[i] == typed[i-1]:
		return costDoubling
	case strings.ContainsRune(vowels, typed[i]):
		return costExtraVowel
	}
	return costExtra
}

func omissionCost(meant []rune, i int) int {
	if i > 0 && meant[i] == meant[i-1] {
		return costDoubling
	}
	return costOmission
}

const vowels = "aeiouyаеиоуыэюяαεηιουω"

var similarLetters = []string{vowels, "csz", "ckq", "dt", "bp", "fvw", "gj", "mn", "зс", "дт", "бп", "вф", "жшщ"}

func replacementCost(typed, meant rune) int {
	if typed == meant {
		return 0
	}
	for _, letters := range similarLetters {
		if strings.ContainsRune(letters, typed) && strings.ContainsRune(letters, meant) {
			return costSimilar
		}
	}
	return costOther
}
