package hunspell

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// maxAlphabet bounds the letters that are tried at each place of a word.
const maxAlphabet = 64

// variants returns all that is one edit or one REP rule away from word, in its casing.
func (r *rules) variants(word string, c casing) []string {
	if c != verbatim {
		word = strings.ToLowerSpecial(r.specialCase, word)
	}
	variants := append(edits(word, r.alphabet), r.replaced(word)...)
	for i, variant := range variants {
		variants[i] = r.recase(variant, c)
	}
	return variants
}

func edits(word string, alphabet []rune) []string {
	letters := []rune(word)
	edited := make([]string, 0, 2*(len(letters)+1)*(len(alphabet)+1))
	for _, letter := range alphabet {
		edited = append(edited, word+string(letter))
	}
	for i := range letters {
		before, current, after := string(letters[:i]), string(letters[i]), string(letters[i+1:])
		edited = append(edited, before+after)
		for _, letter := range alphabet {
			edited = append(edited, before+string(letter)+current+after, before+string(letter)+after)
		}
		if after != "" {
			edited = append(edited, before+string(letters[i+1])+current+string(letters[i+2:]))
		}
	}
	return edited
}

// replaced applies each REP rule at each place. In a pattern, ^ and $ mark the ends of the word.
func (r *rules) replaced(word string) []string {
	var results []string
	for _, rule := range r.replacements {
		from, atStart := strings.CutPrefix(rule.from, "^")
		from, atEnd := strings.CutSuffix(from, "$")
		if !strings.Contains(word, from) {
			continue
		}
		for i := range word {
			rest, found := strings.CutPrefix(word[i:], from)
			if found && (!atStart || i == 0) && (!atEnd || rest == "") {
				results = append(results, word[:i]+rule.to+rest)
			}
		}
	}
	return results
}

// alphabetOf returns the most frequent letters, marks and apostrophes of a text, in lower case.
func alphabetOf(text string) []rune {
	counts := map[rune]int{}
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsMark(r) || r == '\'' {
			counts[unicode.ToLower(r)]++
		}
	}
	letters := slices.SortedFunc(maps.Keys(counts), func(a, b rune) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	return letters[:min(len(letters), maxAlphabet)]
}
