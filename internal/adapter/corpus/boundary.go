package corpus

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// abbreviations often stand before a capital or a number.
var abbreviations = strings.Fields(`mr mrs ms dr prof st mt jr sr sra mme mlle hr fr nr vol pp ca cf vs e.g i.e
	bzw vgl z.b d.h u.a u.s u.k sog abs ggf dott sig gen col capt rev fig`)

// startsSentence guesses whether a sentence ends between these tokens and the next word.
func startsSentence(tokens []Token, next string, glued bool) bool {
	last := len(tokens) - 1
	for last >= 0 && isCloser(tokens, last) {
		last--
	}
	if last < 0 || !isTerminal(tokens[last].Values[Text]) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(next)
	stop := tokens[last].Values[Text]
	switch {
	case unicode.IsLower(first), isTerminal(next), unicode.In(first, unicode.Pe, unicode.Terminal_Punctuation), first == '”':
		return false
	case glued:
		// Only a script without spaces, which has stops of its own, goes on at once.
		return stop[0] >= utf8.RuneSelf && stop != "…" && !unicode.Is(unicode.Quotation_Mark, first) || unicode.Is(unicode.Ps, first) && len(stop) > 1
	case stop == "." && last > 0 && tokens[last-1].End == tokens[last].Start:
		return !isAbbreviation(tokens[last-1].Values[Text])
	}
	return true
}

func isTerminal(token string) bool {
	return token != "" && !strings.ContainsFunc(token, func(r rune) bool {
		return r != '…' && (unicode.IsLetter(r) || !unicode.Is(unicode.Sentence_Terminal, r))
	})
}

// isCloser is true of a bracket or quotation mark that belongs to what comes before it.
func isCloser(tokens []Token, i int) bool {
	r, size := utf8.DecodeRuneInString(tokens[i].Values[Text])
	return size == len(tokens[i].Values[Text]) && (r == '”' || unicode.Is(unicode.Pe, r) ||
		unicode.Is(unicode.Quotation_Mark, r) && i > 0 && tokens[i-1].End == tokens[i].Start)
}

// isAbbreviation is also true of initials, and of ordinals as in "4. Juni".
func isAbbreviation(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.In(r, unicode.Upper, unicode.Lower) ||
		len(word) <= 2 && strings.Trim(word, "0123456789") == "" ||
		slices.Contains(abbreviations, strings.ToLower(word))
}
