package hunspell

import (
	"slices"
	"unicode/utf8"
)

// maxSuspectLength bounds the characters that are edited as parts of a compound, in all.
const maxSuspectLength = 24

// compoundCorrections returns the compounds that result from editing one part of the word.
func (c corrector) compoundCorrections() []string {
	var corrections []string
	budget := maxSuspectLength
	for _, s := range c.suspects() {
		before, part, after := c.word[:s.head.end], c.word[s.head.end:s.end], c.word[s.end:]
		length := utf8.RuneCountInString(part)
		if length > budget {
			continue
		}
		budget -= length
		for _, variant := range c.variants(part, c.casingAt(len(before))) {
			q := c.suggestion(before + variant + after)
			if len(q.parts(&s.head, len(before)+len(variant))) > 0 && len(q.find()) > 0 {
				corrections = append(corrections, q.word)
			}
		}
	}
	return corrections
}

// A suspect is a stretch of a word that may be a misspelt part of a compound, because all before and
// after it is correct.
type suspect struct {
	head       compoundHead
	end        int
	otherParts int
}

// cost is low for a likely suspect: a short one among few other parts. Short parts are often found by
// chance, so a part has to explain three bytes to be worth assuming.
func (s suspect) cost() int { return s.end - s.head.end + 3*s.otherParts }

// suspects returns the likeliest first.
func (q query) suspects() []suspect {
	if !q.compounding.enabled {
		return nil
	}
	var suspects []suspect
	tails := q.tails()
	for _, head := range q.heads() {
		for end := head.end + 1; end <= len(q.word); end++ {
			tailParts, isTail := tails[end]
			if isTail && head.parts+tailParts > 0 {
				suspects = append(suspects, suspect{head, end, head.parts + tailParts})
			}
		}
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int { return a.cost() - b.cost() })
	return suspects
}

// tails maps each offset from which the rest of the word can end a compound to its fewest parts.
func (q query) tails() map[int]int {
	tails := map[int]int{len(q.word): 0}
	for start := len(q.word) - 1; start > 0; start-- {
		if !utf8.RuneStart(q.word[start]) {
			continue
		}
		var counts []int
		for end, parts := range tails {
			if len(q.parts(&compoundHead{end: start}, end)) > 0 {
				counts = append(counts, parts+1)
			}
		}
		if len(counts) > 0 {
			tails[start] = slices.Min(counts)
		}
	}
	return tails
}
