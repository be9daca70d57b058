package hunspell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A casing is the use of capitals in a word.
type casing int

const (
	verbatim    casing = iota // dog, McDonald: matches only what is written alike
	capitalised               // Dog: also matches dog
	allCapitals               // DOG: matches dog in any case
)

func casingOf(word string) casing {
	var capitals, small int
	for _, r := range word {
		if unicode.IsUpper(r) {
			capitals++
		} else if unicode.ToUpper(r) != r { // a letter without a capital, such as ß, stands among capitals
			small++
		}
	}
	initial, _ := utf8.DecodeRuneInString(word)
	switch {
	case capitals == 1 && unicode.IsUpper(initial):
		return capitalised
	case capitals > 0 && small == 0:
		return allCapitals
	}
	return verbatim
}

// recase writes word in a casing.
func (r *rules) recase(word string, c casing) string {
	switch c {
	case capitalised:
		_, size := utf8.DecodeRuneInString(word)
		return strings.ToUpperSpecial(r.specialCase, word[:size]) + word[size:]
	case allCapitals:
		return strings.ReplaceAll(strings.ToUpperSpecial(r.specialCase, word), "ß", "SS")
	}
	return word
}
