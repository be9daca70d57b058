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

// Corrections returns, in no particular order, the correct words that are one edit (an insertion,
// deletion, replacement or swap), one REP rule, or one inserted space or hyphen away from word.
// It leaves out words that are marked NOSUGGEST.
func (d *Dictionary) Corrections(word string) []string {
	if !isAnalysable(word) {
		return nil
	}
	typed := d.newQuery(d.internal(word))
	var words []string
	for _, candidate := range typed.candidates() {
		if candidate != typed.word && d.canSuggest(candidate) {
			words = append(words, d.external(candidate))
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// candidates returns what the word may be a misspelling of, in its casing.
func (q query) candidates() []string {
	word := q.word
	if q.casing != verbatim {
		word = strings.ToLowerSpecial(q.specialCase, word)
	}
	candidates := slices.Concat(edits(word, q.alphabet), q.replaced(word))
	for i, candidate := range candidates {
		candidates[i] = q.recase(candidate, q.casing)
	}
	if !q.contains(q.word) {
		candidates = append(candidates, q.recase(q.word, capitalised))
	}
	return candidates
}

// canSuggest reports whether text is an entry with affixes, or several that are separated by spaces.
func (d *Dictionary) canSuggest(text string) bool {
	found, isForbidden := d.newQuery(text).simple()
	if len(found) > 0 || isForbidden {
		return slices.ContainsFunc(found, func(r reading) bool { return !r.is(noSuggest) })
	}
	left, right, isPair := strings.Cut(text, " ")
	if !isPair && d.hyphenBreaks {
		left, right, isPair = strings.Cut(text, "-")
	}
	return isPair && d.canSuggest(left) && d.canSuggest(right)
}

func edits(word string, alphabet []rune) []string {
	var edited []string
	letters := []rune(word)
	for i := range len(letters) + 1 {
		left, right := string(letters[:i]), string(letters[i:])
		for _, letter := range alphabet {
			edited = append(edited, left+string(letter)+right)
		}
		if right == "" {
			break
		}
		rest := string(letters[i+1:])
		edited = append(edited, left+rest, left+" "+right, left+"-"+right)
		for _, letter := range alphabet {
			edited = append(edited, left+string(letter)+rest)
		}
		if rest != "" {
			edited = append(edited, left+string(letters[i+1])+string(letters[i])+string(letters[i+2:]))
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
