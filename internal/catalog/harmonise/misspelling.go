package harmonise

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A spelling is a name that a label may be a slip away from.
type spelling struct {
	letters []rune
	name
}

// spellings are by first letter, in which people seldom slip.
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

// misspelt returns the one language whose name is nearly these words, or nil. Small languages are
// many and their names are alike, so they need a nearer miss than the major ones.
func misspelt(words []string, onlyMajor bool) *lect {
	key := strings.Join(words, "")
	typed := []rune(key)
	if len(typed) < 5 || len(typed) > 40 || notLanguages[key] {
		return nil
	}
	if l := languageNames().sounding[sound(strings.Join(words, " "))].only(); l != nil && (l.major || !onlyMajor) {
		return l
	}
	if n := languageNames().exact[bantuPrefix.ReplaceAllString(key, "")]; n.english && !onlyMajor {
		return n.only()
	}
	nearest, least := name{}, math.MaxInt
	for _, s := range spellings()[typed[0]] {
		allowed, rank := len(typed)/7, 1 // for a small language, or a translation
		if l := s.only(); l.major && s.english {
			allowed, rank = 1+len(typed)/11, 0
		} else if onlyMajor {
			continue
		}
		if allowed = min(allowed, 2); max(len(typed)-len(s.letters), len(s.letters)-len(typed)) > allowed {
			continue
		}
		switch n := slips(typed, s.letters, allowed); {
		case n > allowed:
		case 2*n+rank < least:
			nearest.lects, least = []*lect{s.only()}, 2*n+rank
		case 2*n+rank == least:
			nearest.lects = append(nearest.lects, s.only())
		}
	}
	return nearest.only()
}

// shortened returns the one small language whose name has all these words and one more, as
// "Ute-Southern Paiute" has for "Paiute, Southern".
func shortened(words []string) *lect {
	if len(words) < 2 || slices.ContainsFunc(words, func(word string) bool { return MajorLanguageNamed(word) != "" }) {
		return nil
	}
	return languageNames().shortened[unordered(words)].only()
}

// slips counts the letters that are added, dropped, changed or swapped between a and b, up to limit+1.
func slips(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a) + len(b)
	}
	if limit == 0 {
		return 1
	}
	rest := min(slips(a[1:], b, limit-1), slips(a, b[1:], limit-1), slips(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, slips(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
