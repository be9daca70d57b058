package harmonise

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

type spelling struct {
	letters []rune
	nameMatch
}

// spellings are grouped by first letter, which is seldom mistyped.
var spellings = sync.OnceValue(func() map[rune][]spelling {
	byInitial := map[rune][]spelling{}
	for key, n := range languageNames().exact {
		if l := n.only(); l != nil && (n.english || l.major) && len(key) > 4 {
			initial, _ := utf8.DecodeRuneInString(key)
			byInitial[initial] = append(byInitial[initial], spelling{[]rune(key), n})
		}
	}
	return byInitial
})

// bantuPrefix makes the name of a language from that of its people: Kiswahili, isiZulu.
var bantuPrefix = regexp.MustCompile(`^(?:ki|chi|ci|isi|iki|eki|olu|oshi|otji|tshi|xi)`)

// byMisspelling returns the one language whose name is close to these words, or nil. Small languages
// are many and their names are similar, so they need a closer match than the major ones.
func byMisspelling(words []string, onlyMajor bool) *isoLanguage {
	key := strings.Join(words, "")
	typed := []rune(key)
	if len(typed) < 5 || len(typed) > 40 || notLanguages[key] {
		return nil
	}
	if l := languageNames().phonetic[phoneticKey(strings.Join(words, " "))].only(); l != nil && (l.major || !onlyMajor) {
		return l
	}
	if n := languageNames().exact[bantuPrefix.ReplaceAllString(key, "")]; n.english && !onlyMajor {
		return n.only()
	}
	nearest := nameMatch{}
	minCost := math.MaxInt
	for _, s := range spellings()[typed[0]] {
		allowed, rank := len(typed)/7, 1 // for a small language, or a translation
		if l := s.only(); l.major && s.english {
			allowed, rank = 1+len(typed)/11, 0
		} else if onlyMajor {
			continue
		}
		allowed = min(allowed, 2)
		if max(len(typed)-len(s.letters), len(s.letters)-len(typed)) > allowed {
			continue
		}
		switch n := editDistance(typed, s.letters, allowed); {
		case n > allowed:
		case 2*n+rank < minCost:
			nearest.languages = []*isoLanguage{s.only()}
			minCost = 2*n + rank
		case 2*n+rank == minCost:
			nearest.languages = append(nearest.languages, s.only())
		}
	}
	return nearest.only()
}

// byShortenedName returns the one small language whose name has all these words and one more, as
// "Ute-Southern Paiute" has for "Paiute, Southern".
func byShortenedName(words []string) *isoLanguage {
	if len(words) < 2 || slices.ContainsFunc(words, func(word string) bool { return MajorLanguageNamed(word) != "" }) {
		return nil
	}
	return languageNames().shortened[unorderedKey(words)].only()
}

// editDistance counts the letters that are added, dropped, changed or swapped between a and b, up to limit+1.
func editDistance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a) + len(b)
	}
	if limit == 0 {
		return 1
	}
	rest := min(editDistance(a[1:], b, limit-1), editDistance(a, b[1:], limit-1), editDistance(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editDistance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}

// otherNames are outdated and local names of languages, and exonyms, keyed by their words in any order.
var otherNames = sync.OnceValue(func() nameTable {
	t := make(nameTable, 30_000)
	for row := range rows("language-alternatives") {
		for _, text := range row[1:] {
			t.add(unorderedKey(strings.Fields(text)), languagesByCode()[row[0]], true)
		}
	}
	return t
})

// byAlternativeName returns the one language that is also known by these words. A name that contains a
// major language's name, or is a near miss of one, more likely means that language than some creole.
func byAlternativeName(words []string) *isoLanguage {
	l := otherNames()[unorderedKey(words)].only()
	if l == nil || notLanguages[strings.Join(words, "")] {
		return nil
	}
	for _, word := range words {
		if code := MajorLanguageNamed(word); code != "" && !slices.Contains([]string{l.code, l.macro}, code) {
			return nil
		}
	}
	if near := byMisspelling(words, true); near != nil && near.code != l.macro {
		return near
	}
	return l
}
