package spelling

import (
	"cmp"
	"math/bits"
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

// MaxEdits returns how many edits of any kind a search for the corrections of a [Key] must allow: 0, 1 or 2.
func MaxEdits(key string) int {
	return min(utf8.RuneCountInString(key)/2, 2)
}

// longWord is the number of letters from which a correction may need more than [MaxEdits].
const longWord = 6

// FurtherCandidates says where else the corrections of a long [Key] may be: among the keys with a prefix that pass
// a quick test. The prefix is empty for a short key.
func FurtherCandidates(key string) (prefix string, test func(other string) bool) {
	letters := []rune(key)
	if len(letters) < longWord {
		return "", nil
	}
	used := letterSet(key)
	return string(letters[:2]), func(other string) bool {
		return isAboutAsLong(len(letters), utf8.RuneCountInString(other)) && bits.OnesCount64(used^letterSet(other)) <= 3
	}
}

func isAboutAsLong(a, b int) bool { return max(a-b, b-a) <= 3 }

// letterSet has a bit for each letter of a key. Within one alphabet, they seldom share one.
func letterSet(key string) (set uint64) {
	for _, r := range key {
		set |= 1 << (r % 64)
	}
	return set
}

// A Candidate is a headword that may be a correction.
type Candidate struct {
	Word string
	// Rarity is how much less likely than others the word is, whatever was typed. One mistake weighs about 100.
	Rarity int
}

// Closest returns up to limit headwords of which a word may be a misspelling, likeliest first. Those that differ
// only in case count as one.
func Closest(typed string, candidates []Candidate, limit int) []string {
	type correction struct {
		word string
		cost int
	}
	key := []rune(Key(typed))
	maxCost := MaxEdits(string(key)) * costOther
	if len(key) >= longWord {
		maxCost += costOmission
	}
	var corrections []correction
	for _, c := range candidates {
		other := []rune(Key(c.Word))
		if !isAboutAsLong(len(key), len(other)) || c.Word == typed {
			continue
		}
		if cost := editCost(key, other); cost <= maxCost {
			corrections = append(corrections, correction{c.Word, cost + shapeCost(typed, c.Word) + c.Rarity})
		}
	}
	slices.SortFunc(corrections, func(a, b correction) int { return cmp.Or(a.cost-b.cost, strings.Compare(a.word, b.word)) })
	var closest []string
	for _, c := range corrections {
		if len(closest) < limit && !slices.ContainsFunc(closest, func(word string) bool { return strings.EqualFold(word, c.word) }) {
			closest = append(closest, c.word)
		}
	}
	return closest
}

// Candidates returns words that are equally rare.
func Candidates(words []string, rarity int) []Candidate {
	candidates := make([]Candidate, len(words))
	for i, word := range words {
		candidates[i] = Candidate{word, rarity}
	}
	return candidates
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
